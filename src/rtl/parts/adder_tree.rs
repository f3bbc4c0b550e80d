//! The sum of many small numbers.

use super::{Bus, Interface, Library, Module, Signal, text};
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
    pub fn direct_if(is_direct: bool) -> Self {
        if is_direct { Self::Direct } else { Self::Pipelined }
    }

    pub fn clocks(self, addends: usize) -> usize {
        (0..).take_while(|&level| self == Self::Pipelined && FAN_IN.pow(level) < addends).count()
    }
}

/// A level's sums, each as a part of the signal and its addends.
type Level = (Signal, Vec<(String, Vec<String>)>);

impl Library {
    /// Sums two or more `addends`, modulo the size of `total`.
    pub fn adder_tree(&self, addends: Bus, total: Bus, summing: Summing) -> Interface {
        let registered = summing == Summing::Pipelined;
        let (mut source, mut levels) = (Signal::new("addends", addends), Vec::new());
        let module = self
            .module("adder_tree", text::when(registered, "clk run"))
            .inputs(source.clone().at(0))
            .outputs(Signal::new("total", total).at(summing.clocks(addends.count)));
        let mut most = (1 << addends.unit) - 1;
        while source.bus.count > 1 {
            most *= FAN_IN.min(source.bus.count);
            let sum = Bus::bits(Bus::holding(most).width().min(total.width()));
            let term = |i| sum.extend(&source.bus.item(&source.name, i), source.bus.unit);
            let terms: Vec<_> = (0..source.bus.count).map(term).collect();
            let name = format!("level{}{}", levels.len() + 1, text::when(registered, "_q"));
            let bus = Bus::new(terms.len().div_ceil(FAN_IN), sum.width());
            let groups = terms.chunks(FAN_IN).enumerate();
            let sums = groups.map(|(i, group)| (bus.item(&name, i), group.to_vec())).collect();
            source = Signal::new(name, bus);
            levels.push((source.clone(), sums));
        }
        let (result, count) = (total.extend(&source.name, source.bus.width()), addends.count);
        module.finish(AdderTreeTemplate {
            module: &module,
            count,
            total,
            registered,
            levels,
            result,
        })
    }
}

#[derive(Template)]
#[template(path = "parts/adder_tree.v", escape = "none")]
struct AdderTreeTemplate<'a> {
    module: &'a Module<'a>,
    count: usize,
    total: Bus,
    registered: bool,
    levels: Vec<Level>,
    result: String,
}
