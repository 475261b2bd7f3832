//! The user's position in the menu, and the data that finds the selected row again after the rows
//! have changed. `engine.rs` defines the terms, such as level, line, index and edit.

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

/// Identifies a row by its kind, and by its row key (from `Rows::key`) or else its label.
pub type RowId = u32;

/// A label is hashed with FNV-1a. The kind is part of the ID, so that an edit cannot move to a row
/// of another kind. Otherwise, if a confirmation replaced a number with the same label, the
/// number's unconfirmed value 1 would become the confirmation's "yes".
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
    /// The row's ID. It is valid only if `has_id` returns `true`.
    pub id: RowId,
    /// How many rows of the list have this ID, including the selected one. 0 means that the ID is
    /// not known.
    pub same_id_count: usize,
    /// How many rows with this ID come before the selected one. For example, it is 1 if the second
    /// of two networks with the same name is selected.
    pub earlier_same_id_count: usize,
    /// The line of the list that is drawn in the frame's top row.
    pub first_visible_line: usize,
}

impl Selection {
    pub const FIRST: Self =
        Self { index: 0, id: 0, same_id_count: 0, earlier_same_id_count: 0, first_visible_line: 0 };

    pub fn has_id(&self) -> bool {
        self.same_id_count > 0
    }

    /// Makes the next `find_selection` treat the old row as gone. It then selects whichever row is
    /// at `index`, and stores that row's ID.
    pub fn forget_id(&mut self) {
        self.same_id_count = 0;
    }
}

/// What one pass over a list finds out about the [`Selection`] of that list.
#[derive(Default)]
pub struct Scan {
    /// How many rows have the selection's ID now.
    pub same_id_count: usize,
    /// How many of those rows come before the selection's index.
    pub earlier_same_id_count: usize,
    /// The new index of the selected row. Rows with the same ID are matched by their order.
    pub found_index: usize,
    /// The ID of the row that is now at the selection's index.
    pub id_at_index: RowId,
    /// The line of that row.
    pub line_at_index: usize,
    /// The first line of the headings directly above that row, or the row's own line if it has
    /// none.
    pub headings_start: usize,
}

impl Scan {
    /// Takes the next selectable row of the list into account.
    pub fn add_row(&mut self, id: RowId, index: usize, line: usize, selection: &Selection) {
        if index < selection.index {
            // Only headings can lie between the last of these rows and the selected row.
            self.headings_start = line + 1;
        } else if index == selection.index {
            (self.id_at_index, self.line_at_index) = (id, line);
        }
        if id == selection.id {
            if self.same_id_count == selection.earlier_same_id_count {
                self.found_index = index;
            }
            self.same_id_count += 1;
            self.earlier_same_id_count += usize::from(index < selection.index);
        }
    }
}

/// The open submenus, the selected row in each of them, and any open edit.
#[derive(Debug, Clone)]
pub struct Position {
    /// How many submenus are open. This is also the level of the list that the user sees.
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

    /// Closes all submenus, drops any edit, and selects the first row of the top-level list.
    pub fn return_to_first_row(&mut self) {
        self.depth = 0;
        self.edit = None;
        *self.selection(0) = Selection::FIRST;
    }
}
