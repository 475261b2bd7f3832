//! Noise wrecks a simulated 16x2, and the screen brings it back unasked, without clearing.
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
        let (frame, mut frames) = (next_page(), 0);
        while module.rows().join("\n") != frame.to_string() {
            screen.show(&frame)?;
            terminal.draw(&module, story, 150);
            frames += 1;
        }
        terminal.draw(&module, &format!("right again after {frames} frames"), 2_000);
    }
    Ok(())
}
