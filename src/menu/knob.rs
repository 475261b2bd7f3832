//! What the times of a knob's detents say: how fast it turns, and whether it has slipped.

/// A turn is fast if its detents come this soon after each other.
const FAST_DETENT_MS: u8 = 30;
/// After a rest of this length it is slow, however many detents come at once.
const REST_MS: u8 = 100;
/// The steps double after every so many fast detents.
const DETENTS_A_DOUBLING: u8 = 4;
/// Nobody sees a new row and presses it this soon.
const SLIP_MS: u32 = 40;

#[derive(Debug, Clone)]
pub struct Knob {
    turned_at_ms: u32,
    /// The detents of the fast turn under way. It is negative for one to the left, and 0 at rest.
    fast_detents: i8,
    /// Whether the last turn was one detent after a rest.
    was_lone_detent: bool,
}

impl Knob {
    pub const AT_REST: Self = Self { turned_at_ms: 0, fast_detents: 0, was_lone_detent: false };

    /// Returns how many times the steps of this turn are to be doubled.
    pub fn turn(&mut self, detents: i16, now_ms: u32) -> u8 {
        let detents = detents.clamp(-8, 8) as i8;
        let gap_ms = now_ms.wrapping_sub(core::mem::replace(&mut self.turned_at_ms, now_ms));
        let has_rested = self.fast_detents == 0 || gap_ms > REST_MS.into();
        let is_fast = !has_rested && gap_ms as u8 <= FAST_DETENT_MS * detents.unsigned_abs();
        let goes_on = is_fast && (detents < 0) == (self.fast_detents < 0);
        let before = if goes_on { self.fast_detents } else { 0 };
        self.fast_detents = before.saturating_add(detents);
        self.was_lone_detent = has_rested && detents.unsigned_abs() == 1;
        before.unsigned_abs() / DETENTS_A_DOUBLING
    }

    /// Ends any turn. Returns whether the knob has just slipped a detent under this press.
    pub fn press(&mut self, now_ms: u32) -> bool {
        self.fast_detents = 0;
        self.was_lone_detent && matches!(now_ms.wrapping_sub(self.turned_at_ms), 1..=SLIP_MS)
    }
}
