//! The user's position in the menu, and the data that finds the selected row again after the rows
//! have changed.

use super::edit::Edit;

/// The top-level list and eight nested submenus.
pub const MAX_LEVELS: usize = 9;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RowKind {
    Action,
    Confirmation,
    Toggle,
    Choice,
    Number,
    Reading,
    Heading,
    Submenu,
    Text,
    Time,
    Date,
    /// The row that leaves the list.
    Exit,
}

/// Identifies a row by its kind, and by its key or else its label.
pub type RowId = u32;

/// A label is hashed with FNV-1a. The kind is part of the ID, because otherwise the draft 1 of a
/// number could pass to a confirmation with the same label, and become its "yes".
pub fn row_id(kind: RowKind, key: Option<u16>, label: &str) -> RowId {
    let hash = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    let seed = 0x811C_9DC5 ^ (kind as u32) << 16;
    match key {
        Some(key) => !seed ^ u32::from(key),
        // An exit row does the same under any label. It may also show the label of its submenu,
        // which can change.
        None if kind == RowKind::Exit => seed,
        None => label.bytes().fold(seed, hash),
    }
}

/// The selected row of one list.
#[derive(Debug, Clone, Copy)]
pub struct Selection {
    /// The row's index among the selectable rows. Headings are not counted.
    pub index: usize,
    pub id: RowId,
    /// How many rows of the list have this ID. It is 0 until the row at `index` has been scanned.
    pub same_id_count: usize,
    /// How many of the rows with this ID come before the selected one.
    pub same_id_before: usize,
    /// The first visible line. Lines include headings.
    pub top: usize,
}

impl Selection {
    pub const FIRST: Self = Self { index: 0, id: 0, same_id_count: 0, same_id_before: 0, top: 0 };
}

/// What one pass over a list finds out about the [`Selection`] of that list.
#[derive(Default)]
pub struct Scan {
    /// How many rows have the selection's ID now.
    pub same_id_count: usize,
    /// How many of those rows come before the selection's index.
    pub same_id_before: usize,
    /// The new index of the selected row. Rows with the same ID are matched by their order.
    pub found_index: usize,
    /// The ID of the row that is now at the selection's index.
    pub id: RowId,
    /// The line of that row.
    pub line: usize,
    /// The first line of the headings directly above that row, or the row's own line if it has
    /// none.
    pub heading_line: usize,
}

impl Scan {
    /// Takes the next selectable row of the list into account.
    pub fn add_row(&mut self, id: RowId, index: usize, line: usize, selection: &Selection) {
        if index < selection.index {
            self.heading_line = line + 1;
        } else if index == selection.index {
            (self.id, self.line) = (id, line);
        }
        if id == selection.id {
            if self.same_id_count == selection.same_id_before {
                self.found_index = index;
            }
            self.same_id_count += 1;
            self.same_id_before += usize::from(index < selection.index);
        }
    }
}

/// The open submenus, the selected row in each of them, and any open edit.
#[derive(Debug, Clone)]
pub struct Position {
    /// How many submenus are open.
    pub depth: usize,
    pub edit: Option<Edit>,
    /// Whether lists and choices wrap around at their ends.
    pub wraps: bool,
    pub hides_exit_row: bool,
    selections: [Selection; MAX_LEVELS],
}

impl Position {
    pub const HOME: Self = Self {
        depth: 0,
        edit: None,
        wraps: false,
        hides_exit_row: false,
        selections: [Selection::FIRST; MAX_LEVELS],
    };

    pub fn selection(&mut self, level: usize) -> &mut Selection {
        &mut self.selections[level.min(MAX_LEVELS - 1)]
    }

    pub fn open_submenu(&mut self) {
        if self.depth + 1 < MAX_LEVELS {
            self.depth += 1;
            *self.selection(self.depth) = Selection::FIRST;
        }
    }

    pub fn go_home(&mut self) {
        self.depth = 0;
        self.edit = None;
        *self.selection(0) = Selection::FIRST;
    }
}
