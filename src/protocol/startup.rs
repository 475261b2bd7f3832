//! The sequence that takes a controller from any state to the settings.
//!
//! The three 3s are not retries. In 8-bit mode each is a function set. In aligned 4-bit mode two
//! make one. With half a byte pending, the first completes it, perhaps to a slow Return Home, and
//! the other two make the function set.

use super::mirror::Mirror;
use super::pacer::Pacer;
use super::settings::Settings;
use super::step::{Action, Link, Pause, Step, FIRST, SECOND};
use super::Protocol;
use crate::controller::instruction::{DisplayControl, FunctionSet, Instruction};

// What must hold for a line of the script to be sent.
const ALWAYS: u8 = 0;
const COLD: u8 = 1;
const WARM: u8 = 2;
const FOUR_BIT: u8 = 4;
const READS: u8 = 8;
const DUAL: u8 = 16;

const THREE: u8 = Instruction::FunctionSet(FunctionSet::EIGHT_BIT).byte();
const TWO: u8 = Instruction::FunctionSet(FunctionSet::empty()).byte();
/// The bus's and the profile's flags are added to this.
const FUNCTION_SET: u8 = TWO;
const DISPLAY_OFF: u8 = Instruction::DisplayControl(DisplayControl::empty()).byte();
/// An address that both line modes have, and that no stuck or floating bus reads back.
const PROBE: u8 = 0x25;

const SCRIPT: &[(u8, Action, u8, Pause)] = &[
    (COLD, Action::Reset, 0, Pause::PowerOn),
    (COLD, Action::Sync, THREE, Pause::FirstSync),
    // A Clear may be running.
    (WARM, Action::Reset, 0, Pause::Clear),
    (WARM, Action::Sync, THREE, Pause::Clear),
    (ALWAYS, Action::Sync, THREE, Pause::Sync),
    (ALWAYS, Action::Sync, THREE, Pause::Sync),
    (FOUR_BIT, Action::Sync, TWO, Pause::Sync),
    (ALWAYS, Action::Command, FUNCTION_SET, Pause::Command),
    (COLD, Action::Command, DISPLAY_OFF, Pause::Command),
    (COLD, Action::Command, Instruction::Clear.byte(), Pause::Clear),
    // Home is the only way to a known display shift that keeps the contents.
    (WARM, Action::Command, Instruction::Home.byte(), Pause::Clear),
    (COLD | READS, Action::Command, Instruction::SetDdramAddress(PROBE).byte(), Pause::Command),
    (COLD | READS, Action::ReadAddress, PROBE, Pause::None),
    (COLD | READS | DUAL, Action::ReadAddress, PROBE, Pause::None),
];

/// The next line of the script. After the script come the settings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stage(u8);

impl Stage {
    pub const START: Self = Self(0);
    pub const READY: Self = Self(u8::MAX);
}

impl Protocol {
    /// Makes the next call start with a resync, which does not clear.
    pub fn restart(&mut self) {
        self.stage = Stage::START;
        self.pacer = Pacer::IDLE;
    }

    /// Makes the next call start cold, with the initial settings.
    pub fn reset(&mut self) {
        self.restart();
        self.warm = false;
        self.confirmed = Settings { wrap: self.confirmed.wrap, ..Settings::INITIAL };
    }

    /// Whether the next call will begin with a start-up, or with the rest of one.
    pub(super) fn is_starting(&self) -> bool {
        self.interrupted || self.stage != Stage::READY
    }

    /// The next step of the start-up, if one is under way.
    pub(super) fn start_up<L: Link>(&mut self, link: &L) -> Option<Step> {
        if self.stage == Stage::READY {
            return None;
        }
        let flag = |holds, flag| if holds { flag } else { 0 };
        let holds = (if self.warm { WARM } else { COLD })
            | flag(!L::EIGHT_BIT, FOUR_BIT)
            | flag(link.can_read(), READS | flag(self.geometry.is_dual(), DUAL));
        while let Some(&(needs, action, mut value, pause)) = SCRIPT.get(usize::from(self.stage.0)) {
            self.stage.0 += 1;
            if needs & !holds != 0 {
                continue;
            }
            // A warm 8-bit controller keeps its line count, so that the glass does not flicker.
            let keeps_lines = L::EIGHT_BIT && self.warm && action == Action::Sync;
            let mut enables = self.all();
            if action == Action::Reset {
                value = self.backlight.into();
                self.mirrors[0] = Mirror::UNKNOWN;
                self.mirrors[1] = Mirror::UNKNOWN;
            } else if keeps_lines || (action, value) == (Action::Command, FUNCTION_SET) {
                value |= self.function_set::<L>().bits();
            } else if link.can_read() && action == Action::ReadAddress {
                enables = if needs & DUAL == 0 { FIRST } else { SECOND };
            }
            return Some(Step::new(action, enables, value, pause));
        }
        let step = self.park();
        if step.is_none() {
            self.stage = Stage::READY;
        }
        step
    }

    pub fn function_set<L: Link>(&self) -> FunctionSet {
        let mut function = self.geometry.function_set();
        function.set(FunctionSet::EIGHT_BIT, L::EIGHT_BIT);
        function
    }
}
