//! The sequence that takes a controller from any state to the settings.
//!
//! The three 3s are not retries. In 8-bit mode each is a function set. In aligned 4-bit mode two
//! make one. With half a byte pending, the first completes it, perhaps to a slow Return Home, and
//! the other two make the function set.

use super::mirror::Mirror;
use super::settings::Settings;
use super::{Action, Link, Pacer, Pause, Protocol, Step, FIRST, SECOND};
use crate::{DisplayControl, FunctionSet, Instruction};

/// An address that both line modes have, and that no stuck or floating bus reads back.
const PROBE_ADDRESS: u8 = 0x25;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Reset,
    FirstSync,
    SecondSync,
    ThirdSync,
    FourBits,
    FunctionSet,
    DisplayOff,
    Origin,
    ProbeAddress,
    ProbeFirst,
    ProbeSecond,
    Settings,
    Ready,
}

impl Protocol {
    /// Makes the next call start with a resync, which does not clear.
    pub fn restart(&mut self) {
        self.stage = Stage::Reset;
        self.pacer = Pacer::IDLE;
    }

    /// Makes the next call start cold, with the initial settings.
    pub fn reset(&mut self) {
        self.restart();
        self.warm = false;
        self.confirmed = Settings { wrap: self.confirmed.wrap, ..Settings::INITIAL };
    }

    /// The next step of the start-up, if one is under way.
    pub(super) fn start_up<L: Link>(&mut self, link: &L) -> Option<Step> {
        let (all, cold) = (self.all(), !self.warm);
        let probes = cold && link.can_read();
        let function = self.function_set::<L>();
        // A warm 8-bit controller keeps its line count, so that the glass does not flicker.
        let eight_bits = if cold || !L::EIGHT_BIT { FunctionSet::EIGHT_BIT } else { function };
        let sync = |function, pause| {
            Step::new(Action::Sync, all, Instruction::FunctionSet(function).byte(), pause)
        };
        let probe = |enable| Step::new(Action::ReadAddress, enable, PROBE_ADDRESS, Pause::None);
        let (step, next) = match self.stage {
            Stage::Reset => {
                // On a warm start a Clear may be running.
                let pause = if cold { Pause::PowerOn } else { Pause::Clear };
                (Step::new(Action::Reset, all, self.backlight.into(), pause), Stage::FirstSync)
            }
            Stage::FirstSync => {
                let pause = if cold { Pause::FirstSync } else { Pause::Clear };
                (sync(eight_bits, pause), Stage::SecondSync)
            }
            Stage::SecondSync => (sync(eight_bits, Pause::Sync), Stage::ThirdSync),
            Stage::ThirdSync => {
                let next = if L::EIGHT_BIT { Stage::FunctionSet } else { Stage::FourBits };
                (sync(eight_bits, Pause::Sync), next)
            }
            Stage::FourBits => (sync(FunctionSet::empty(), Pause::Sync), Stage::FunctionSet),
            Stage::FunctionSet => {
                let next = if cold { Stage::DisplayOff } else { Stage::Origin };
                (Step::command(all, Instruction::FunctionSet(function).byte()), next)
            }
            Stage::DisplayOff => {
                let off = Instruction::DisplayControl(DisplayControl::empty());
                (Step::command(all, off.byte()), Stage::Origin)
            }
            Stage::Origin => {
                // Home is the only way to a known display shift that keeps the contents.
                let origin = if cold { Instruction::Clear } else { Instruction::Home };
                self.mirrors = [Mirror::UNKNOWN; 2];
                let next = if probes { Stage::ProbeAddress } else { Stage::Settings };
                (Step::new(Action::Command, all, origin.byte(), Pause::Clear), next)
            }
            Stage::ProbeAddress if probes => {
                let address = Instruction::SetDdramAddress(PROBE_ADDRESS);
                (Step::command(all, address.byte()), Stage::ProbeFirst)
            }
            Stage::ProbeFirst if probes => {
                (probe(FIRST), if all == FIRST { Stage::Settings } else { Stage::ProbeSecond })
            }
            Stage::ProbeSecond if probes => (probe(SECOND), Stage::Settings),
            Stage::Ready => return None,
            _ => {
                let step = self.park();
                if step.is_none() {
                    self.stage = Stage::Ready;
                }
                return step;
            }
        };
        self.stage = next;
        Some(step)
    }

    pub fn function_set<L: Link>(&self) -> FunctionSet {
        let mut function = self.config.geometry.function_set();
        function.set(FunctionSet::EIGHT_BIT, L::EIGHT_BIT);
        function
    }
}
