//! Where a solver's erasures come from: the list, the punctured symbols, or both.

use super::Context;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Interface, LinearMap, Module, Multiplier, Signal, Signals};
use crate::rtl::stream::plan::Part;
use askama::Template;

fn interface<'a>(cx: Context<'a>, role: &str, sources: Signals) -> Module<'a> {
    (cx.library.module(role, "clk run"))
        .inputs(sources.prefixed("in_") + ["load", "pop"].map(Signal::flag))
        .outputs([Signal::flag("erasure_pending"), Signal::new("erasure_locator", cx.symbol())])
}

pub fn build(cx: Context) -> Interface {
    if !cx.plan.finds_end() {
        return listed(cx);
    }
    let sources = cx.erasure_list() + Signal::new("after_end", cx.symbol());
    let mut module = interface(cx, "punctures", sources)
        .outputs(Signal::flag("too_many_erasures").when(cx.spec.erasures));
    module.scale("next_place", "place_q", cx.field(), &[cx.code().beta(1)], 2);
    if cx.spec.erasures {
        let list = listed(cx).named("list").assigned("pop");
        module
            .add(list.link("erasure_pending", "listed").link("erasure_locator", "listed_locator"));
    }
    let (punctures, count) = (cx.plan.moving_punctures, Bus::holding(cx.plan.moving_punctures));
    module.finish(PuncturesTemplate { module: &module, punctures, count })
}

fn listed(cx: Context) -> Interface {
    let (code, rows, (masks, places)) = (cx.code(), cx.layout().rows, cx.erasure_entries());
    let mut module = interface(cx, "erasure_source", cx.erasure_list().without("tail_erased"))
        .registers(Signal::flag("too_many_erasures"));
    if masks.unit > 1 {
        let parts = Part::all(code);
        // The first extension symbol has the locator 0.
        let factor = |flag: usize| match &parts[flag / rows] {
            Part { only: Some(_), .. } => 0,
            part => code.beta((flag % rows) as i64 + part.offset),
        };
        let row = |bit| (0..masks.unit).filter(|&flag| factor(flag) >> bit & 1 == 1).collect();
        let matrix = Matrix { inputs: masks.unit, rows: (0..code.m()).map(row).collect() };
        let purpose = "The locator of the one row that is flagged, relative to that of row 0.";
        let map = LinearMap::of_bits("row_locator", purpose).crowded(1);
        let block = cx.library.linear_map(map, &matrix).named("row_locator");
        module.add(block.assigned("in").link("out", "row_locator"));
        module.add(
            (Multiplier::of_symbols(cx.library, cx.field()).named("multiplier"))
                .link("a", places.item("places_q", 0))
                .link("b", "row_locator")
                .link("product", "erasure_locator"),
        );
    }
    module.finish(ErasureSourceTemplate { module: &module, masks, places })
}

#[derive(Template)]
#[template(path = "decoder/solver/punctures.v", escape = "none")]
struct PuncturesTemplate<'a> {
    module: &'a Module<'a>,
    punctures: usize,
    count: Bus,
}

#[derive(Template)]
#[template(path = "decoder/solver/erasure_source.v", escape = "none")]
struct ErasureSourceTemplate<'a> {
    module: &'a Module<'a>,
    masks: Bus,
    places: Bus,
}
