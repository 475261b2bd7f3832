//! The longest time that a 20x4 needs to show the right picture again after a fault.

use crate::drivers::ours::{self, PollUntil, Show};
use crate::drivers::Wiring;
use crate::stopwatch::{self, TYPICAL_KHZ};
use crate::table::{slashed, Table};
use anyhow::{bail, ensure, Result};
use hd44780_lcd::{profile, sim::Module, Config, CursorStyle, Frame};
use std::time::Duration;

// The goals for a frame without a resting cursor.
const SHOW_GOAL_FRAMES: u32 = 100;
const READABLE_BROWN_OUT_GOAL_FRAMES: u32 = 8;
const POLL_GOAL_MS: u32 = 8_000;

const DISPLAY: Config = profile::LCD2004.config();
const FAULTS_A_CASE: u32 = 40;
/// The time from one frame to the next. The display is checked once in each period.
const PERIOD: Duration = Duration::from_millis(100);
const FAST_LOOP: Duration = Duration::from_micros(200);
const SLOW_LOOP: Duration = Duration::from_millis(20);
/// The display counts as recovered when it has been right for at least this many periods.
const STABLE_PERIODS: u32 = 10;
/// A display that is still wrong after this many periods fails the benchmark.
const MOST_PERIODS: u32 = 3_000;

/// It needs all eight glyph slots.
const TEXT_WITH_GLYPHS: &str = "Zażółć gęślą jaź\nPump 2   running\nSpeed   1400 rpm\nCount";
/// It needs one of the built-in glyphs of `Lite`.
const TEXT_FOR_LITE: &str = "Cellar             ↑\nPump 2   running\nSpeed   1400 rpm\nCount";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fault {
    /// The RAM, the modes and the nibble order all become random.
    Scramble,
    /// The module loses its power, and resets.
    BrownOut,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    /// One digit changes in each frame.
    Changing,
    Resting,
    RestingWithCursor,
}

#[derive(Clone, Copy)]
enum Method {
    ScreenShow,
    LiteShow,
    /// With the time that the main loop spends between two calls.
    Poll(Duration),
}

pub fn measure() -> Result<Table> {
    let mut table = Table::new(&[
        "wiring",
        "fault",
        "`show`, frames",
        "`poll` every 0.2 ms, s",
        "`poll` every 20 ms, s",
        "`Lite::show`, frames",
    ]);
    for wiring in [Wiring::Timed, Wiring::BusyFlag, Wiring::BACKPACK] {
        for (fault, name) in [(Fault::Scramble, "scramble"), (Fault::BrownOut, "brown-out")] {
            let case = format!("{wiring}, {name}");
            let mut longest = |method, content, figure: &str| -> Result<u32> {
                let longest = longest_recovery(wiring, fault, method, content)?;
                table.limit(format!("{case}, {figure}"), longest);
                Ok(longest)
            };
            let (cursor, fast, slow) =
                (Content::RestingWithCursor, Method::Poll(FAST_LOOP), Method::Poll(SLOW_LOOP));
            let show = [
                longest(Method::ScreenShow, Content::Changing, "show, frames")?,
                longest(Method::ScreenShow, cursor, "show with a cursor, frames")?,
            ];
            let fast_poll = [
                longest(fast, Content::Resting, "fast poll, ms")?,
                longest(fast, cursor, "fast poll with a cursor, ms")?,
            ];
            let slow_poll = [
                longest(slow, Content::Resting, "slow poll, ms")?,
                longest(slow, cursor, "slow poll with a cursor, ms")?,
            ];
            let lite = longest(Method::LiteShow, Content::Changing, "Lite, frames")?;

            let is_noticed = fault == Fault::BrownOut && wiring != Wiring::Timed;
            let goal = if is_noticed { READABLE_BROWN_OUT_GOAL_FRAMES } else { SHOW_GOAL_FRAMES };
            table.goal(format!("{case}, show, frames"), show[0], goal);
            table.goal(format!("{case}, fast poll, ms"), fast_poll[0], POLL_GOAL_MS);
            table.goal(format!("{case}, slow poll, ms"), slow_poll[0], POLL_GOAL_MS);
            let [fast_poll, slow_poll] = [fast_poll, slow_poll]
                .map(|times| slashed(times.map(|ms| format!("{:.1}", f64::from(ms) / 1e3))));
            table.add(&[&wiring, &name, &slashed(show), &fast_poll, &slow_poll, &lite]);
        }
    }
    Ok(table)
}

