//! How much computing one call may still do.

/// It counts in cells that are passed over. Dearer work counts as several.
#[derive(Debug, Clone, Copy)]
pub struct Budget(usize);

impl Budget {
    /// What it costs to pass a cell whose look is at hand.
    pub const CELL: usize = 1;
    /// What it costs to take over a changed character.
    pub const CHANGE: usize = 4;
    /// What it costs to search the tables or the slots. A `poll` then does nothing else.
    pub const SEARCH: usize = 16;

    /// Little enough for a timer's interrupt.
    pub const BRIEF: Self = Self(Self::SEARCH);
    pub const UNLIMITED: Self = Self(usize::MAX);

    /// Takes `cost` out of it, or is `None` if too little is left.
    pub fn spend(&mut self, cost: usize) -> Option<()> {
        self.0 = self.0.checked_sub(cost)?;
        Some(())
    }
}
