//! The program that the others are measured against.

#![no_std]
#![no_main]

board::program!(u8, {
    board::text();
});
