//! Pages of eighty different letters on a 20x4.

#![no_std]
#![no_main]

board::pages!(LCD2004, LATIN, board::texts::EIGHTY_LETTERS);
