//! Forney's formula, for one lane.

use super::context::Context;
use super::{chien, division};
use crate::rtl::parts::{Bus, Interface, Module, Signal, Signals, text};
use crate::rtl::stream::plan::DecoderPlan;
use askama::Template;

/// From the Chien search's values to the flag for a root.
pub const ROOT_CLOCKS: usize = 1;

/// And to the error.
pub fn clocks(plan: &DecoderPlan) -> usize {
    division::clocks(plan.inversion, plan.m)
}

/// The division starts `wait` clocks late.
pub fn build(cx: Context, wait: usize) -> Interface {
    let live = Signal::flag("live").when(cx.search_controls().has("live"));
    // Only an erased symbol can be a root and yet be right. Extension symbols have their own test.
    let change = Signal::flag("change").when(cx.spec.erasures && cx.code().extend() == 0);
    let mut module = (cx.library.module("forney", "clk run"))
        .inputs((chien::values(cx) + live.meaning("the lane lies within the codeword")).at(0))
        .registers(Signal::flag("root").at(ROOT_CLOCKS))
        .outputs([
            change.at(ROOT_CLOCKS).meaning("the error will not be zero"),
            Signal::new("error", cx.symbol()).at(wait + clocks(cx.plan)),
        ]);
    let denominator = if module.has("denominator") { "denominator" } else { "odd" };
    let division =
        division::for_forney(cx).named("division").at(wait).link("denominator", denominator);
    module.add(division.link("wanted", "root_q").link("quotient", "error"));
    let halves_cancel = halves_cancel(cx, &mut module);
    let is_root = text::all(&[text::when(module.has("live"), "live"), &halves_cancel]);
    module.finish(ForneyTemplate { module: &module, is_root })
}

/// The condition that the locator's halves are equal. Where the LUTs are known, each compares all that it can.
fn halves_cancel(cx: Context, module: &mut Module) -> String {
    let Some(pairs) = cx.spec.lut_inputs.map(|size| size / 2).filter(|&pairs| cx.m() > 2 * pairs)
    else {
        return "even == odd".into();
    };
    let (bits, kept) =
        (Bus::bits(cx.m()), (cx.m() - usize::from(cx.m() % pairs == 1)).div_ceil(pairs));
    let equal = |first: usize| {
        let [even, odd] = ["even", "odd"].map(|it| bits.part(it, first..cx.m().min(first + pairs)));
        format!("{even} == {odd}")
    };
    let mut parts: Vec<_> = (0..cx.m()).step_by(pairs).map(equal).collect();
    let rest = parts.split_off(kept).concat();
    let inputs = Signals::from(["even", "odd"].map(|it| Signal::new(it, cx.symbol())));
    let (purpose, output) =
        ("Compares two symbols, a few bits in each LUT.", Signal::new("equal", Bus::bits(kept)));
    module.add(
        cx.library
            .lut_level("comparator", purpose, inputs, output, parts, !rest.is_empty())
            .named("comparator"),
    );
    text::all(&["&equal", &rest])
}

#[derive(Template)]
#[template(path = "decoder/forney.v", escape = "none")]
struct ForneyTemplate<'a> {
    module: &'a Module<'a>,
    is_root: String,
}
