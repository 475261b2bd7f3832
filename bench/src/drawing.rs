//! The processor cycles of drawing into a 20x4 frame, and of `Lite::show`, counted in emulators.

use crate::cycles::PROCESSORS;
use crate::table::{slashed, Table};
use anyhow::Result;
use hd44780_lcd::{profile, sim::Module};

/// A program in `firmware/`, which measures a small input as its figure 1 and a large input as its
/// figure 2.
struct Case {
    program: &'static str,
    call: &'static str,
    inputs: &'static str,
    /// What the display must show at the end.
    text: &'static str,
}

const CASES: [Case; 4] = [
    Case {
        program: "draw-menu",
        call: "`Navigator::run`",
        inputs: "a turn of the knob, with 4 / 40 rows",
        text:
            " Fan 1         50 %↑\n Fan 2         50 %\n Heater        50 %\n>Lamp A        50 %↓",
    },
    Case {
        program: "draw-console",
        call: "`Console::feed`",
        inputs: "a line of 12 bytes / a coloured log of 1 KiB",
        text: "[ ok ] link up\n[warn] 41°C in the c\nabinet\n12 of 12 nodes",
    },
    Case {
        program: "draw-write",
        call: "`write!`",
        inputs: "one number / a page with seven numbers",
        text:
            "Air  23°C   RH  61 %\nTank  1480 l  pH 6.4\nVent open   fan auto\nNext watering  07:05",
    },
    Case {
        program: "draw-lite",
        call: "`Lite::show`",
        inputs: "English / accents, a bar and arrows",
        text: "Cafe pret a 64°C   ↑\nCreme brulee  12 min\n████████▍\nDegivrage termine  ↓",
    },
];

pub fn measure() -> Result<Table> {
    let mut table = Table::new(&["call", "input", PROCESSORS[0].1, PROCESSORS[1].1]);
    for Case { program, call, inputs, text } in CASES {
        let mut row = vec![call.to_string(), inputs.to_string()];
        for (processor, name) in PROCESSORS {
            let (module, case) = (Module::new(profile::LCD2004), format!("{call}, {name}"));
            let counts = processor.count(program, &module)?;
            let [small, large] = [1, 2].map(|number| counts.figures[&number].cycles);
            table.limit(format!("{case}, small"), small);
            table.limit(format!("{case}, large"), large);
            let shown = module.text();
            table.require(shown == text, &case, format!("{text:?}, but got {shown:?}"));
            table.require(module.violations().is_empty(), &case, "no timing violation");
            row.push(slashed([small, large]));
        }
        table.add_row(row);
    }
    Ok(table)
}
