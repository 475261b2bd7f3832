//! The Russian pages, twice side by side on a 40x4.

#![no_std]
#![no_main]

board::pages!(LCD4004, CYRILLIC, board::texts::RUSSIAN, board::Pin(2));
