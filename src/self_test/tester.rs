//! Raw access to the module. The self-test can trust neither the busy flag nor the start-up, so it
//! sends each byte by itself and waits far longer than any module needs.

use super::Report;
use crate::controller::chip::Wiring;
use crate::controller::script::{Operation, SentAs};
use crate::controller::wait::Wait;
use crate::error::Error;
use crate::protocol::link::{Answer, Link};
use crate::protocol::run::{Action, Run};
use crate::protocol::{job::Job, script, Protocol};

/// Sets of data lines. In every such set, bit 0 is DB0.
pub const ALL_LINES: u8 = 0xFF;
pub const HIGH_LINES: u8 = 0xF0;

/// The blocking or the async driver.
pub trait Driver {
    type Link: Link;
    type Error;

    fn parts(&mut self) -> (&mut Protocol, &Self::Link);

    /// Carries out a job without starting the controller first.
    async fn run_unstarted(&mut self, job: &mut dyn Job) -> Result<(), Error<Self::Error>>;
}

/// Why the test ends early.
pub enum Stop<E> {
    /// `Tester::report` has the fault. Passing it up through every `?` costs an AVR much flash.
    Fault,
    Error(Error<E>),
}

pub type Outcome<D, T = ()> = Result<T, Stop<<D as Driver>::Error>>;

/// A byte to write.
#[derive(Clone, Copy)]
pub enum Byte {
    Command(u8),
    Data(u8),
}

pub struct Tester<'a, D> {
    pub driver: &'a mut D,
    /// The enable line of the controller that is being tested.
    pub enable: u8,
    pub report: Report,
}

// Without the `inline(never)` attributes, the test does not fit an Uno at `opt-level = 3`.
impl<D: Driver> Tester<'_, D> {
    pub const IS_EIGHT_BIT: bool = D::Link::WIRING.contains(Wiring::EIGHT_BIT);
    pub const WIRED: u8 = if Self::IS_EIGHT_BIT { ALL_LINES } else { HIGH_LINES };

    pub fn protocol(&mut self) -> &mut Protocol {
        self.driver.parts().0
    }

    /// Ends the test with the report `fault`, if `has_failed`.
    pub fn fail_if(&mut self, has_failed: bool, fault: Report) -> Outcome<D> {
        if has_failed {
            self.report = fault;
            return Err(Stop::Fault);
        }
        Ok(())
    }

    pub fn fail_on(&mut self, fault: Option<Report>) -> Outcome<D> {
        fault.map_or(Ok(()), |fault| self.fail_if(true, fault))
    }

    /// A run for the controller that is being tested.
    pub fn run(&self, action: Action) -> Run {
        Run::new(action, self.enable, Wait::None)
    }

    /// Sends a run and then waits for at least `pause_us`. Returns the byte that was read, if any.
    #[inline(never)]
    pub async fn send(&mut self, run: Run, pause_us: u32) -> Outcome<D, u8> {
        let mut run = Some(run);
        let mut job = |protocol: &mut Protocol, _: &mut [u8]| {
            protocol.ignore_busy_flag();
            run.take().inspect(|_| protocol.pause(pause_us))
        };
        self.driver.run_unstarted(&mut job).await.map_err(Stop::Error)?;
        Ok(if let Answer::Byte(byte) = self.protocol().answer { byte } else { 0 })
    }

    /// Like `send`, with a wait that depends neither on the busy flag nor on a tight `Timing`.
    #[inline(never)]
    pub async fn send_slowly(&mut self, mut run: Run) -> Outcome<D, u8> {
        run.wait = if run.wait.is_long() { Wait::FirstSync } else { Wait::Sync };
        if let Action::Command(byte) = run.action {
            run.action = Action::RawCommand(byte);
        }
        let pause_us = Wait::Sync.us(&self.protocol().timing);
        self.send(run, pause_us).await
    }

    /// Sends the operations of a script, up to the first that `goes_on` refuses.
    #[inline(never)]
    pub async fn send_script(
        &mut self,
        operations: &[Operation],
        goes_on: fn(SentAs) -> bool,
    ) -> Outcome<D> {
        for operation in operations.iter().take_while(|operation| goes_on(operation.sent_as)) {
            if let Some(run) = script::run_if_due(operation, self.protocol(), D::Link::WIRING) {
                self.send_slowly(run).await?;
            }
        }
        Ok(())
    }

    /// Writes a byte `times` times. It waits after each nibble, because a controller that is still
    /// in 8-bit mode executes each strobe as a byte.
    #[inline(never)]
    pub async fn write(&mut self, byte: Byte, times: u16) -> Outcome<D> {
        let strobes = match byte {
            Byte::Command(byte) => [Action::Sync(byte), Action::Sync(byte << 4)],
            Byte::Data(byte) => [Action::DataStrobe(byte), Action::DataStrobe(byte << 4)],
        };
        for _ in 0..times {
            for &strobe in &strobes[..if Self::IS_EIGHT_BIT { 1 } else { 2 }] {
                self.send_slowly(self.run(strobe)).await?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    pub async fn read_status(&mut self) -> Outcome<D, u8> {
        self.send(self.run(Action::ReadAddress), 0).await
    }
}
