//! Works out from the timing of a knob's detents (clicks) how fast the knob turns, and whether it
//! has slipped while it was pressed.

/// A turn is fast if its detents are at most this far apart.
const FAST_DETENT_MS: u8 = 30;
/// After a pause that is longer than this, a turn is slow, however many detents it reports at once.
const REST_MS: u8 = 100;
/// The step size doubles each time after this many fast detents.
const DETENTS_PER_DOUBLING: u8 = 4;
/// Nobody can see a new selection and press the button within this time.
const SLIP_MS: u32 = 40;

#[derive(Debug, Clone)]
pub struct Knob {
    turned_at_ms: u32,
    /// The detents of the current fast turn. It is negative for an anticlockwise turn, and 0 after
    /// a key press.
    fast_detents: i8,
    /// Whether the last turn was a single detent after a pause or a key press.
    was_single_detent: bool,
}

impl Knob {
    pub const AT_REST: Self = Self { turned_at_ms: 0, fast_detents: 0, was_single_detent: false };

    /// Records a turn, and returns how many times its step size should be doubled.
    pub fn turn(&mut self, detents: i16, now_ms: u32) -> u8 {
        let detents = detents.clamp(-8, 8) as i8;
        let gap_ms = now_ms.wrapping_sub(core::mem::replace(&mut self.turned_at_ms, now_ms));
        let has_rested = self.fast_detents == 0 || gap_ms > REST_MS.into();
        let is_fast = !has_rested && gap_ms as u8 <= FAST_DETENT_MS * detents.unsigned_abs();
        let continues = is_fast && (detents < 0) == (self.fast_detents < 0);
        let before = if continues { self.fast_detents } else { 0 };
        self.fast_detents = before.saturating_add(detents);
        self.was_single_detent = has_rested && detents.unsigned_abs() == 1;
        before.unsigned_abs() / DETENTS_PER_DOUBLING
    }

    /// Records a key press, which ends any turn. Returns whether the knob slipped by one detent
    /// just before the press.
    pub fn press(&mut self, now_ms: u32) -> bool {
        self.fast_detents = 0;
        self.was_single_detent && matches!(now_ms.wrapping_sub(self.turned_at_ms), 1..=SLIP_MS)
    }
}
