//! Checks the released data lines while E stays low, so that the module takes no part.
//!
//! A line that follows RS or R/W, or that rises too late, turns reads into writes and commands into
//! other commands. So these faults are ruled out before the first strobe.

use super::lines::only_line;
use super::tester::{fail_on, Driver, Outcome, Tester};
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
        if !self.driver.parts().1.is_open_drain() {
            return Ok(());
        }
        self.low_lines(Action::ReadData).await?;
        self.send(Run::NOTHING, SETTLING_US).await?;
        let can_rise = !self.low_lines(Action::ReadData).await?;
        let low = can_rise & self.low_lines(Action::ReadStatus).await?;
        fail_on(only_line(low).map(|line| Report::BridgedToRs { line }))?;
        let low = can_rise & self.low_lines(Action::ReadWithRwLow).await?;
        fail_on(only_line(low).map(|line| Report::BridgedToRw { line }))?;
        // The driver allows for a rise time only on GPIO.
        if D::Link::SPACING == Spacing::Delay {
            for _ in 0..RISE_TIME_TRIALS {
                self.send(Run::new(Action::PowerDown, 0, Wait::None), 0).await?;
                let low = can_rise & self.low_lines(Action::ReadStatus).await?;
                fail_on((low != 0).then_some(Report::SlowLines))?;
            }
        }
        Ok(())
    }

    /// Sets RS and R/W as for `read`, leaves E low, and returns the data lines that are low.
    pub(super) async fn low_lines(&mut self, read: Action) -> Outcome<D, u8> {
        Ok(!self.send(Run::new(read, 0, Wait::None), 0).await? & Self::WIRED)
    }
}
