//! Counts the codewords by the number of symbols that were changed in them.

use crate::code::Spec;
use crate::rtl::parts::{Bus, Interface, Library, Module, Signal, Signals, Summing};
use crate::rtl::ports::histogram_bus;
use askama::Template;

/// Up to `groups` codewords end in one clock. Each has a count of `changes`.
pub fn build(library: &Library, spec: &Spec, groups: usize, changes: Bus) -> Interface {
    let counters = histogram_bus(spec);
    let status = Signals::from([
        Signal::flag("word_failed").meaning("at a codeword's last beat"),
        Signal::new("word_corrected", changes).meaning("the symbols changed in it"),
    ])
    .times(groups);
    let concludes = Signal::new("concludes", Bus::bits(groups))
        .meaning("a codeword ends, so its verdict counts");
    let mut module = library
        .module("histogram", "clk rst run")
        .inputs((status.clone() + concludes).at(0))
        .inputs(Signal::flag("clear"))
        .outputs(Signal::new("histogram", counters));

    // Once a verdict is taken, nothing here waits for run.
    let flags = Bus::bits(groups);
    module.delay("verdicts", &status.to_string(), status.prefixed("taken_"), 1, "1'b1");
    module.declare(Signal::new("concluded", flags));
    module.delay("taken", "concluded", Signal::new("taken", flags).control().into(), 1, "1'b1");
    let increment = Bus::holding(groups);
    if groups > 1 {
        let tree = library.adder_tree(Bus::bits(groups), increment, Summing::Pipelined);
        let tree = tree.named("sums").copies(counters.count).link("run", "1'b1");
        module.add(tree.link("addends", "hits_q").link("total", "totals"));
        let (clocks, known) =
            (1 + Summing::Pipelined.clocks(groups), Signal::flag("known").control());
        module.delay("known", "1'b1", known.into(), clocks, "1'b1");
    }
    let counter = saturating_counter(library, Bus::bits(counters.unit), increment);
    module.add(
        (counter.named("counters").copies(counters.count).link("count", "histogram"))
            .link("increment", if groups > 1 { "increments_q" } else { "hits_q" }),
    );
    let (hits, changes) = (Bus::new(counters.count, groups), Bus::new(groups, changes.width()));
    let increments = Bus::new(counters.count, increment.count);
    module.finish(HistogramTemplate { module: &module, hits, changes, increments })
}

fn saturating_counter(library: &Library, count: Bus, increment: Bus) -> Interface {
    let module = (library.module("saturating_counter", "clk rst"))
        .inputs([
            Signal::flag("clear").meaning("start again, from this increment"),
            Signal::new("increment", increment),
        ])
        .registers(Signal::new("count", count));
    let low = Bus::bits(count.count.min(increment.count));
    let sum = Bus::bits(count.count.max(increment.count) + 1);
    module.finish(SaturatingCounterTemplate { module: &module, count, increment, low, sum })
}

#[derive(Template)]
#[template(path = "decoder/histogram.v", escape = "none")]
struct HistogramTemplate<'a> {
    module: &'a Module<'a>,
    hits: Bus,
    changes: Bus,
    increments: Bus,
}

#[derive(Template)]
#[template(path = "decoder/saturating_counter.v", escape = "none")]
struct SaturatingCounterTemplate<'a> {
    module: &'a Module<'a>,
    count: Bus,
    increment: Bus,
    low: Bus,
    sum: Bus,
}
