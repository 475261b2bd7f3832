//! The same work as the program `rewrite`, with the crate lcd.

#![no_std]
#![no_main]

board::program!(u8, {
    board::Delay.wait_us(50_000);
    let mut lcd = board::peers::started_lcd();
    board::rewrite(&mut lcd, |lcd, column, row, text| {
        lcd.position(column, row);
        lcd.print(text);
    });
});
