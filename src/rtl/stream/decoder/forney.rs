//! Forney's formula, for one lane.

use super::context::Context;
use super::{chien, division};
use crate::rtl::parts::{Bus, Interface, Module, Signal};
use crate::rtl::stream::plan::{DecoderPlan, Divisions};
use askama::Template;
use std::ops::Range;

/// From the Chien search's values to the flag for a root.
pub const ROOT_CLOCKS: usize = 1;

/// A division that works only at roots has its operands in registers of its own.
pub fn capture_clocks(plan: &DecoderPlan) -> usize {
    usize::from(plan.skips_clean && plan.divisions == Divisions::EachPosition)
}

/// The error is wanted `clocks` after the locator's values. The numerator comes `lag` clocks after those.
pub fn build(cx: Context, clocks: usize, lag: usize) -> Interface {
    let live = Signal::flag("live").when(cx.search_controls().has("live") || cx.plan.skips_clean);
    // Only an erased symbol can be a root and yet be right. Extension symbols have their own test.
    let change = Signal::flag("change").when(cx.spec.erasures && cx.code().extend() == 0);
    let captures = capture_clocks(cx.plan) > 0;
    let mut module = (cx
        .library
        .module("forney", if captures { "clk rst run" } else { "clk run" }))
    .inputs(chien::values(cx, 0, lag) + live.meaning("the position lies within the codeword").at(0))
    .registers(Signal::flag("root").at(ROOT_CLOCKS))
    .outputs([
        change.at(ROOT_CLOCKS).meaning("the error will not be zero"),
        Signal::new("error", cx.symbol()).at(clocks),
    ]);
    let divides = cx.plan.divisions == Divisions::EachPosition;
    let denominator = if module.has("denominator") { "denominator" } else { "odd" };
    if divides {
        let operands = ["numerator_q", "denominator_q"];
        module.knows(operands.map(|it| Signal::new(it, cx.symbol()).at(1).when(captures)));
        let [numerator, denominator] = if captures { operands } else { ["numerator", denominator] };
        let start = clocks - division::clocks(cx.plan.inversion, cx.m());
        let division = division::for_forney(cx)
            .named("division")
            .at(start)
            .link("denominator", denominator)
            .link("numerator", numerator);
        module.add(division.link("wanted", "root_q").link("quotient", "error"));
    } else {
        module.align_as("is_wrong", "root_q", clocks);
        module.align_as("value", "numerator", clocks);
    }
    let compared = add_comparator(cx, &mut module);
    module.finish(ForneyTemplate {
        module: &module,
        bits: Bus::bits(cx.m()),
        compared,
        divides,
        captures,
        denominator,
    })
}

/// Where the LUTs are known, each compares all the bits that it can. Returns how many they take in all.
fn add_comparator(cx: Context, parent: &mut Module) -> usize {
    let Some(pairs) = cx.spec.lut_inputs.map(|size| size / 2).filter(|&pairs| cx.m() > 2 * pairs)
    else {
        return 0;
    };
    // A single bit that is left over fits the LUT that joins the others.
    let compared = cx.m() - usize::from(cx.m() % pairs == 1);
    let parts: Vec<_> =
        (0..compared).step_by(pairs).map(|low| low..compared.min(low + pairs)).collect();
    let (bits, equal) = (Bus::bits(compared), Bus::bits(parts.len()));
    let module = (cx.library.module("comparator", "").one_lut_deep(true))
        .inputs(["a", "b"].map(|it| Signal::new(it, bits)))
        .outputs(Signal::new("equal", equal));
    let comparator = module.finish(ComparatorTemplate { module: &module, bits, equal, parts });
    let [even, odd] = ["even", "odd"].map(|it| Bus::bits(cx.m()).part(it, 0..compared));
    parent.add(comparator.named("comparator").link("a", even).link("b", odd));
    compared
}

#[derive(Template)]
#[template(path = "decoder/forney.v", escape = "none")]
struct ForneyTemplate<'a> {
    module: &'a Module<'a>,
    bits: Bus,
    compared: usize,
    divides: bool,
    captures: bool,
    denominator: &'a str,
}

#[derive(Template)]
#[template(path = "decoder/comparator.v", escape = "none")]
struct ComparatorTemplate<'a> {
    module: &'a Module<'a>,
    bits: Bus,
    equal: Bus,
    parts: Vec<Range<usize>>,
}