/// Injects a series of faults, and returns the longest recovery. That is in milliseconds for
/// `poll`. Otherwise it is in frames, where 1 means that the first frame after the fault is right.
fn longest_recovery(wiring: Wiring, fault: Fault, method: Method, content: Content) -> Result<u32> {
    let mut program = Program::new(wiring, method, content);
    program.await_recovery(0)?;
    let (mut most_periods, mut most_time) = (0, Duration::ZERO);
    for number in 0..FAULTS_A_CASE {
        match fault {
            Fault::Scramble => program.module.scramble(number.into()),
            Fault::BrownOut => program.module.power_cycle(),
        }
        // The pause grows from one fault to the next, so that the faults meet every part of a round
        // of upkeep. The longest recovery so far is an estimate of that round's length.
        let pause = number + most_periods * number / FAULTS_A_CASE;
        let (periods, time) = program.await_recovery(pause)?;
        (most_periods, most_time) = (most_periods.max(periods), most_time.max(time));
    }
    Ok(if let Method::Poll(_) = method { most_time.as_millis() as u32 } else { most_periods })
}

/// A main loop that keeps a frame on the display.
struct Program {
    module: Module,
    show: Show,
    method: Method,
    content: Content,
    frame: Frame<20, 4>,
    frames_shown: u32,
}

impl Program {
    fn new(wiring: Wiring, method: Method, content: Content) -> Self {
        let module = stopwatch::module(DISPLAY, TYPICAL_KHZ);
        let show = match method {
            Method::ScreenShow => ours::screen_show(&module, wiring, DISPLAY),
            Method::LiteShow => ours::lite_show(&module, wiring, DISPLAY),
            Method::Poll(pause) => {
                ours::screen_poll(&module, wiring, DISPLAY, pause, PollUntil::Elapsed(PERIOD))
            }
        };
        let mut frame = Frame::new();
        let text = if let Method::LiteShow = method { TEXT_FOR_LITE } else { TEXT_WITH_GLYPHS };
        frame.print(0, 0, text);
        if content == Content::RestingWithCursor {
            frame.set_cursor(11, 2, CursorStyle::Underline);
        }
        Self { module, show, method, content, frame, frames_shown: 0 }
    }

    /// Goes on until the display is stably right, and then for `pause` more periods. Returns the
    /// periods and the time up to the first check of that stable stretch.
    fn await_recovery(&mut self, pause: u32) -> Result<(u32, Duration)> {
        let (began, mut right_since) = (self.module.now(), None);
        for period in 1..=MOST_PERIODS {
            self.next_period();
            let now = (period, self.module.now() - began);
            right_since = self.is_right().then(|| right_since.unwrap_or(now));
            if let Some(recovery) = right_since.filter(|since| period >= since.0 + STABLE_PERIODS) {
                (0..pause).for_each(|_| self.next_period());
                ensure!(self.is_right(), "the display went wrong again without a new fault");
                return Ok(recovery);
            }
        }
        bail!("the display did not recover, and shows {:?}", self.module.rows())
    }

    fn next_period(&mut self) {
        if self.content == Content::Changing {
            self.frames_shown += 1;
            write!(self.frame.at(8, 3), "{}", self.frames_shown % 10);
        }
        if !matches!(self.method, Method::Poll(_)) {
            self.module.advance(PERIOD);
        }
        (self.show)(&self.frame);
    }

    fn is_right(&self) -> bool {
        let cursors = self.module.cursors();
        // Under `poll`, the check may fall into a refresh, which hides the cursor.
        let may_be_hidden = matches!(self.method, Method::Poll(_)) && cursors.is_empty();
        (may_be_hidden || cursors == Vec::from_iter(self.frame.cursor()))
            && self.module.rows().join("\n") == self.frame.to_string()
    }
}
