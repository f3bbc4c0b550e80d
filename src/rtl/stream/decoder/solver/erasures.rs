//! Where a solver's erasures come from: the list, the punctured symbols, or both.

use super::Context;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Constants, Function, Multiplier, Signal};
use crate::rtl::stream::plan::Part;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/solver/erasure_queue.v", escape = "none")]
struct Queue<'a> {
    cx: Context<'a>,
    module: String,
    sources: Vec<Signal>,
    masks: Bus,
    places: Bus,
    /// With several flags in an entry: from one of them to its factor, and the multiplier that applies it.
    lane_picker: Option<(Function, Multiplier)>,
}

#[derive(Template)]
#[template(path = "decoder/solver/punctures.v", escape = "none")]
struct Punctures<'a> {
    cx: Context<'a>,
    module: String,
    sources: Vec<Signal>,
    count: Bus,
    next_place: String,
    queue: Option<String>,
    constants: Constants,
}

pub(super) fn add(cx: Context) -> Option<String> {
    if !cx.plan.finds_end() {
        return queue(cx);
    }
    let mut constants = Constants::default();
    Some(cx.library.add("punctures", |module| Punctures {
        cx,
        module,
        sources: cx.erasure_sources(),
        count: Bus::holding(cx.plan.moving_punctures),
        next_place: constants.times(cx.field(), cx.code().beta(1), "place_q"),
        queue: queue(cx),
        constants,
    }))
}

fn queue(cx: Context) -> Option<String> {
    let (code, rows, (masks, places)) = (cx.code(), cx.layout().rows, cx.erasure_entries());
    let build = |module| {
        let parts = Part::all(code);
        // The first extension symbol has the locator 0.
        let factor = |flag: usize| match &parts[flag / rows] {
            Part { only: Some(_), .. } => 0,
            part => code.beta((flag % rows) as i64 + part.offset),
        };
        let lane_picker = (masks.unit > 1).then(|| {
            let row = |bit| (0..masks.unit).filter(|&flag| factor(flag) >> bit & 1 == 1).collect();
            let matrix = Matrix { inputs: masks.unit, rows: (0..code.m()).map(row).collect() };
            let purpose = "The locator of the one lane set in x, relative to that of lane 0.";
            (Function::new("lane_factor", purpose, &matrix, 0), Multiplier::new(code.field()))
        });
        let mut sources = cx.erasure_sources();
        sources.retain(|signal| signal.name != "after_end");
        Queue { cx, module, sources, masks, places, lane_picker }
    };
    cx.spec.erasures.then(|| cx.library.add("erasure_queue", build))
}
