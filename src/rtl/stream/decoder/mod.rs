//! The decoder: its blocks in the order in which a beat meets them.

mod context;
mod corrector;
mod framer;
mod output;
mod quotient;
mod search;
mod sharing;
mod signals;
mod solver;
mod survey;
mod sweep;
mod syndromes;

use super::plan::DecoderPlan;
use super::unpacker;
use crate::code::Spec;
use crate::rtl::parts::{Bus, Library, Signal, text};
use crate::rtl::ports::Ports;
use askama::Template;
use context::Context;

#[derive(Template)]
#[template(path = "decoder/decoder.v", escape = "none")]
struct Decoder<'a> {
    cx: Context<'a>,
    ports: Ports,
    is_public: bool,
    sidebands: Vec<(&'static str, Signal)>,
    framer: String,
    unpacker: Option<String>,
    survey: String,
    spreader: Option<String>,
    solver: String,
    gatherer: Option<String>,
    tags: String,
    sweep: String,
    corrector: String,
    /// The stage after the search, if there is one, and the name of its instance.
    finisher: Option<(String, &'static str)>,
    output: String,
    outputs: Vec<Signal>,
}

pub fn text(
    library: &Library,
    spec: &Spec,
    plan: &DecoderPlan,
    ports: Ports,
    is_public: bool,
) -> String {
    let cx = Context { library, spec, plan };
    let outputs =
        ports.list.iter().filter(|port| !port.is_input && port.signal.name != "s_axis_tready");
    let outputs: Vec<_> = outputs.map(|port| port.signal.clone()).collect();
    let packed_rows = spec.packed.then(|| spec.code.n());
    let tagging = "What the framer knows of each block, kept until the block's sweep.";
    let decoder = Decoder {
        cx,
        ports,
        is_public,
        sidebands: cx.sidebands(),
        framer: framer::add(cx),
        unpacker: plan
            .layout
            .regroups
            .then(|| unpacker::add(library, plan.layout, &cx.port_planes(), packed_rows, true)),
        survey: survey::add(cx),
        spreader: sharing::spreader(cx),
        solver: solver::add(cx),
        gatherer: sharing::gatherer(cx),
        tags: library.queue(
            "tags",
            tagging,
            Signal::joint_bus(&cx.tag()),
            plan.unswept_blocks(),
            0,
        ),
        sweep: sweep::add(cx),
        corrector: corrector::add(cx),
        finisher: output::finisher(cx),
        output: output::add(cx, &outputs),
        outputs,
    };
    decoder.to_string()
}
