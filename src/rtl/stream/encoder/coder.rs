//! The three ways to compute parity, behind one interface.

use super::Context;
use crate::rtl::parts::{Bus, Delay, Function, Gate, Signal, text};
use crate::rtl::stream::divider::Divider;
use crate::rtl::stream::plan::Coder;
use askama::Template;
use std::ops::Range;

#[derive(Template)]
#[template(path = "encoder/tapped.v", escape = "none")]
struct Tapped<'a> {
    cx: &'a Context<'a>,
    module: String,
    /// The lanes that the last message beat uses, and the others if there are any.
    used: usize,
    spare: Option<Bus>,
    /// The map for what the data adds outside the divider's loop, and the lanes that it takes.
    bypass: Option<(String, Range<usize>)>,
    /// The input register, and any further stages that wait for the bypass.
    carried: Vec<Signal>,
    sources: Vec<String>,
    beat_wait: Delay,
    /// All but the last of those stages, for the flags that the divider's controls are made from.
    control_wait: Option<Delay>,
    /// Keeps the valid flag in step with the registers after the divider.
    output_wait: Option<Delay>,
    divider: Divider,
}

#[derive(Template)]
#[template(path = "encoder/ragged.v", escape = "none")]
struct Ragged<'a> {
    cx: &'a Context<'a>,
    module: String,
    product: Bus,
    divide: Function,
    multiply: Function,
    gate: Gate,
}

#[derive(Template)]
#[template(path = "encoder/cascade.v", escape = "none")]
struct Cascade<'a> {
    cx: &'a Context<'a>,
    module: String,
    all: Bus,
    count: Bus,
    /// The steps of a running sum that doubles its reach each time.
    doublings: u32,
    recall: Option<Delay>,
    times_roots: Function,
}

pub(super) fn add(cx: &Context) -> String {
    let (library, beat, m, r) = (cx.library, cx.beat, cx.beat.unit, cx.spec.code.r());
    let division = cx.plan.division(cx.spec);
    library.add("coder", |module| match cx.plan.coder {
        Coder::Tapped { spare_lanes, bypass, restarts, input_clocks, output_clocks } => {
            let divider = Divider::new(library, &division, m, cx.plan.turns, restarts);
            let mut carried = Vec::from_iter(restarts.then(|| Signal::flag("first")));
            if spare_lanes > 0 {
                carried.extend([Signal::flag("message_end"), Signal::new("dividend", divider.fed)]);
            }
            carried.push(Signal::new("data", beat));
            let bypass = bypass.map(|pipelining| {
                let purpose =
                    "What some lanes add to the remainder, other than through the feedback.";
                (
                    library.linear_map("bypass", purpose, &division.bypass(), m, pipelining),
                    division.bypassed(),
                )
            });
            let flags =
                |width, clocks| (clocks > 0).then(|| library.delay(Bus::bits(width), clocks, true));
            let source = |signal: &Signal| match signal.name.as_str() {
                "dividend" => beat.part("aligned", 0..divider.fed.count),
                name => format!("in_{name}"),
            };
            let tapped = Tapped {
                cx,
                module,
                used: beat.count - spare_lanes,
                spare: (spare_lanes > 0).then(|| Bus::new(spare_lanes, m)),
                bypass,
                beat_wait: library.delay(Signal::joint_bus(&carried), input_clocks, false),
                sources: carried.iter().map(source).collect(),
                carried,
                control_wait: flags(2, input_clocks - 1),
                output_wait: flags(1, output_clocks),
                divider,
            };
            tapped.to_string()
        }
        Coder::Ragged => {
            let divide = Function::new(
                "divide",
                "The quotient of x by the generator.",
                &division.quotient(),
                0,
            );
            let multiply =
                Function::new("times_generator", "x times the generator.", &division.product(), 1);
            Ragged { cx, module, product: multiply.output, divide, multiply, gate: Gate::new(beat) }
                .to_string()
        }
        Coder::Cascade => {
            let times_roots = Function::new(
                "times_roots",
                "Each symbol of x times its root.",
                &division.cascade(),
                0,
            );
            let (all, doublings) = (Bus::new(r, m), r.next_power_of_two().ilog2());
            let recall = library.wait(all, cx.plan.turns - 1);
            Cascade { cx, module, all, count: Bus::holding(r), doublings, recall, times_roots }
                .to_string()
        }
    })
}
