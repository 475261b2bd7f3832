//! Random input while rows are added, removed, renamed and reordered at every level of a menu.
//!
//! Each row has an id that the test uses to identify it. The test finds the selected row by reading
//! the frame.

use crate::support::changing_menu::{list_at, Dice, Kind, Labels, Row, BACK, PRESS};
use hd44780_lcd::menu::{Date, Navigator, Number, Rows, Text, Time};
use hd44780_lcd::Frame;
use std::collections::BTreeMap;

/// For each row on a path, returns its name, how many earlier rows have the same name, and how many
/// rows have that name in all.
fn names_on(rows: &[Row], path: &[u16]) -> Option<Vec<(String, usize, usize)>> {
    let Some((id, rest)) = path.split_first() else { return Some(Vec::new()) };
    let index = rows.iter().position(|row| row.id == *id)?;
    let name = rows[index].name();
    let count = |rows: &[Row]| rows.iter().filter(|row| row.name() == name).count();
    let own = (name.clone(), count(&rows[..index]), count(rows));
    Some([vec![own], names_on(&rows[index].rows, rest)?].concat())
}

/// What the closure has seen in a call.
#[derive(Default)]
struct Log {
    open: Vec<u16>,
    /// The path to each row that returned `true`, or had its value changed.
    touched: Vec<Vec<u16>>,
    /// The name that a choice has stored.
    chosen: Option<&'static str>,
}

fn list(rows: &mut Rows<'_>, model: &mut [Row], log: &mut Log) {
    for row in model {
        if row.has_key {
            rows.key(row.id);
        }
        let (label, before) = (&row.label, (row.value, row.text.as_str().to_owned()));
        let (mut is_on, mut index) = (row.value == 1, row.value as usize);
        let mut time = Time { hour: row.value as u8, minute: 0 };
        let mut date = Date { year: 2000, month: 1, day: 1 };
        let has_fired = match row.kind {
            Kind::Action => rows.action(label),
            Kind::Confirm => rows.confirm(label),
            Kind::Toggle => rows.toggle(label, &mut is_on),
            Kind::Number => rows.number(label, &mut row.value, Number::new(0..=99)),
            Kind::Live => rows.number(label, &mut row.value, Number::new(0..=99).live()),
            Kind::Choice => {
                let has_changed = rows.choice(label, &mut index, &row.names);
                log.chosen = has_changed.then(|| row.names[index]).or(log.chosen);
                has_changed
            }
            Kind::Text => rows.text(label, &mut row.text, Text::new().with_characters("ab")),
            Kind::Time => rows.time(label, &mut time),
            Kind::Date => rows.date(label, &mut date),
            Kind::Heading => {
                rows.heading(label);
                false
            }
            Kind::Submenu => {
                rows.submenu(label, |rows| {
                    log.open.push(row.id);
                    list(rows, &mut row.rows, log);
                });
                false
            }
        };
        if has_fired || before != (row.value, row.text.as_str().to_owned()) {
            log.touched.push([&log.open[..], &[row.id]].concat());
        }
    }
}

/// The display after a call.
#[derive(Debug, Default)]
struct Shown {
    open: Vec<u16>,
    /// `open` and the selected row, unless that is the exit row or there is none.
    path: Option<Vec<u16>>,
    names: Option<Vec<(String, usize, usize)>>,
    kind: Option<Kind>,
    index: usize,
    line: String,
    is_editing: bool,
}

impl Shown {
    fn of(frame: &Frame<20, 8>, top: &mut Vec<Row>, open: Vec<u16>) -> Self {
        let text_shown = frame.to_string();
        assert!(text_shown.matches('>').count() <= 1, "{text_shown}");
        let (place, line) = text_shown
            .lines()
            .enumerate()
            .find(|(_, line)| line.contains('>'))
            .unwrap_or((usize::MAX, ""));
        let rows = list_at(top, &open).unwrap();
        let index = rows.iter().take(place).filter(|row| row.kind != Kind::Heading).count();
        let row = rows.get(place);
        assert!(row.map_or(true, |row| line[1..].starts_with(&row.label)), "{text_shown}");
        let (kind, path) =
            (row.map(|row| row.kind), row.map(|row| [&open[..], &[row.id]].concat()));
        let names = path.as_ref().and_then(|path| names_on(top, path));
        Self {
            open,
            path,
            names,
            kind,
            index,
            line: line.into(),
            is_editing: frame.cursor().is_some(),
        }
    }
}

fn value_at(top: &mut Vec<Row>, path: &[u16]) -> i32 {
    let (id, open) = path.split_last().unwrap();
    list_at(top, open).unwrap().iter().find(|row| row.id == *id).unwrap().value
}

/// Returns random keys for `go_to`, the submenus that those keys should open, and the row that they
/// should select.
fn route(dice: &mut Dice, mut rows: &[Row]) -> (Vec<u16>, Vec<u16>, Option<u16>) {
    let (mut keys, mut open) = (Vec::new(), Vec::new());
    while let Some(row) = rows.get(dice.below(rows.len() + 1)) {
        keys.push(row.id);
        if !row.has_key || row.kind == Kind::Heading {
            return ([keys, vec![1]].concat(), open, None);
        } else if row.kind != Kind::Submenu || dice.below(4) == 0 {
            return (keys, open, Some(row.id));
        }
        open.push(row.id);
        rows = &row.rows;
    }
    ([keys, vec![u16::MAX]].concat(), open, None)
}

