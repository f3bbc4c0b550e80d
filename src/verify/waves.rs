//! A waveform, as a value change dump. rsgen writes it, so that it is the same for every simulator.

use crate::rtl::parts::Signal;
use std::fmt::Write;

/// Nanoseconds of each clock.
const PERIOD: usize = 10;

/// Some bits of a sampled signal, under a name of their own.
struct Variable {
    name: String,
    /// The signal's number among the samples.
    source: usize,
    /// Its bits within that signal's text, which has the highest first.
    digits: std::ops::Range<usize>,
}

/// A vector of symbols gets a variable for each, since nobody can read it as one number.
fn variables(waves: &[Signal]) -> Vec<Variable> {
    let mut all = Vec::new();
    for (source, signal) in waves.iter().enumerate() {
        let (bus, width) = (signal.bus, signal.bus.width());
        if bus.has_symbols && bus.count > 1 {
            all.extend((0..bus.count).map(|index| Variable {
                name: format!("{}_{index}", signal.name),
                source,
                digits: width - (index + 1) * bus.unit..width - index * bus.unit,
            }));
        }
        all.push(Variable { name: signal.name.clone(), source, digits: 0..width });
    }
    all
}

/// Each of `samples` has a clock's number, and then the value of each of `waves` in binary.
/// A value is shown from the edge before that clock's own.
pub fn value_change_dump(module: &str, waves: &[Signal], samples: &[String]) -> String {
    let sampled = samples.first().map_or(0, |sample| sample.matches(' ').count());
    let variables = variables(&waves[..sampled.min(waves.len())]);
    let mut text =
        format!("$timescale 1ns $end\n$scope module {module} $end\n$var wire 1 c clk $end\n");
    for (number, Variable { name, digits, .. }) in variables.iter().enumerate() {
        let _ = writeln!(text, "$var wire {} v{number} {name} $end", digits.len());
    }
    text += "$upscope $end\n$enddefinitions $end\n";

    let (mut shown, mut time) = (vec![""; variables.len()], 0);
    let mut next_clock = None;
    for sample in samples {
        let words: Vec<_> = sample.split(' ').collect();
        let Ok(clock) = words[0].parse::<i64>() else { continue };
        for _ in next_clock.unwrap_or(clock)..clock {
            let _ = writeln!(text, "#{time}\n1c\n#{}\n0c", time + PERIOD / 2);
            time += PERIOD;
        }
        let _ = writeln!(text, "#{time}\n1c");
        for (number, Variable { source, digits, .. }) in variables.iter().enumerate() {
            let value = words.get(1 + source).and_then(|bits| bits.get(digits.clone()));
            if let Some(value) = value.filter(|&value| value != shown[number]) {
                let _ = match value.len() {
                    1 => writeln!(text, "{value}v{number}"),
                    _ => writeln!(text, "b{value} v{number}"),
                };
                shown[number] = value;
            }
        }
        let _ = writeln!(text, "#{}\n0c", time + PERIOD / 2);
        (time, next_clock) = (time + PERIOD, Some(clock + 1));
    }
    text + &format!("#{time}\n")
}
