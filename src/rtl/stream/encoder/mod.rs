//! The encoder: a schedule that names each beat of a block, a parity generator, and the output.

mod companion;
mod context;
mod lfsr;
mod look_ahead;
mod parity;
mod remainder;
mod schedule;
mod splicer;

use super::gearbox::input::{self, InputGearbox};
use super::gearbox::output::{self, OutputGearbox};
use super::plan::{EncoderPlan, Method, Packing};
use super::{framing, port};
use crate::code::Spec;
use crate::rtl::parts::{Bus, Interface, Module, Signal, Signals};
use crate::rtl::stage::Stage;
use askama::Template;
use context::Context;

/// The timetable. Its last stage is the output, which starts at the latency.
pub fn stages(spec: &Spec, plan: &EncoderPlan) -> Vec<Stage> {
    let (beats, mut stages, mut clock) = (spec.beats_per_block(), Vec::new(), 0);
    let mut add = |name, clocks| {
        stages.push(Stage::new(name, 1, clock, beats + clocks));
        clock += clocks;
    };
    if let Some(packing) = plan.packing {
        let framer = usize::from(!spec.no_stall);
        add("Input gearbox", framer + packing.filling + input::clocks(packing.input));
    }
    add("Parity generator", schedule::clocks(plan) + parity::clocks(plan));
    if let Some(packing) = plan.packing {
        add("Output gearbox", packing.head_start + output::clocks(spec, packing.output));
    }
    add("Output", 0);
    stages
}

pub fn build(spec: &Spec, plan: &EncoderPlan, mut module: Module) -> Interface {
    let cx = Context { library: module.library, spec, plan };
    let looks_ahead = matches!(plan.method, Method::Lfsr(_));
    port::declare_run(&mut module, spec, looks_ahead);

    let mut inputs = port::beat_inputs(&module, spec);
    if let Some(packing) = plan.packing {
        add_input_gearbox(cx, packing, &mut module);
        inputs = inputs.without("in_data") + Signal::new("in_data", cx.beat());
    }
    let schedule = schedule::build(cx, inputs).named("schedule").at(0);
    let mut generator = parity::build(cx).named("parity_generator").from("").to("coded_");
    module.add(match plan.packing {
        Some(_) => schedule.from("core_"),
        None => port::from_input(&module, schedule),
    });
    for field in ["valid", "data"].into_iter().filter(|field| !module.has(field)) {
        let side = if plan.packing.is_some() { "core_" } else { "s_axis_t" };
        generator = generator.link(&format!("in_{field}"), format!("{side}{field}"));
    }
    module.add(generator.at(schedule::clocks(plan)));
    add_output(cx, looks_ahead, &mut module);
    module.finish(EncoderTemplate { module: &module, cx, spec })
}

/// The clocks that [`add_recoder`] takes.
pub fn recoder_clocks(plan: &EncoderPlan) -> usize {
    schedule::clocks(plan) + parity::clocks(plan)
}

/// Encodes whole blocks once more, within a `module` that has them as `in_valid`, `in_last` and
/// `in_data`, and in which `step` says that a beat moves. The result is `coded_valid` and `coded_data`.
pub fn add_recoder(spec: &Spec, plan: &EncoderPlan, module: &mut Module) {
    let cx = Context { library: module.library, spec, plan };
    let inputs = Signals::from(["in_valid", "in_last"].map(Signal::flag));
    let inputs = inputs + Signal::new("in_data", cx.beat());
    let schedule = schedule::build(cx, inputs).named("schedule").at(0).link("in_valid", "step");
    module.add(schedule.link("last", "unused_last").link_if_present("full", "unused_full"));
    let generator = parity::build(cx).named("parity_generator").from("").to("coded_");
    module.add(generator.at(0).link("in_valid", "in_valid").link("in_data", "in_data"));
}

fn add_input_gearbox(cx: Context, packing: Packing, module: &mut Module) {
    let (spec, gearing, stalls) = (cx.spec, packing.input, !cx.spec.no_stall);
    let data = Signal::new("data", cx.beat().with_count(spec.lanes)).into();
    let gearbox =
        InputGearbox { gearing, is_steady: !stalls, flushes: stalls, drops: false, clears: false };
    if !stalls {
        let gearbox = gearbox.build(cx.library, &data).named("input_gearbox").to("core_");
        return module.add(port::from_input(module, gearbox));
    }
    let message = spec.interleave * spec.code.k();
    let framer = framing::packet_framer(cx.library, &data, gearing, message, (false, 0));
    module.declare(["rx_ready", "core_ready"].map(Signal::flag));
    let framer = framer.named("framer").to("rx_").assigned("run");
    module.add(port::from_input(module, framer));
    let gearbox = gearbox.build(cx.library, &data).named("input_gearbox");
    module.add(gearbox.from("rx_").to("core_").link("run", "core_ready"));
}

fn add_output(cx: Context, looks_ahead: bool, module: &mut Module) {
    let (spec, lanes) = (cx.spec, cx.lanes());
    let clock = schedule::clocks(cx.plan) + parity::clocks(cx.plan);
    for Signal { name, .. } in cx.marks().without("start").iter() {
        module.align_as(&format!("coded_{name}"), name, clock);
    }
    if spec.mark_start {
        let start = module.align("start", clock);
        module.wire(Signal::new("coded_start", lanes), &lanes.extend(&start, 1));
    }
    module.declare([
        Signal::new("coded_keep", lanes).when(cx.derives_keep()),
        Signal::new("sent_data", cx.beat()).when(cx.clears_spare_lanes()),
    ]);
    let data = if cx.clears_spare_lanes() { "sent_data" } else { "coded_data" };

    let Some(packing) = cx.plan.packing else {
        return port::to_output(module, spec, "run", |core, field| match field {
            "data" => Some(data.into()),
            _ => port::wire_behind("coded_")(core, field),
        });
    };
    // A core that was stopped for room needs that much longer until its next beat can leave.
    let resuming = if spec.no_stall { 0 } else { output::settling_clocks(spec) };
    let gearbox = OutputGearbox {
        spec,
        gearing: packing.output,
        lane_fields: Signals::from([
            Signal::new("start", Bus::bits(1)).when(spec.mark_start),
            Signal::new("data", cx.beat()),
        ]),
        beat_fields: Signals::default(),
        status: Signals::default(),
        fifo_depth: packing.fifo_depth + resuming,
        head_start: packing.head_start,
        looks_ahead,
    };
    let gearbox = (gearbox.build(cx.library).named("output_gearbox").from("coded_"))
        .assigned("in_count")
        .link_if_present("in_flush", "coded_last")
        .link("in_data", data);
    port::through_gearbox(module, spec, gearbox);
}

#[derive(Template)]
#[template(path = "encoder/encoder.v", escape = "none")]
struct EncoderTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    spec: &'a Spec,
}
