//! The sum of many small numbers, as a tree.

use super::{Bus, Library, Signal, text};
use askama::Template;

/// Addends that one clock sums.
const FAN_IN: usize = 4;

/// Whether each level of the tree has registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Summing {
    Pipelined,
    Direct,
}

impl Summing {
    pub fn clocks(self, addends: usize) -> usize {
        (0..).take_while(|&level| self == Self::Pipelined && FAN_IN.pow(level) < addends).count()
    }
}

#[derive(Template)]
#[template(path = "parts/tally.v", escape = "none")]
struct Tally<'a> {
    module: String,
    purpose: &'a str,
    addends: Bus,
    total: Bus,
    registered: bool,
    levels: Vec<Level>,
    result: String,
}

struct Level {
    signal: Signal,
    /// Pairs of a part of the signal and its value.
    sums: Vec<(String, String)>,
}

impl Library {
    /// Sums two or more `addends`, modulo the size of `total`.
    pub fn tally(
        &self,
        role: &str,
        purpose: &str,
        addends: Bus,
        total: Bus,
        summing: Summing,
    ) -> String {
        let registered = summing == Summing::Pipelined;
        let (mut source, mut levels) = (Signal::new("addends", addends), Vec::new());
        let mut most = (1 << addends.unit) - 1;
        while source.bus.count > 1 {
            most *= FAN_IN.min(source.bus.count);
            let sum = Bus::bits(Bus::holding(most).width().min(total.width()));
            let term = |i| sum.extend(&source.bus.item(&source.name, i), source.bus.unit);
            let terms: Vec<_> = (0..source.bus.count).map(term).collect();
            let name = format!("level{}{}", levels.len() + 1, if registered { "_q" } else { "" });
            let bus = Bus::new(terms.len().div_ceil(FAN_IN), sum.width());
            let groups = terms.chunks(FAN_IN).enumerate();
            let sums =
                groups.map(|(i, group)| (bus.item(&name, i), text::join(group, " + "))).collect();
            source = Signal::new(name, bus);
            levels.push(Level { signal: source.clone(), sums });
        }
        let result = total.extend(&source.name, source.bus.width());
        self.add(role, |module| Tally {
            module,
            purpose,
            addends,
            total,
            registered,
            levels,
            result,
        })
    }
}
