//! How much computing one call may still do.

/// It counts in cells that are passed over. Dearer work counts as several.
#[derive(Debug, Clone, Copy)]
pub struct Budget(usize);

impl Budget {
    /// What it costs to pass a cell whose code is at hand.
    pub const CELL: usize = 1;
    /// What it costs to take over a changed character.
    pub const CHANGE: usize = 4;
    /// What it costs to search the tables or the slots. A `poll` then does nothing else.
    pub const SEARCH: usize = 16;

    /// Little enough for a timer's interrupt.
    pub const BRIEF: Self = Self(Self::SEARCH);
    pub const UNLIMITED: Self = Self(usize::MAX);

    /// Takes `cost` out of it, if that much is left.
    pub fn affords(&mut self, cost: usize) -> bool {
        let is_enough = self.0 >= cost;
        if is_enough {
            self.0 -= cost;
        }
        is_enough
    }
}

/// How far work has got within its budget.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Done,
    Unfinished,
}
