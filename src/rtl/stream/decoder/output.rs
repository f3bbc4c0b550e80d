//! The way to the port: through a register, or through a gearbox.

use super::context::Context;
use super::corrector;
use crate::code::Spec;
use crate::rtl::parts::{Bus, Instance, Module, Signal, Signals};
use crate::rtl::stream::gearbox::output::{self, OutputGearbox};
use crate::rtl::stream::plan::{DecoderPlan, Gearing};
use askama::Template;

/// From a block's first beat to the port, if its status comes `late` clocks after its last.
pub fn clocks(spec: &Spec, plan: &DecoderPlan, late: usize) -> usize {
    // The last beat out waits for the status, and may be the first too.
    let waits = spec.beats(spec.kept_symbols()) == 1 && !plan.holds_blocks;
    let held = late + if waits { plan.beats } else { 1 };
    plan.gearings(spec)
        .map_or(held, |[_, it]| held.max(output::clocks(spec, it)) + plan.head_start(spec))
}

/// How late the status may come. It catches up in a gearbox, which spares a delay as wide as a beat.
pub fn leeway(spec: &Spec, plan: &DecoderPlan) -> usize {
    plan.gearings(spec).map_or(0, |[_, gearing]| output::placing_clocks(gearing))
}

/// The register, connected to the corrector and to the wires behind `prefix`.
pub fn register(cx: Context, prefix: &str) -> Instance {
    let (corrected, status) = (corrector::lane_fields(cx) + corrector::keep(cx), cx.status());
    let fields = corrected.clone() + cx.output_tag();
    let marks = cx.marks().without("start").without("keep").without("id").without("flush");
    let module = (cx.library.module("output_register", "clk rst run"))
        .inputs((marks + fields.clone() + status.clone()).prefixed("in_").at(0))
        .registers(
            (fields.clone() + ["valid", "last"].map(Signal::flag) + status.clone())
                .prefixed("out_"),
        );
    let drops_beats = cx.spec.beats(cx.spec.kept_symbols()) < cx.plan.beats;
    let waits = drops_beats && !cx.plan.holds_blocks;
    // An enable as wide as a beat is slow, so there is none unless a beat must stay, or a clock gate gains.
    let has_enable =
        drops_beats || cx.spec.variable_length || cx.spec.lanes == 1 || cx.library.gates_clocks;
    let register =
        module.finish(OutputTemplate { module: &module, waits, has_enable, fields, status });
    from_corrector(register.named("output").from(prefix), &corrected)
}

fn from_corrector(block: Instance, fields: &Signals) -> Instance {
    let link = |block: Instance, Signal { name, .. }: &Signal| {
        block.link(&format!("in_{name}"), format!("corrected_{name}"))
    };
    fields.iter().fold(block, link)
}

/// The gearbox, connected in the same way at `clock`. The status comes `late` clocks after.
pub fn gearbox(
    cx: Context,
    gearing: Gearing,
    core: &mut Module,
    prefix: &str,
    (clock, late): (usize, usize),
) -> Instance {
    let spec = cx.spec;
    let [last, failed, corrected] = ["last", "failed", "corrected"]
        .map(|it| core.align(&format!("{prefix}{it}"), clock + late));
    let places = Bus::bits(cx.verdicts().width());
    let verdicts = |used| {
        places.gather(&failed, (0..places.count).filter(|&at| cx.layout().is_codeword(at) == used))
    };
    if cx.layout().has_idle_group() {
        let idle = Bus::bits(places.count - spec.interleave);
        core.wire(Signal::new("unused_idle_verdicts", idle), &verdicts(false));
    }
    core.align_as("ends_block", &format!("{prefix}last_sent"), clock);
    if cx.output_tag().has("flush") {
        core.align_as("ends_packet", &format!("{prefix}flush"), clock);
    }

    let gearbox = OutputGearbox {
        spec,
        gearing,
        lane_fields: corrector::lane_fields(cx),
        beat_fields: cx.output_tag().without("flush"),
        status: cx.status().without("failed") + Signal::new("failed", Bus::bits(spec.interleave)),
        fifo_depth: cx.plan.backlog(spec),
        head_start: cx.plan.head_start(spec),
        looks_ahead: false,
    };
    let gearbox = (gearbox.build(cx.library).named("output_gearbox").from(prefix).at(clock))
        .link("in_valid", format!("{prefix}sending"))
        .link("in_count", "corrected_count")
        .link("in_ends", "ends_block")
        .assigned("in_flush")
        .link("in_reporting", last)
        .link("in_failed", verdicts(true))
        .link("in_corrected", corrected);
    from_corrector(gearbox, &corrector::lane_fields(cx))
}

#[derive(Template)]
#[template(path = "decoder/output.v", escape = "none")]
struct OutputTemplate<'a> {
    module: &'a Module<'a>,
    waits: bool,
    has_enable: bool,
    fields: Signals,
    status: Signals,
}
