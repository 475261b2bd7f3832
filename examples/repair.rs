//! Noise and a brown-out corrupt a simulated 16x2. `Screen` restores the display automatically,
//! without clearing it.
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
        ("a brown-out resets the module", &|| module.power_cycle()),
    ];
    for (caption, fault) in faults {
        for _ in 0..4 {
            screen.show(&next_page())?;
            terminal.draw(&module, "running normally", 400);
        }
        fault();
        let (frame, mut frames) = (next_page(), 0);
        while module.rows().join("\n") != frame.to_string() {
            screen.show(&frame)?;
            terminal.draw(&module, caption, 150);
            frames += 1;
        }
        terminal.draw(&module, &format!("recovered after {frames} frames"), 2_000);
    }
    Ok(())
}
