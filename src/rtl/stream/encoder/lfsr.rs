//! The parity generator that feeds the message to an LFSR divider, and shifts the remainder out.

use super::context::Context;
use super::{companion, look_ahead, remainder, splicer};
use crate::rtl::parts::{Bus, Interface, LinearMap, Module, Pipelining, Signal, Signals};
use crate::rtl::stream::divider::Divider;
use crate::rtl::stream::plan::{Division, Lfsr, Loop};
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

pub fn clocks(lfsr: Lfsr, lanes: usize) -> usize {
    // The sums of several lanes are too deep to drive a port, and spare lanes wait for the step.
    input_clocks(lfsr) + lag(lfsr) + usize::from(lanes > 1) + usize::from(lfsr.spare_lanes > 0)
}

pub fn build(cx: Context, lfsr: Lfsr, module: Module, outputs: Signals) -> Interface {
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
    // Behind the register, the spare lanes can share the divider's controls, which are faster.
    let aligns_late = spare.count > 0 && lfsr.form != Loop::Plain && lfsr.bypass.is_none();
    if aligns_late {
        module.declare(dividend);
    } else if spare.count > 0 {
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
    let clears = add_divider(cx, lfsr, &mut module, division, bypassed);
    if beat.count > 1 {
        module.pass("valid_q", "out_valid");
        if let Loop::Companion { input, .. } = lfsr.form {
            // Two short lines stay in flip-flops, where one long one would be a slower RAM.
            module.align("data", clock + input.clocks());
        }
        let data = module.align("data", clock + lag(lfsr));
        module.add(
            splicer::build(cx, lfsr, fed)
                .named("splicer")
                .link("data", data)
                .link_if_present("draining", "parity_q"),
        );
    }
    module.finish(LfsrTemplate { module: &module, cx, lfsr, spare, aligns_late, fed, clears })
}

/// Adds what gives `leading`, from `dividend` and the wire `bypassed`. Returns whether a reset must clear it.
fn add_divider(
    cx: Context,
    lfsr: Lfsr,
    module: &mut Module,
    division: &Division,
    bypassed: String,
) -> bool {
    let (library, beat, clock) = (cx.library, cx.beat(), input_clocks(lfsr));
    let fed = beat.with_count(division.fed());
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
    clears
}

#[derive(Template)]
#[template(path = "encoder/lfsr.v", escape = "none")]
struct LfsrTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    lfsr: Lfsr,
    spare: Bus,
    aligns_late: bool,
    fed: Bus,
    clears: bool,
}
