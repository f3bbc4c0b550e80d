//! The errors of the extension symbols.

use super::context::Context;
use super::syndromes;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Interface, LinearMap, Module, Signal, Signals};
use crate::rtl::stream::plan::{DecoderPlan, Part};
use askama::Template;

/// From the other errors to all of them; the flags for changes take one more.
pub fn clocks(plan: &DecoderPlan) -> usize {
    plan.pipelines.extension.map_or(0, |addends| syndromes::clocks(Some(addends)))
}

pub fn build(cx: Context) -> Interface {
    let (code, field, clocks) = (cx.code(), cx.field(), clocks(cx.plan));
    let symbols = ["received", "body_errors"].map(|name| Signal::new(name, cx.group()));
    let mut module = (cx.library.module("extension", "clk run"))
        .inputs((cx.search_controls().without("rejected") + Signals::from(symbols)).at(0))
        .outputs(Signal::new("errors", cx.group()).at(clocks))
        .registers(
            Signal::new("changes", cx.rows()).at(clocks + 1).meaning("the error is not zero"),
        );

    let parts = Part::all(code).split_off(1);
    let chosen: Vec<_> = parts.iter().filter_map(|part| part.only).collect();
    let sums =
        syndromes::build(cx, "extension_syndromes", &chosen, cx.plan.pipelines.extension, false);
    module.add(
        (sums.named("syndromes").at(0).link("step", "run"))
            .assigned("data")
            .link("parts", "{tails, live}"),
    );
    let matrix = Matrix::of_symbols(cx.m(), parts.len(), parts.len(), |tail, sum, x| {
        let row = parts[tail].rows.start % cx.layout().rows;
        let weight = cx.constants.weight(code, chosen[tail], &parts[tail], row);
        if tail == sum { cx.outward(field.mul(x, field.inverse(weight))) } else { 0 }
    });
    let purpose = "Each syndrome over the weight that its extension symbol has in it.";
    let map = LinearMap::of_symbols("unweighted", purpose, cx.m()).crowded(2);
    let block = cx.library.linear_map(map, &matrix).named("unweighted");
    module.add(block.link("in", "syndromes").link("out", "tail_errors"));

    module.align_as("tail_rows", "tails", clocks);
    module.align_as("other_errors", "body_errors", clocks);
    let (rows, group) = (cx.rows(), cx.group());
    module.finish(ExtensionTemplate { module: &module, rows, group, tails: parts.len() })
}

#[derive(Template)]
#[template(path = "decoder/extension.v", escape = "none")]
struct ExtensionTemplate<'a> {
    module: &'a Module<'a>,
    rows: Bus,
    group: Bus,
    tails: usize,
}
