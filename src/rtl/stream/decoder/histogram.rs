//! Counts the codewords by the number of symbols that were changed in them.

use super::context::Context;
use super::verdict;
use crate::rtl::parts::{Block, Bus, Signal, Signals, Summing, verilog};
use crate::rtl::ports::histogram_bus;

pub fn block(cx: Context) -> Block {
    let (library, counters, groups) = (cx.library, histogram_bus(cx.spec), cx.layout().groups);
    let concludes =
        Signal::new("concludes", Bus::bits(groups)).meaning("the verdict is a codeword's");
    let mut module = library
        .module("histogram", "clk rst run")
        .inputs((verdict::codeword_status(cx).times(groups) + concludes).at(0))
        .inputs(Signal::flag("clear"))
        .outputs(Signal::new("histogram", counters));

    // Once a verdict is taken, nothing here waits for run.
    let increment = Bus::holding(groups);
    if groups > 1 {
        let tree = library.adder_tree(Bus::bits(groups), increment, Summing::Pipelined);
        let tree = tree.named("sums").copies(counters.count).link("run", "1'b1");
        module.add(tree.link("addends", "hits_q").link("total", "totals"));
        let (clocks, known) =
            (1 + Summing::Pipelined.clocks(groups), Signal::flag("known").control());
        module.delay("known", "1'b1", known.into(), clocks, "1'b1");
    }
    let counter = (library.module("saturating_counter", "clk rst"))
        .inputs([
            Signal::flag("clear").meaning("start again, from this increment"),
            Signal::new("increment", increment),
        ])
        .registers(Signals::from(Signal::new("count", Bus::bits(counters.unit))));
    let (count, sum) =
        (Bus::bits(counters.unit), Bus::bits(counters.unit.max(increment.count) + 1));
    let counter =
        verilog!(counter, "decoder/saturating_counter.v", count: Bus, increment: Bus, sum: Bus);
    module.add(
        (counter.named("counters").copies(counters.count).link("count", "histogram"))
            .link("increment", if groups > 1 { "increments_q" } else { "hits_q" }),
    );
    let (hits, changes) =
        (Bus::new(counters.count, groups), Bus::new(groups, cx.changes().width()));
    let increments = Bus::new(counters.count, increment.count);
    verilog!(module, "decoder/histogram.v", hits: Bus, changes: Bus, increments: Bus)
}
