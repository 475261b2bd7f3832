//! The simulator's pictures and its VCD.

use crate::support::host::Host;
use hd44780_lcd::sim::{Line, Module};
use hd44780_lcd::{Config, Glyph};

fn one_cell() -> Module {
    let module = Module::new(Config::new(1, 1).unwrap());
    let mut lcd = module.lcd();
    lcd.define_glyph(0, &Glyph::from_art("##... #.... ..... ..... ..... ..... ..... ....#"))
        .unwrap();
    lcd.print("\0").unwrap();
    module
}

#[test]
fn the_terminal_picture_has_every_dot() {
    let square = "┌───────┐\n│ █▀    │\n│       │\n│       │\n│     ▄ │\n└───────┘";
    assert_eq!(one_cell().to_string(), square);
    assert_eq!(format!("{:#}", one_cell()), "┌─────┐\n│ ▛   │\n│     │\n│     │\n│   ▖ │\n└─────┘");
}

#[test]
fn the_svg_has_every_dot() {
    let svg = one_cell().to_svg();
    assert!(svg.starts_with("<svg xmlns=") && svg.ends_with("</svg>\n"), "{svg}");
    assert!(svg.contains(r#"d="M4 4.5h2M4 5.5h1M8 11.5h1""#), "{svg}");
}

#[test]
fn the_vcd_has_each_change_at_its_time() {
    let host = Host(Module::new(Config::new(8, 1).unwrap()));
    host.wait(100).set(Line::Rs, false).wait(200).pulse(500);
    let vcd = host.0.to_vcd();
    assert!(vcd.starts_with("$timescale 1ns $end\n"), "{vcd}");
    assert!(vcd.contains("$var wire 1 i Rs $end") && vcd.contains("$var wire 1 k E $end"), "{vcd}");
    assert!(vcd.ends_with("#100\n0i\n#300\n1k\n#800\n0k\n#801\n"), "{vcd}");
}
