//! The serial decoder, for slow links: one multiplier, and all state in RAM.
//!
//! The framer takes a block into the buffer and sends it from there. In between, the control steps
//! through the algorithm, with the position as its pointer into the buffer and the arithmetic as
//! its calculator.
//!
//! `numbers` has the sizes and constants, and `schedule` counts the clocks. From those clocks and
//! from `area`, `plan` decides whether this decoder is built.

mod area;
mod arithmetic;
mod buffer;
mod context;
mod control;
mod framer;
mod numbers;
mod plan;
mod position;
mod schedule;
mod status;

pub use plan::Plan;

use super::parts::{Interface, Library, Module};
use super::stream::histogram;
use super::wrappers;
use crate::code::{Core, Spec};
use askama::Template;
use context::Context;

/// Adds the decoder to `library`, with the modules within it.
pub fn build(library: &Library, spec: &Spec, plan: &Plan) -> Interface {
    let cx = Context { library, spec, numbers: &plan.numbers };
    wrappers::around(library, spec, Core::Decoder, |module| connect(cx, module))
}

fn connect(cx: Context, mut module: Module) -> Interface {
    // The blocks answer each other, so the wires back to an earlier one are declared first.
    module.declare(cx.place_and_way() + cx.way_flags() + cx.verdict() + cx.walk());
    module.declare(cx.rewriting() + cx.sum() + cx.sum_flags() + cx.bad());
    module.add(framer::build(cx).named("framer"));
    module.add(position::build(cx).named("position"));
    module.add(buffer::build(cx).named("buffer"));
    module.add(control::build(cx).named("control"));
    module.add(arithmetic::build(cx).named("arithmetic"));
    module.add(status::build(cx).named("status"));
    if cx.spec.histogram > 0 {
        let histogram = histogram::build(cx.library, cx.spec, 1, cx.changes()).named("histogram");
        let histogram = histogram.link("run", "1'b1").link("clear", "stat_clear");
        module.add(histogram.link("histogram", "stat_histogram"));
    }
    module.finish(DecoderTemplate { module: &module })
}

#[derive(Template)]
#[template(path = "serial/decoder.v", escape = "none")]
struct DecoderTemplate<'a> {
    module: &'a Module<'a>,
}
