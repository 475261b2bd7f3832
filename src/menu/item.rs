//! The rows of a menu that is a fixed table.

use super::number::Number;
use core::ops::RangeInclusive;

/// A row of a [`Menu`](super::Menu). `Id` is your own name for it, such as an enum.
#[derive(Debug, Clone, Copy)]
pub struct Item<'a, Id> {
    pub(super) label: &'a str,
    pub(super) unit: &'a str,
    pub(super) kind: Kind<'a, Id>,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Kind<'a, Id> {
    Action(Id),
    Submenu(&'a [Item<'a, Id>]),
    Toggle(Id),
    Choice(Id, &'a [&'a str]),
    Number(Id, Number<'static>),
}

impl<'a, Id: Copy> Item<'a, Id> {
    const fn new(label: &'a str, kind: Kind<'a, Id>) -> Self {
        Self { label, unit: "", kind }
    }

    /// Something to do. Enter gives [`Event::Chosen`](super::Event::Chosen).
    pub const fn action(label: &'a str, id: Id) -> Self {
        Self::new(label, Kind::Action(id))
    }

    /// A further list. It ends with a row that leads back, so no Back key is needed. Submenus open
    /// to a depth of eight.
    pub const fn submenu(label: &'a str, items: &'a [Self]) -> Self {
        Self::new(label, Kind::Submenu(items))
    }

    /// On or off, shown as `[x]` or `[ ]`. Its value is 0 for off, and Enter switches it at once.
    pub const fn toggle(label: &'a str, id: Id) -> Self {
        Self::new(label, Kind::Toggle(id))
    }

    /// One of several names. Its value is the name's index; any other value shows as `-`.
    pub const fn choice(label: &'a str, id: Id, names: &'a [&'a str]) -> Self {
        Self::new(label, Kind::Choice(id, names))
    }

    /// A number, of which the last `places` digits come after the point: with one place, 215 shows
    /// as 21.5. Each key press moves it by `step`, or by 1 if that is 0.
    ///
    /// A value outside `range` shows as it is, and an edit starts from the nearest end.
    pub const fn number(
        label: &'a str,
        id: Id,
        range: RangeInclusive<i32>,
        step: u32,
        places: u8,
    ) -> Self {
        Self::new(label, Kind::Number(id, Number::new(range).with_step(step).with_places(places)))
    }

    /// Text that follows a number, such as `°C`.
    #[must_use]
    pub const fn with_unit(mut self, unit: &'a str) -> Self {
        self.unit = unit;
        self
    }
}
