//! The same work as the `print-*` programs, with the crate lcd.

#![no_std]
#![no_main]

board::program!(lcd::Display<board::peers::Wiring>, {
    board::peers::started_lcd().print(board::text());
});
