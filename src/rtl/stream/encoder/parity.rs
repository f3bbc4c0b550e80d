//! The three ways to compute parity, behind one interface.

use super::context::Context;
use super::{companion, look_ahead, remainder};
use crate::rtl::parts::{Bus, Interface, LinearMap, Module, Pipelining, Signal, Signals};
use crate::rtl::stream::divider::Divider;
use crate::rtl::stream::plan::{EncoderPlan, Lfsr, Loop, Method};
use askama::Template;

/// Registers before the divider.
fn input_clocks(lfsr: Lfsr) -> usize {
    lfsr.bypass.map_or(1, Pipelining::clocks)
}

/// The clocks by which the remainder follows the divider's steps.
fn lag(lfsr: Lfsr) -> usize {
    match lfsr.form {
        Loop::Plain => 0,
        Loop::LookAhead => look_ahead::CLOCKS,
        Loop::Companion { input, output } => companion::clocks(input, output),
    }
}

pub fn clocks(plan: &EncoderPlan) -> usize {
    match plan.method {
        // The sums of several lanes are too deep to drive a port, and spare lanes wait for the step.
        Method::Lfsr(lfsr) => {
            input_clocks(lfsr)
                + lag(lfsr)
                + usize::from(plan.layout.lanes > 1)
                + usize::from(lfsr.spare_lanes > 0)
        }
        Method::LongDivision | Method::Cascade => 1,
    }
}

pub fn build(cx: Context) -> Interface {
    let beat = Signals::from([Signal::flag("valid").control(), Signal::new("data", cx.beat())]);
    let outputs = beat.prefixed("out_").at(clocks(cx.plan));
    let module = (cx.library.module("parity_generator", "clk rst run"))
        .inputs((beat + cx.controls()).prefixed("in_").at(0));
    match cx.plan.method {
        Method::Lfsr(lfsr) => with_lfsr(cx, lfsr, module, outputs),
        Method::LongDivision => long_division(cx, module.registers(outputs)),
        Method::Cascade => cascade(cx, module.registers(outputs)),
    }
}

fn with_lfsr(cx: Context, lfsr: Lfsr, module: Module, outputs: Signals) -> Interface {
    let (library, beat, division) = (cx.library, cx.beat(), &cx.plan.division(cx.spec));
    let (clock, fed) = (input_clocks(lfsr), beat.with_count(division.fed()));
    let late = Signals::from([
        Signal::flag("is_late").meaning("the beat is parity"),
        Signal::new("late_data", beat).meaning("the parity, in place of out_data"),
    ]);
    let mut module = module
        .inputs(Signal::flag("will_run"))
        .outputs(outputs + late.prefixed("out_").when(cx.has_late_parity()));
    let spare = beat.with_count(lfsr.spare_lanes);
    module.knows(Signal::new("taken", beat).at(0));
    if let Some(pipelining) = lfsr.bypass {
        let purpose = "What some lanes add to the remainder, other than through the feedback.";
        let map = LinearMap::of_symbols("bypass", purpose, beat.unit).pipelined(pipelining);
        let block = library.linear_map(map, &division.bypass()).named("bypass").at(0);
        let lanes =
            beat.part(if spare.count > 0 { "aligned" } else { "taken" }, division.bypassed());
        module.add(block.link("in", lanes).link("out", "bypassed"));
    }
    let bypassed = lfsr.bypass.map(|_| module.align("bypassed", clock)).unwrap_or_default();
    // The beat as it reaches the divider, and its controls a clock before.
    module.align_as("data", "taken", clock);
    module.align_as("first", "in_first", clock);
    module.align_as("coming_valid", "in_valid", clock - 1);
    if lfsr.form != Loop::Plain {
        module.align_as("coming_end", "in_message_end", clock - 1);
    }
    if spare.count > 0 {
        module.align_as("message_end", "in_message_end", clock + lag(lfsr));
    }
    module.align_as("coming_message", "in_message", clock + lag(lfsr) - 1);
    let divided = if matches!(lfsr.form, Loop::Companion { .. }) { beat } else { fed };
    let dividend = Signal::new("dividend", divided);
    if spare.count > 0 {
        module.delay(
            "dividend",
            &beat.part("aligned", 0..divided.count),
            dividend.into(),
            clock,
            "run",
        );
    } else {
        module.wire(dividend, &beat.part("data", 0..divided.count));
    }

    module.declare([Signal::new("leading", fed)]);
    module.knows(Signal::flag("valid_q").at(clock).control());
    let (slots, Lfsr { restarts, drains, .. }) = (cx.plan.slots, lfsr);
    let whole = beat.with_count(division.length());
    let crowding = remainder::crowding(drains && fed.count < whole.count);
    let divider = match lfsr.form {
        Loop::Plain => Divider { division, m: beat.unit, slots, restarts, drains }.build(library),
        Loop::LookAhead => look_ahead::build(library, division, crowding),
        Loop::Companion { input, output } => {
            companion::build(library, division, (input, output), crowding)
        }
    };
    let clears = !restarts && divider.ports.iter().any(|port| port.name == "restart");
    let divider = divider.named("divider").link("step", "divide_q");
    if lfsr.form == Loop::Plain {
        module.add(
            (divider.link_if_present("restart", if restarts { "first" } else { "clear_q" }))
                .link("feedback", if cx.spec.non_systematic { "data" } else { "sum" })
                .link_if_present("draining", "parity_q")
                .link_if_present("bypass", bypassed),
        );
    } else {
        let divider = divider.at(clock).link("ends", "ends_q");
        module.add(if lfsr.bypass.is_some() { divider.link("bypass", bypassed) } else { divider });
        let valid = module.align("valid_q", clock + lag(lfsr));
        let register = remainder::build(library, whole, fed, drains).named("remainder_register");
        module.add(register.link("valid", valid).link_if_present("draining", "parity_q"));
    }
    if beat.count > 1 {
        module.pass("valid_q", "out_valid");
        if let Loop::Companion { input, .. } = lfsr.form {
            // Two short lines stay in flip-flops, where one long one would be a slower RAM.
            module.align("data", clock + input.clocks());
        }
        let data = module.align("data", clock + lag(lfsr));
        module.add(
            splicer(cx, lfsr, fed)
                .named("splicer")
                .link("data", data)
                .link_if_present("draining", "parity_q"),
        );
    }
    module.finish(LfsrTemplate { module: &module, cx, lfsr, spare, fed, clears })
}

