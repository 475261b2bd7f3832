//! Widgets: bars, big digits, decimal numbers and a marquee. They are drawn into a
//! [`Frame`](crate::Frame) as ordinary characters.
//!
//! Widgets share the eight glyph slots with all other text. A bar needs one slot, a sparkline up to
//! seven, and big digits three. The ROMs A02 and ST0B have no full block, so on those the full
//! block needs one more slot.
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
