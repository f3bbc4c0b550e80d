//! A barrel shifter. Registers between its stages keep synthesis from breaking them into choices of two.

use super::{Bus, Interface, Library, Module, Signal, text};
use askama::Template;

/// The clocks that a shift by `amount` takes. On the way up each stage brings in zeros, which a register's
/// reset gives for free. On the way down the last of several stages is left to the user's register.
pub fn shifter_clocks(amount: Bus, upward: bool) -> usize {
    (amount.width().div_ceil(2) - usize::from(!upward)).max(1)
}

struct Stage {
    result: String,
    is_register: bool,
    source: String,
    /// The bits of the amount that it takes, and each of their values with the steps that it stands for.
    choice: String,
    cases: Vec<(String, usize)>,
    /// The register for the bits that later stages take, and its value.
    later: Option<(Signal, String)>,
}

impl Library {
    /// Shifts `in` by `amount` steps of `step` bits.
    ///
    /// The stages go in the order that keeps them narrow: the finest first on the way up, and last on the way down.
    pub fn shifter(&self, bus: Bus, step: usize, amount: Bus, upward: bool) -> Interface {
        let (clocks, mut stages) = (shifter_clocks(amount, upward), Vec::<Stage>::new());
        let mut left = Some(Signal::new("amount", amount));
        while let Some(Signal { name, bus: pending, .. }) = left {
            let (index, count, taken) = (stages.len(), pending.count, pending.count.min(2));
            let (now, then) = if upward {
                (0..taken, taken..count)
            } else {
                (count - taken..count, 0..count - taken)
            };
            let lowest = if upward { 2 * index } else { now.start };
            let source = stages.last().map_or("in", |stage| &stage.result).into();
            let case = |choice: usize| (Bus::bits(taken).decimal(choice), choice << lowest);
            left = (!then.is_empty())
                .then(|| Signal::new(format!("amount{}_q", index + 1), Bus::bits(then.len())));
            stages.push(Stage {
                result: format!("stage{}{}", index + 1, text::when(index < clocks, "_q")),
                is_register: index < clocks,
                source,
                choice: pending.part(&name, now),
                cases: (0..1 << taken).map(case).collect(),
                later: left.clone().map(|signal| (signal, pending.part(&name, then))),
            });
        }
        let direction = if upward { "up" } else { "down" };
        let module = self
            .module(&format!("shifter_{direction}"), "clk run")
            .inputs([Signal::new("in", bus).at(0), Signal::new("amount", amount).at(0)])
            .outputs(Signal::new("out", bus).at(clocks));
        module.finish(ShifterTemplate { module: &module, bus, step, upward, stages })
    }
}

#[derive(Template)]
#[template(path = "parts/shifter.v", escape = "none")]
struct ShifterTemplate<'a> {
    module: &'a Module<'a>,
    bus: Bus,
    step: usize,
    upward: bool,
    stages: Vec<Stage>,
}
