//! An empty program. The benchmark subtracts its size from that of the others.

#![no_std]
#![no_main]

board::program!(u8, {
    board::text();
});
