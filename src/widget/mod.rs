//! Bars, big digits, decimals and a marquee, drawn into a [`Frame`](crate::Frame) as ordinary characters.
//!
//! They share the eight glyph slots with all other text: a bar takes one, a sparkline up to seven
//! and big digits three. On the ROMs A02 and ST0B, which lack a full block, that takes one more.
//!
//! ```
//! use hd44780_lcd::{widget, Frame};
//!
//! let mut frame = Frame::<8, 2>::new();
//! widget::bar(&mut frame, 0, 0, 8, 45, 0..=100);
//! widget::sparkline(&mut frame, 0, 1, 1, [1, 2, 4, 8, 6, 3, 0, 5], 0..=8);
//! assert_eq!(frame.to_string(), "███▋    \n▁▂▄█▆▃ ▅");
//! ```

mod bars;
mod big_digits;
mod decimal;
mod marquee;

pub use bars::{bar, sparkline, vertical_bar};
pub use big_digits::{big_digits, BigDigits};
pub use decimal::Decimal;
pub use marquee::marquee;
