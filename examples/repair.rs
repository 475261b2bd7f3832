//! Noise wrecks a simulated 16x2, and `repair` brings it back without clearing.
//!
//! `cargo run --example repair`

#[path = "common/terminal.rs"]
mod terminal;

use hd44780_lcd::{profile, sim::Module, widget, Frame, Screen};

fn page(litres: i32) -> Frame<16, 2> {
    let mut frame = Frame::new();
    write!(frame.at(0, 0), "Pump on {litres:>4} l ↑");
    widget::bar(&mut frame, 0, 1, 16, litres, 0..=1_000);
    frame
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let module = Module::new(profile::LCD1602);
    let mut screen = Screen::new(module.lcd());
    let mut terminal = terminal::Terminal::new();

    let mut litres = 100;
    let mut next_page = || {
        litres += 37;
        page(litres)
    };
    let faults: [(&str, &dyn Fn()); 2] = [
        ("a relay clicks: one stray pulse on E", &|| module.stray_pulse()),
        ("the module's supply dips", &|| module.power_cycle()),
    ];
    for (story, fault) in faults {
        for _ in 0..4 {
            screen.show(&next_page())?;
            terminal.draw(&module, "all is well", 400);
        }
        fault();
        for _ in 0..4 {
            terminal.draw(&module, story, 600);
            screen.show(&next_page())?;
        }
        let (frame, began) = (next_page(), module.now());
        screen.repair(&frame)?;
        assert_eq!(module.rows().join("\n"), frame.to_string());
        terminal.draw(&module, &format!("repaired in {:.1?}", module.now() - began), 2_000);
    }
    Ok(())
}
