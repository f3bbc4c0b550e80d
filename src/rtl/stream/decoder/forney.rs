//! Forney's formula, for one lane.

use super::context::Context;
use super::{chien, division};
use crate::rtl::parts::{Block, Signal, text, verilog};
use crate::rtl::stream::plan::DecoderPlan;

/// From the Chien search's values to the flag for a root.
pub const ROOT_CLOCKS: usize = 1;

/// And to the error.
pub fn clocks(plan: &DecoderPlan) -> usize {
    division::clocks(plan.inversion, plan.m)
}

pub fn block(cx: Context) -> Block {
    let live = Signal::flag("live").when(cx.search_controls().has("live"));
    // Only an erased symbol can be a root and yet be right. Extension symbols have their own test.
    let change = Signal::flag("change").when(cx.spec.erasures && cx.code().extend() == 0);
    let mut module = (cx.library.module("forney", "clk run"))
        .inputs((chien::values(cx) + live.meaning("the lane lies within the codeword")).at(0))
        .registers(Signal::flag("root").at(ROOT_CLOCKS))
        .outputs([
            change.at(ROOT_CLOCKS).meaning("the error will not be zero"),
            Signal::new("error", cx.symbol()).at(clocks(cx.plan)),
        ]);
    let denominator = if module.has("denominator") { "denominator" } else { "odd" };
    let division = division::for_forney(cx).named("division").link("denominator", denominator);
    module.add(division.link("wanted", "root_q").link("quotient", "error"));
    let is_root = text::all(&[text::when(module.has("live"), "live"), "even == odd"]);
    verilog!(module, "decoder/forney.v", is_root: String)
}
