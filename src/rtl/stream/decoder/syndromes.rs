//! The syndrome accumulators.

use super::context::Context;
use crate::rtl::parts::{Bus, Interface, LinearMap, Module, Pipelining, Signal};
use askama::Template;

/// From a beat to the sums that include it. Its `addends` come from a map, or are the symbol itself.
pub fn clocks(addends: Option<Pipelining>) -> usize {
    addends.map_or(0, Pipelining::clocks) + 1
}

/// The accumulators of the `chosen` syndromes. If it `holds` the finished ones in registers of
/// their own, the sums can be cleared by their reset, and each bit's LUT has one input fewer.
pub fn build(
    cx: Context,
    role: &str,
    chosen: &[usize],
    pipelining: Option<Pipelining>,
    holds: bool,
) -> Interface {
    let (code, constants, clock) = (cx.code(), cx.constants, clocks(pipelining) - 1);
    let (all, lanes) = (cx.symbols(chosen.len()), cx.symbols(cx.parts().width()));
    let mut module = (cx.library.module(role, "clk"))
        .inputs([
            Signal::new("data", cx.group()).at(0),
            cx.parts_mask().at(0),
            Signal::flag("step").at(clock),
            Signal::flag("first").when(!holds).at(clock).meaning("the beat begins its codeword"),
            Signal::flag("last").when(holds).at(clock).meaning("the beat ends its codeword"),
            Signal::flag("clear").when(holds).meaning("the next beat begins one"),
        ])
        .registers(Signal::new("syndromes", all).at(clock + 1));

    // A single lane adds the same to every syndrome.
    let (outputs, purpose) = match lanes.count {
        1 => (&chosen[..1], "A symbol in the decoder's own basis."),
        _ => (chosen, "The value of one beat at each root."),
    };
    let mut addends = "data".to_string();
    if let Some(pipelining) = pipelining {
        let matrix = constants.addends(code, outputs.iter().copied(), |x| cx.inward(x));
        let role = format!("{role}_addends");
        let map = LinearMap::of_symbols(&role, purpose, cx.m()).pipelined(pipelining);
        let block =
            cx.library.linear_map(map, &matrix).named("addends").at(0).link("out", "addends");
        module.add(if cx.parts().count > 1 {
            block.assigned("in")
        } else {
            block.link("in", "data")
        });
        addends = module.align("addends", clock);
    }
    let addends = Bus::repeat(chosen.len() / outputs.len(), &addends);
    let own = module.time_slots(Signal::new("syndromes_q", all).into(), cx.layout().slots, "step");
    let steps: Vec<_> = chosen.iter().map(|&j| constants.syndrome_step(code, j)).collect();
    let (sums, crowding) =
        if holds { ("sums_q".into(), 1) } else { (format!("{own}syndromes_q"), 2) };
    module.scale("stepped", &sums, cx.field(), &steps, crowding);
    module.finish(SyndromesTemplate { module: &module, cx, all, lanes, addends })
}

#[derive(Template)]
#[template(path = "decoder/syndromes.v", escape = "none")]
struct SyndromesTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    all: Bus,
    lanes: Bus,
    addends: String,
}
