//! A menu whose rows are added, removed, renamed and reordered at random, at every level.

use hd44780_lcd::menu::{Input, Key, TextBuffer};

pub const PRESS: Option<Input> = Some(Input::Key(Key::Enter));
pub const BACK: Option<Input> = Some(Input::Key(Key::Back));
/// A list of this length still fits on the display, together with its exit row.
const MOST_ROWS: usize = 7;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Labels {
    /// Every label is new, and half of the rows have a key.
    Unique,
    /// There are two labels, and every row has a key.
    EqualWithKeys,
    /// There are two labels and no keys. Each change adds or removes one row.
    EqualOneAtATime,
    /// Like `EqualOneAtATime`, but identical rows also swap and replace each other, which the
    /// navigator cannot detect.
    EqualAndSwapped,
}

#[derive(Debug, Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub enum Kind { Action, Confirm, Toggle, Number, Live, Choice, Text, Time, Date, Heading, Submenu }

pub struct Row {
    pub id: u16,
    pub kind: Kind,
    pub has_key: bool,
    pub label: String,
    pub value: i32,
    pub text: TextBuffer<3>,
    /// The options of a choice row.
    pub names: Vec<&'static str>,
    pub rows: Vec<Row>,
}

impl Row {
    /// Everything that the navigator can use to identify this row.
    pub fn name(&self) -> String {
        let kind = if self.kind == Kind::Live { Kind::Number } else { self.kind };
        format!("{kind:?} {}", if self.has_key { self.id.to_string() } else { self.label.clone() })
    }
}

pub struct Dice {
    pub state: u64,
    pub labels: Labels,
    pub serial: u16,
}

impl Dice {
    pub fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.state >> 33) as usize % limit
    }

    pub fn label(&mut self) -> String {
        self.serial += 1;
        format!(
            "r{}",
            if self.labels == Labels::Unique { self.serial.into() } else { self.below(2) }
        )
    }

    pub fn row(&mut self, depth: usize) -> Row {
        use Kind::*;
        let kinds = [
            Action, Confirm, Confirm, Toggle, Number, Live, Live, Choice, Text, Time, Date, Heading,
        ];
        let kind = if depth < 4 && self.below(3) == 0 { Submenu } else { kinds[self.below(12)] };
        let has_key = self.labels == Labels::EqualWithKeys
            || (self.labels == Labels::Unique && self.below(2) == 0);
        let (label, id, value) = (self.label(), self.serial, self.below(2) as i32);
        let count = if kind == Submenu { self.below(6) } else { 0 };
        let rows = (0..count).map(|_| self.row(depth + 1)).collect();
        Row { id, kind, has_key, label, value, text: TextBuffer::new(), names: self.names(), rows }
    }

    /// One to four names in any order. A name may occur twice.
    fn names(&mut self) -> Vec<&'static str> {
        (0..=self.below(4)).map(|_| ["home", "cafe", "office", "barn"][self.below(4)]).collect()
    }

    /// Gives every choice new names, as a scan for networks does.
    pub fn rescan(&mut self, rows: &mut [Row]) {
        for row in rows {
            row.names = self.names();
            self.rescan(&mut row.rows);
        }
    }

    pub fn rename_all(&mut self, rows: &mut [Row]) {
        for row in rows {
            row.label = self.label();
            self.rename_all(&mut row.rows);
        }
    }

    /// Makes a random change to one of the open lists.
    pub fn churn(&mut self, top: &mut Vec<Row>, path: &[u16]) {
        let depth = self.below(path.len() + 1);
        let Some(rows) = list_at(top, &path[..depth]) else { return };
        let (one, other) = (self.below(rows.len().max(1)), self.below(rows.len().max(1)));
        let ways = if self.labels == Labels::EqualOneAtATime { 4 } else { 16 };
        match self.below(ways) {
            0..=2 if rows.len() < MOST_ROWS => {
                rows.insert(self.below(rows.len() + 1), self.row(depth))
            }
            _ if rows.is_empty() => {}
            0..=3 => drop(rows.remove(one)),
            4..=6 => rows[one] = self.row(depth),
            7..=9 => rows[one].label = self.label(),
            10..=12 => rows.swap(one, other),
            13 | 14 => {
                rows.remove(0);
                rows.push(self.row(depth));
            }
            _ if self.serial < 20_000 => self.rename_all(top),
            _ => {}
        }
    }

    pub fn input(&mut self) -> Option<Input> {
        match self.below(16) {
            0 | 1 => None,
            2..=8 => PRESS,
            9 => BACK,
            10 => Some(Input::Key(Key::Down)),
            _ => Some(Input::Turn([1, 1, 1, -1, -1, 2, -3][self.below(7)])),
        }
    }
}

pub fn list_at<'a>(rows: &'a mut Vec<Row>, path: &[u16]) -> Option<&'a mut Vec<Row>> {
    let Some((id, rest)) = path.split_first() else { return Some(rows) };
    list_at(&mut rows.iter_mut().find(|row| row.id == *id)?.rows, rest)
}
