//! What takes the solver's place in a code that corrects one error, or none.

use super::Context;
use crate::gf::Matrix;
use crate::rtl::parts::{Interface, LinearMap, Module, Multiplier, Signal};
use crate::rtl::stream::plan::DecoderPlan;
use askama::Template;

/// The test of a third syndrome takes a multiplier, and so a clock.
pub fn clocks(plan: &DecoderPlan) -> usize {
    usize::from(plan.steps == 3)
}

pub fn build(cx: Context, mut module: Module) -> Interface {
    let (library, all, clocks) = (cx.library, cx.symbols(cx.plan.steps), clocks(cx.plan));
    module.align_as("valid", "in_valid", clocks);
    module.align_as("syndromes", "in_syndromes", clocks);
    if cx.plan.steps == 3 {
        let syndrome = |index| all.item("in_syndromes", index);
        let matrix = Matrix::of_symbol(cx.m(), |x| cx.field().mul(x, x));
        let map = LinearMap::of_symbols("square", "A symbol's square, which is linear.", cx.m());
        module.add(
            library
                .linear_map(map.crowded(1), &matrix)
                .named("square")
                .link("in", syndrome(1))
                .link("out", "square"),
        );
        let multiplier = Multiplier::of_symbols(library, cx.field()).named("multiplier");
        module.add(multiplier.link("a", syndrome(0)).link("b", syndrome(2)));
        module.knows(Signal::new("residue_q", cx.symbol()));
    }
    let (value, _) = cx.constants.single_error(cx.code());
    module.finish(DirectTemplate { module: &module, cx, r: cx.plan.steps, value })
}

#[derive(Template)]
#[template(path = "decoder/solver/direct.v", escape = "none")]
struct DirectTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    r: usize,
    /// The syndrome that gives the error's value.
    value: usize,
}
