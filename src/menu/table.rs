//! A menu that is a fixed table, over the same engine.

use super::engine::Engine;
use super::input::{Key, Outcome};
use super::item::{Item, Kind};
use super::place::{self, Position};
use super::rows::Rows;
use crate::frame::Frame;

/// What a key press asks of the firmware.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<Id> {
    /// This action was chosen.
    Chosen(Id),
    /// This item should have a new value. An edit that ends on the old value gives no event.
    Changed(Id, i32),
    /// Back was pressed in the main list.
    Exited,
}

/// Where the user is in a fixed tree of [`Item`]s. A [`Navigator`](super::Navigator) does more.
///
/// ```
/// use hd44780_lcd::menu::{Event, Item, Key, Menu};
///
/// let items = [Item::toggle("Fan", 0), Item::action("Start", 1)];
/// assert_eq!(Menu::new(&items).press(Key::Enter, |_| 0), Some(Event::Changed(0, 1)));
/// ```
#[derive(Debug, Clone)]
pub struct Menu<'a, Id> {
    items: &'a [Item<'a, Id>],
    position: Position,
    /// The step at which the selected row was first drawn, so that its label runs from its start.
    first_step: Option<u32>,
}

impl<'a, Id: Copy> Menu<'a, Id> {
    /// A menu with its first item selected.
    pub const fn new(items: &'a [Item<'a, Id>]) -> Self {
        let mut position = Position::HOME;
        position.omits_exit_row = true;
        Self { items, position, first_step: None }
    }

    /// Takes a key press. `value_of` gives the present value of a toggle, a choice or a number.
    pub fn press(&mut self, key: Key, value_of: impl Fn(Id) -> i32) -> Option<Event<Id>> {
        self.first_step = None;
        let mut event = None;
        let mut list = |rows: &mut Rows<'_>| list(rows, self.items, &value_of, &mut event);
        match Engine::new(&mut self.position, &mut list).take(key.into()) {
            Outcome::Open => event,
            Outcome::Exited => Some(Event::Exited),
        }
    }

    /// Fills the frame with the menu, which looks as a [`Navigator`](super::Navigator) draws it.
    /// Count `step` up a few times a second, and a selected label that is too long runs.
    pub fn draw<const COLS: usize, const ROWS: usize>(
        &mut self,
        frame: &mut Frame<COLS, ROWS>,
        step: u32,
        value_of: impl Fn(Id) -> i32,
    ) {
        let steps_selected = step.wrapping_sub(*self.first_step.get_or_insert(step));
        let mut list = |rows: &mut Rows<'_>| list(rows, self.items, &value_of, &mut None);
        Engine::new(&mut self.position, &mut list).draw(frame, steps_selected);
    }
}

fn list<Id: Copy>(
    rows: &mut Rows<'_>,
    items: &[Item<'_, Id>],
    value_of: &dyn Fn(Id) -> i32,
    event: &mut Option<Event<Id>>,
) {
    for &Item { label, unit, kind } in items {
        let happened = match kind {
            Kind::Action(id) => rows.action(label).then_some(Event::Chosen(id)),
            Kind::Submenu(items) => {
                rows.submenu(label, |rows| list(rows, items, value_of, event));
                None
            }
            Kind::Toggle(id) => {
                let mut is_on = value_of(id) != 0;
                rows.toggle(label, &mut is_on).then_some(Event::Changed(id, is_on.into()))
            }
            Kind::Choice(id, names) => {
                let mut index = value_of(id);
                rows.choose(place::Kind::Choice, label, &mut index, names)
                    .then_some(Event::Changed(id, index))
            }
            Kind::Number(id, number) => {
                let mut value = value_of(id);
                rows.number(label, &mut value, number.with_unit(unit))
                    .then_some(Event::Changed(id, value))
            }
        };
        *event = happened.or(*event);
    }
}
