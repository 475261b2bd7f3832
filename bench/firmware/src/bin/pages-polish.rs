//! Pages of Polish on a 20x4.

#![no_std]
#![no_main]

board::pages!(LCD2004, LATIN, board::texts::POLISH);
