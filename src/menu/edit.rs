//! The state of an edit that the user has not yet confirmed.

use super::position::{row_id, RowKind};

/// An edit in progress: the user has pressed Enter on a row, and is changing its value.
///
/// A *field* is one part of that value, such as the hour of a time. To *turn* a field is to change
/// it, with the knob or with Up and Down. A *draft* is a value that the user has turned to, but has
/// not confirmed. A field without a draft keeps showing the application's value.
#[derive(Debug, Clone, Default)]
pub struct Edit {
    /// One draft for each field. Only a time and a date have more than one field.
    drafts: [i32; 3],
    /// One bit for each field that has a draft.
    turned: u8,
    /// The field that has the cursor.
    pub field: u8,
    /// The value before the first turn, which Back restores if the number is a `Number::live`.
    pub original: i32,
    /// Identifies the name of a choice, or the character of a text, that the last frame showed.
    /// The application may change the names or characters before the next input, and Enter must
    /// accept only what the user has seen.
    pub drawn: u32,
}

impl Edit {
    pub fn is_turned(&self) -> bool {
        self.turned != 0
    }

    pub fn draft(&self, field: u8) -> Option<i32> {
        self.drafts.get(usize::from(field)).copied().filter(|_| self.turned & 1 << field != 0)
    }

    pub fn set_draft(&mut self, field: u8, value: i32) {
        if let Some(draft) = self.drafts.get_mut(usize::from(field)) {
            *draft = value;
            self.turned |= 1 << field;
        }
    }

    /// Moves the draft of a choice to the name that was last drawn, wherever that name is now. If the
    /// name is gone, the draft takes the nearest index, and the result is `false`.
    pub fn follow_drawn_name(&mut self, names: &[&str]) -> bool {
        if !self.is_turned() {
            return true;
        }
        let id_of = |name: &&str| row_id(RowKind::Choice, None, name);
        let (old_index, mut found) = (self.drafts[0] as usize, None);
        for (index, name) in names.iter().enumerate() {
            // Among equal names, the draft keeps its index if it can.
            if id_of(name) == self.drawn && (found.is_none() || index == old_index) {
                found = Some(index);
            }
        }
        let index = found.unwrap_or(old_index.min(names.len().saturating_sub(1)));
        self.drafts[0] = index as i32;
        self.drawn = names.get(index).map_or(0, id_of);
        found.is_some()
    }
}