fn play(labels: Labels, seed: u64, tally: &mut BTreeMap<&str, usize>) {
    let mut count =
        |what, has_happened: bool| *tally.entry(what).or_default() += usize::from(has_happened);
    let mut dice = Dice { state: seed, labels, serial: 1 };
    let mut top: Vec<Row> = (0..5).map(|_| dice.row(0)).collect();
    let mut navigator =
        [Navigator::new(), Navigator::new().wrapping(), Navigator::new().without_exit_row()]
            [dice.below(3)]
        .clone();
    let (mut frame, mut old, mut original) = (Frame::<20, 8>::new(), Shown::default(), 0);
    for call in 0..250 {
        let changes = if labels == Labels::EqualOneAtATime { 1 } else { 1 + dice.below(3) };
        let changes = if dice.below(3) == 0 { changes } else { 0 };
        (0..changes).for_each(|_| dice.churn(&mut top, &old.open));
        let has_new_names = dice.below(3) == 0;
        if has_new_names {
            dice.rescan(&mut top);
        }
        let jump = (dice.below(50) == 0).then(|| route(&mut dice, &top));
        if let Some((keys, ..)) = &jump {
            navigator.go_to(keys);
        }
        let is_there = old.path.as_ref().is_some_and(|path| names_on(&top, path) == old.names);
        let (input, mut log) = (dice.input(), Log::default());
        navigator.run(&mut frame, input, call * 50, |rows| {
            log.open.clear();
            list(rows, &mut top, &mut log);
        });
        let new = Shown::of(&frame, &mut top, log.open);
        let case =
            format!("{labels:?}, seed {seed}, call {call}: {input:?} {jump:?}\n{old:?}\n{new:?}");
        assert_eq!(navigator.is_editing(), new.is_editing, "{case}");

        // Input must reach only the row that was shown as selected.
        assert!(log.touched.len() <= 1, "{case}");
        let has_entered = jump.is_none() && new.open.len() > old.open.len();
        let edited = new.path.as_ref().filter(|_| new.is_editing);
        let mut is_twin = false;
        for reached in log.touched.iter().chain(edited).chain(has_entered.then_some(&new.open)) {
            is_twin |= Some(reached) != old.path.as_ref();
            assert_eq!(names_on(&top, reached), old.names, "{case}");
        }
        is_twin |= jump.is_none() && !has_entered && !old.open.starts_with(&new.open);
        assert!(!is_twin || labels == Labels::EqualAndSwapped, "{case}");
        assert!(input == PRESS || !(has_entered || new.is_editing && !old.is_editing), "{case}");
        let has_confirmed = old.kind == Some(Kind::Confirm) && !log.touched.is_empty();
        assert!(!has_confirmed || (input == PRESS && old.line.contains(">yes")), "{case}");
        if let Some(name) = log.chosen {
            assert!(input == PRESS && old.line.contains(&format!(">{name}")), "{name}: {case}");
        }

        // A row that still exists keeps its selection and its edit, and receives the input.
        let is_cancelled = old.is_editing && (input == BACK || jump.is_some());
        let is_restored = is_there && is_cancelled && old.kind == Some(Kind::Live);
        if is_restored && labels != Labels::EqualAndSwapped {
            assert_eq!(value_at(&mut top, old.path.as_ref().unwrap()), original, "{case}");
        }
        match (&jump, input) {
            (Some((_, open, row)), _) => {
                assert_eq!((&new.open, new.is_editing), (open, false), "{case}");
                let selected = new.path.as_ref().and_then(|path| path.last().copied());
                let is_there = if row.is_some() { selected == *row } else { new.index == 0 };
                let has_moved_on = input.is_some() && ![PRESS, BACK].contains(&input);
                assert!(is_there || has_moved_on, "{case}");
            }
            (None, None) if is_there => {
                assert_eq!((&new.path, new.is_editing), (&old.path, old.is_editing), "{case}");
            }
            (None, None)
                if old.path.is_some() && new.open == old.open && new.names != old.names =>
            {
                assert!(!new.is_editing && new.index <= old.index, "{case}");
                let rows = list_at(&mut top, &new.open).unwrap();
                let row_count = rows.iter().filter(|row| row.kind != Kind::Heading).count();
                assert!(new.index == old.index || new.index + 1 >= row_count, "{case}");
            }
            (None, PRESS) if is_there && !old.is_editing => {
                assert!(has_entered || new.is_editing || !log.touched.is_empty(), "{case}");
            }
            _ => {}
        }
        if new.is_editing && !old.is_editing {
            original = value_at(&mut top, new.path.as_ref().unwrap());
        }
        count("calls", true);
        count("fired", !log.touched.is_empty());
        count("confirmed", has_confirmed);
        count("names chosen", log.chosen.is_some());
        let is_choosing = is_there && old.is_editing && old.kind == Some(Kind::Choice);
        count("presses on new names", is_choosing && has_new_names && input == PRESS);
        count("restored", is_restored);
        count("jumps", jump.is_some());
        count("edits kept in a change", changes > 0 && old.is_editing && new.is_editing);
        count("edits lost", old.is_editing && !is_there);
        count("presses on a lost row", input == PRESS && old.path.is_some() && !is_there);
        count("three deep or more", new.open.len() >= 3);
        count("twins", is_twin);
        old = new;
    }
}

#[test]
fn input_reaches_only_the_row_that_was_shown() {
    use Labels::*;
    for labels in [Unique, EqualWithKeys, EqualOneAtATime, EqualAndSwapped] {
        let mut tally = BTreeMap::new();
        (0..450).for_each(|seed| play(labels, seed, &mut tally));
        assert!(tally.iter().all(|(&what, &count)| count > 50 || what == "twins"), "{tally:?}");
    }
}
