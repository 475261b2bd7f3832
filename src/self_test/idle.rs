//! Checks the released data lines while E stays low, so that the module takes no part.
//!
//! A line that is held low, follows RS or R/W, or rises too late turns reads into writes and
//! commands into other commands, such as "booster on". So this check comes before the first strobe.

use super::lines::only_line;
use super::tester::{Driver, Outcome, Tester};
use super::Report;
use crate::controller::wait::Wait;
use crate::protocol::link::{Link, Spacing};
use crate::protocol::run::{Action, Run};

/// Enough for the slowest line to rise.
const SETTLING_US: u32 = 500;
/// An interrupt can give a slow line enough time to rise, so the rise time is tested repeatedly.
const RISE_TIME_TRIALS: u8 = 8;

impl<D: Driver> Tester<'_, D> {
    pub(super) async fn check_idle_lines(&mut self) -> Outcome<D> {
        // With no enable this only takes the lines high, so that none floats low.
        self.send(Run::new(Action::DataStrobe(0xFF), 0, Wait::None), SETTLING_US).await?;
        let low = self.sample_idle(Action::ReadData).await?;
        let with_rs_low = self.sample_idle(Action::ReadStatus).await?;
        // Only open-drain pins can be read while R/W is low. Any others are outputs then.
        let is_open_drain = self.driver.parts().1.is_open_drain();
        let read = if is_open_drain { Action::ReadWithRwLow } else { Action::ReadStatus };
        let with_both_low = self.sample_idle(read).await?;

        let suspects = low | with_rs_low | with_both_low;
        let fault = match (only_line(suspects), low, with_rs_low, with_both_low) {
            (_, 0, 0, 0) => None,
            _ if low == Self::WIRED => Some(Report::NoAnswer),
            (Some(line), 0, 0, 1..) => Some(Report::BridgedToRw { line }),
            (Some(line), 0, 1.., 1..) => Some(Report::BridgedToRs { line }),
            (Some(line), 1.., 1.., 1..) if self.all_answer_on(!suspects).await? => {
                Some(Report::Grounded { line })
            }
            _ => Some(Report::Unclear),
        };
        self.fail_on(fault)?;

        // The driver allows for a rise time only on GPIO.
        if is_open_drain && D::Link::SPACING == Spacing::Delay {
            for _ in 0..RISE_TIME_TRIALS {
                self.send(Run::new(Action::PowerDown, 0, Wait::None), 0).await?;
                let low = self.sample_idle(Action::ReadStatus).await?;
                self.fail_if(low != 0, Report::SlowLines)?;
            }
        }
        Ok(())
    }

    /// Sets RS and R/W as for `read`, leaves E low, and returns the data lines that are low.
    async fn sample_idle(&mut self, read: Action) -> Outcome<D, u8> {
        Ok(!self.send(Run::new(read, 0, Wait::None), 0).await? & Self::WIRED)
    }
}
