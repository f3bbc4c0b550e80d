//! The two stages that may stand between the search and the output. Both hold a beat back.

use super::context::Context;
use crate::code::Spec;
use crate::rtl::parts::{Bus, Fifo, Interface, Module, Signal, Signals};
use crate::rtl::stream::divider::Divider;
use crate::rtl::stream::plan::{DecoderPlan, Division};
use askama::Template;

pub fn clocks(spec: &Spec, plan: &DecoderPlan) -> usize {
    if plan.holds_blocks { plan.beats } else { usize::from(spec.divides_output()) }
}

/// The stage that the decoder has, if any, and its name.
pub fn build(cx: Context) -> Option<(Interface, &'static str)> {
    let (role, own) = match cx.plan.holds_blocks {
        true => ("passthrough", Signal::flag("row_starts").when(cx.has_slots())),
        false if cx.spec.divides_output() => ("message_divider", Signal::flag("first")),
        false => return None,
    };
    let beat = cx.corrections() + cx.status();
    let module = (cx.library.module(role, "clk rst run"))
        .inputs((beat.clone() + own.clone()).prefixed("in_").at(0))
        .outputs((beat + cx.bad_lanes()).prefixed("out_"));
    let build = if cx.plan.holds_blocks { passthrough } else { message_divider };
    Some((build(cx, module, own), role))
}

fn passthrough(cx: Context, mut module: Module, own: Signal) -> Interface {
    let (held, errors) = (
        cx.corrections().without("last").without("errors") + own,
        Signal::new("errors", cx.beat()),
    );
    let inputs = (held.clone() + errors.clone()).prefixed("in_").to_string();
    module.delay("hold", &inputs, held.prefixed("out_") + errors, cx.plan.beats, "run");
    let fifo = Fifo::new(cx.status().bus(), cx.plan.waiting_blocks());
    module.add(
        (cx.library
            .fifo("status", "The status of the blocks that are held.", fifo)
            .named("status"))
        .assigned("push")
        .link("in", cx.status().prefixed("in_"))
        .assigned("pop")
        .drives("out", cx.status().prefixed("out_")),
    );
    let verdicts = cx.verdicts();
    let in_slot = verdicts.item(if cx.has_slots() { "verdicts" } else { "out_failed" }, 0);
    let bad = Bus::repeat(cx.layout().rows, &in_slot);
    module.finish(PassthroughTemplate { module: &module, cx, verdicts, bad })
}

fn message_divider(cx: Context, mut module: Module, own: Signal) -> Interface {
    let held = cx.marks() + cx.status() + own;
    module.declare(Signal::new("in_codeword", cx.symbol()));
    let inputs = held.prefixed("in_") + Signal::new("in_codeword", cx.symbol());
    let outputs: Signals = held.prefixed("out_") + Signal::new("out_received", cx.symbol());
    module.delay("hold", &inputs.to_string(), outputs, 1, "run");
    let division = &Division::new(cx.spec, 1, 1);
    let divider = Divider { division, m: cx.m(), slots: 1, restarts: true, drains: false };
    module.add(
        (divider
            .build(cx.library)
            .named("divider")
            .link("step", "run")
            .link_if_present("restart", "out_first"))
        .assigned("feedback"),
    );
    let symbol = cx.symbol();
    module.finish(MessageDividerTemplate { module: &module, symbol })
}

#[derive(Template)]
#[template(path = "decoder/passthrough.v", escape = "none")]
struct PassthroughTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    verdicts: Bus,
    bad: String,
}

#[derive(Template)]
#[template(path = "decoder/message_divider.v", escape = "none")]
struct MessageDividerTemplate<'a> {
    module: &'a Module<'a>,
    symbol: Bus,
}
