//! A barrel shifter for lanes. Registers between its stages keep synthesis from breaking them into choices of two.

use super::{Bus, Library, Signal, text};
use askama::Template;
use std::ops::Range;

/// The clocks that a shift by `amount` takes. On the way up each stage brings in zeros, which a register's
/// reset gives for free. On the way down the last of several stages is left to the user's register.
pub fn shifter_clocks(amount: Bus, upward: bool) -> usize {
    (amount.width().div_ceil(2) - usize::from(!upward)).max(1)
}

#[derive(Template)]
#[template(path = "parts/shifter.v", escape = "none")]
struct Shifter {
    module: String,
    bus: Bus,
    amount: Bus,
    upward: bool,
    clocks: usize,
    stages: Vec<Stage>,
}

struct Stage {
    /// The bits of the amount that it takes, and the expression for them.
    bits: Range<usize>,
    choice: String,
    source: String,
    result: String,
    /// The register for the bits that later stages take, and its value.
    later: Option<(Signal, String)>,
}

impl Library {
    /// The stages go in the order that keeps them narrow: the finest first on the way up, and last on the way down.
    pub fn shifter(&self, role: &str, bus: Bus, amount: Bus, upward: bool) -> String {
        let (clocks, mut stages) = (shifter_clocks(amount, upward), Vec::<Stage>::new());
        let mut left = Some(Signal::new("lanes", amount));
        while let Some(Signal { name, bus: pending, .. }) = left {
            let (index, count, taken) = (stages.len(), pending.count, pending.count.min(2));
            let (now, then) = if upward {
                (0..taken, taken..count)
            } else {
                (count - taken..count, 0..count - taken)
            };
            let lowest = if upward { 2 * index } else { now.start };
            left = (!then.is_empty())
                .then(|| Signal::new(format!("lanes{}_q", index + 1), Bus::bits(then.len())));
            stages.push(Stage {
                bits: lowest..lowest + taken,
                choice: pending.part(&name, now),
                source: stages.last().map_or("in".into(), |stage| stage.result.clone()),
                result: format!("stage{}{}", index + 1, if index < clocks { "_q" } else { "" }),
                later: left.clone().map(|signal| (signal, pending.part(&name, then))),
            });
        }
        self.add(role, |module| Shifter { module, bus, amount, upward, clocks, stages })
    }
}
