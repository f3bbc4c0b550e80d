//! The correction itself, and the way to the port: through a register, or through a gearbox.

use super::context::Context;
use crate::code::Spec;
use crate::rtl::parts::{Bus, Instance, Interface, Module, Signal, Signals, text};
use crate::rtl::stream::framing::kept_lanes;
use crate::rtl::stream::gearbox::output::{self, OutputGearbox};
use crate::rtl::stream::plan::{DecoderPlan, Gearing};
use askama::Template;

/// From a block's first beat to the port, if its status comes `late` clocks after its last.
pub fn clocks(spec: &Spec, plan: &DecoderPlan, late: usize) -> usize {
    // The last beat out waits for the status, and may be the first too.
    let waits = spec.beats(spec.kept_symbols()) == 1 && !plan.holds_blocks;
    let held = late + if waits { plan.beats } else { 1 };
    plan.gearings(spec).map_or(held, |[_, it]| held.max(output::clocks(spec, it)) + plan.head_start(spec))
}

/// How late the status may come. It catches up in a gearbox, which spares a delay as wide as a beat.
pub fn leeway(spec: &Spec, plan: &DecoderPlan) -> usize {
    plan.gearings(spec).map_or(0, |[_, gearing]| output::placing_clocks(gearing))
}

/// What goes out with each beat, as pairs of a signal and its value.
type Fields = Vec<(Signal, String)>;

/// The lanes of a beat that go out, unless all do. `wire` gives each input's name.
fn keep(cx: Context, wire: &impl Fn(&str) -> String) -> Option<String> {
    let (lanes, tail) = (cx.lanes(), cx.layout().tail(cx.spec.kept_symbols()));
    match cx.marks().has("keep") {
        true => Some(wire("keep")),
        false => kept_lanes(lanes, tail, &wire("last_sent")),
    }
}

fn lane_fields(cx: Context, module: &Module, wire: &impl Fn(&str) -> String) -> Fields {
    let (spec, errors, keep) = (cx.spec, wire("errors"), keep(cx, wire));
    // The lane of an idle group has no symbol and no error, but may have a verdict.
    let kept = |bus: Bus, value: String| match &keep {
        Some(keep) if cx.layout().rows > 1 || bus.unit == 1 => module.only_lanes(bus, keep, &value),
        _ => value,
    };
    let symbols = |name, value| (Signal::new(name, cx.beat()), kept(cx.beat(), value));
    let mut fields = vec![symbols("data", format!("{} ^ {errors}", wire("received")))];
    fields.extend(spec.error_mask.then(|| symbols("error_mask", errors)));
    fields.extend(
        spec.mark_failed.then(|| (Signal::new("bad", cx.lanes()), kept(cx.lanes(), wire("bad")))),
    );
    let start = || (Signal::new("start", cx.lanes()), cx.lanes().extend(&wire("start"), 1));
    fields.extend(spec.mark_start.then(start));
    fields
}

pub fn register(cx: Context) -> Interface {
    let mut module = (cx.library.module("output_register", "clk rst run"))
        .inputs((cx.corrections() + cx.bad_lanes() + cx.status()).prefixed("in_").at(0));
    let wire = |name: &str| format!("in_{name}");
    let mut fields = lane_fields(cx, &module, &wire);
    fields.extend(keep(cx, &wire).map(|keep| (Signal::new("keep", cx.lanes()), keep)));
    fields.extend(cx.output_tag().iter().map(|tag| (tag.clone(), wire(&tag.name))));
    let (status, beat): (_, Signals) =
        (cx.status(), fields.iter().map(|it| it.0.clone()).collect());
    let flags = ["valid", "last"].map(Signal::flag);
    module = module.registers((beat + flags + status.clone()).prefixed("out_"));
    let waits = !cx.plan.holds_blocks && cx.spec.beats(cx.spec.kept_symbols()) < cx.plan.beats;
    module.finish(OutputTemplate { module: &module, waits, fields, status })
}

/// The gearbox, connected to the wires behind `prefix` as they are at `clock`. The status comes `late` clocks after.
pub fn gearbox(
    cx: Context,
    gearing: Gearing,
    core: &mut Module,
    prefix: &str,
    (clock, late): (usize, usize),
) -> Instance {
    let (spec, inputs) = (cx.spec, cx.corrections() + cx.bad_lanes());
    let aligned: Vec<_> =
        inputs.prefixed(prefix).iter().map(|it| core.align(&it.name, clock)).collect();
    let wire = |name: &str| {
        inputs.iter().position(|it| it.name == name).map_or(String::new(), |at| aligned[at].clone())
    };
    let fields = lane_fields(cx, core, &wire);
    let count = match cx.marks().has("keep") {
        true => core.lanes_in(cx.lanes(), Bus::holding(gearing.core), &wire("keep")),
        false => output::units(gearing, &wire("last_sent")),
    };
    let [last, failed] =
        ["last", "failed"].map(|it| core.align(&format!("{prefix}{it}"), clock + late));
    let places = Bus::bits(cx.verdicts().width());
    let verdicts = |used| {
        places.gather(&failed, (0..places.count).filter(|&at| cx.layout().is_codeword(at) == used))
    };
    if cx.layout().has_idle_group() {
        core.wire(Signal::flag("unused_idle_verdicts"), &format!("^{}", verdicts(false)));
    }

    let status = cx.status().without("failed");
    let gearbox = OutputGearbox {
        spec,
        gearing,
        lane_fields: fields.iter().map(|(signal, _)| signal.clone()).collect(),
        beat_fields: cx.output_tag().without("flush"),
        status: status.clone() + Signal::new("failed", Bus::bits(spec.interleave)),
        fifo_depth: cx.plan.backlog(spec),
        head_start: cx.plan.head_start(spec),
        looks_ahead: false,
    };
    let mut gearbox = (gearbox.build(cx.library).named("output_gearbox").from(prefix).at(clock))
        .link("in_valid", wire("sending"))
        .link("in_count", count)
        .link("in_ends", wire("last_sent"))
        .link_if_present("in_flush", text::all(&[&wire("last_sent"), &wire("flush")]))
        .link("in_reporting", last)
        .link("in_failed", verdicts(true));
    for Signal { name, .. } in status.iter() {
        gearbox = gearbox
            .link(&format!("in_{name}"), core.align(&format!("{prefix}{name}"), clock + late));
    }
    fields
        .iter()
        .fold(gearbox, |it, (signal, value)| it.link(&format!("in_{}", signal.name), value))
}

#[derive(Template)]
#[template(path = "decoder/output.v", escape = "none")]
struct OutputTemplate<'a> {
    module: &'a Module<'a>,
    waits: bool,
    fields: Fields,
    status: Signals,
}
