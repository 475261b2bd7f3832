//! The program that the others are measured against.

#![no_std]
#![no_main]

size::program!(u8, {
    size::text();
});
