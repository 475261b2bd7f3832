//! The lines' history as a Value Change Dump.

use crate::sim::board::wires::LINES;
use crate::sim::module::Module;
use core::fmt::Write;
use std::string::String;

impl Module {
    /// The levels of all lines as a VCD file, for GTKWave or PulseView: the latest million
    /// changes at most. A slowly rising line shows as high from the moment that it is released.
    pub fn to_vcd(&self) -> String {
        let board = self.board();
        let lines = || LINES.into_iter().zip('a'..);
        let mut vcd = String::from("$timescale 1ns $end\n$scope module lcd $end\n");
        for (line, id) in lines() {
            let _ = writeln!(vcd, "$var wire 1 {id} {line:?} $end");
        }
        vcd += "$upscope $end\n$enddefinitions $end\n";
        let mut last: Option<(u64, u16)> = None;
        for &(time, levels) in &board.wires.history {
            if last.map(|(last_time, _)| last_time) != Some(time) {
                let _ = writeln!(vcd, "#{time}");
            }
            let changed = last.map_or(u16::MAX, |(_, last_levels)| last_levels ^ levels);
            for (line, id) in lines().filter(|(line, _)| changed & line.bit() != 0) {
                let _ = writeln!(vcd, "{}{id}", u8::from(levels & line.bit() != 0));
            }
            last = Some((time, levels));
        }
        let _ = writeln!(vcd, "#{}", board.now + 1);
        vcd
    }
}
