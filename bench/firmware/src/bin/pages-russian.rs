//! Pages of Russian on a 20x4.

#![no_std]
#![no_main]

board::pages!(LCD2004, CYRILLIC, board::texts::RUSSIAN);