/// The output register of several lanes, where the parity joins the message.
fn splicer(cx: Context, lfsr: Lfsr, fed: Bus) -> Interface {
    let (beat, used) = (cx.beat(), cx.beat().count - lfsr.spare_lanes);
    let module = (cx.library.module("splicer", "clk run"))
        .inputs([
            Signal::new("data", beat),
            Signal::flag("draining").when(lfsr.drains).meaning("the beat is parity alone"),
            Signal::flag("message_end").when(lfsr.spare_lanes > 0),
            Signal::new("leading", fed).meaning("the remainder's next symbols"),
        ])
        .registers(Signal::new("out_data", beat));
    // Some lanes of `leading`, with zeros beyond its end.
    let parity = |lanes: std::ops::Range<usize>| match lanes.start..lanes.end.min(fed.count) {
        own if own.is_empty() => beat.with_count(lanes.len()).zero(),
        own => (beat.with_count(lanes.len()))
            .extend(&fed.part("leading", own.clone()), own.len() * fed.unit),
    };
    let (high, low) = (0..lfsr.spare_lanes, lfsr.spare_lanes..beat.count);
    let unused =
        (!lfsr.drains && fed.count > high.end).then(|| fed.part("leading", high.end..fed.count));
    let (high, low) = (if high.is_empty() { String::new() } else { parity(high) }, parity(low));
    module.finish(SplicerTemplate { module: &module, beat, used, high, low, unused })
}

fn long_division(cx: Context, mut module: Module) -> Interface {
    let (library, beat, division) = (cx.library, cx.beat(), cx.plan.division(cx.spec));
    let product = beat.with_count(beat.count + division.length());
    let map =
        LinearMap::of_symbols("quotient", "The quotient of a beat by the generator.", beat.unit);
    let block = library.linear_map(map, &division.quotient()).named("quotient");
    module.add(block.assigned("in").link("out", "quotient"));
    let map = LinearMap::of_symbols("times_generator", "A beat times the generator.", beat.unit);
    let block = library.linear_map(map.crowded(1), &division.product()).named("product");
    module.add(block.assigned("in").link("out", "product"));
    module.finish(LongDivisionTemplate { module: &module, beat, product })
}

fn cascade(cx: Context, mut module: Module) -> Interface {
    let (all, division) = (cx.beat().with_count(cx.spec.code.r()), cx.plan.division(cx.spec));
    let state = Signal::new("quotients_q", all).into();
    module.declare(Signal::flag("step"));
    let own = module.time_slots(state, cx.plan.slots, "step");
    let map = LinearMap::of_symbols("times_roots", "Each symbol times its root.", all.unit);
    let block = cx.library.linear_map(map.crowded(1), &division.cascade()).named("times_roots");
    module.add(block.link("in", format!("{own}quotients_q")).link("out", "fed_back"));
    // The steps of a running sum that doubles its reach each time.
    let doublings = all.count.next_power_of_two().ilog2();
    module.finish(CascadeTemplate { module: &module, all, doublings })
}

#[derive(Template)]
#[template(path = "encoder/lfsr.v", escape = "none")]
struct LfsrTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    lfsr: Lfsr,
    spare: Bus,
    fed: Bus,
    clears: bool,
}

#[derive(Template)]
#[template(path = "encoder/splicer.v", escape = "none")]
struct SplicerTemplate<'a> {
    module: &'a Module<'a>,
    beat: Bus,
    used: usize,
    high: String,
    low: String,
    unused: Option<String>,
}

#[derive(Template)]
#[template(path = "encoder/long_division.v", escape = "none")]
struct LongDivisionTemplate<'a> {
    module: &'a Module<'a>,
    beat: Bus,
    product: Bus,
}

#[derive(Template)]
#[template(path = "encoder/cascade.v", escape = "none")]
struct CascadeTemplate<'a> {
    module: &'a Module<'a>,
    all: Bus,
    doublings: u32,
}
