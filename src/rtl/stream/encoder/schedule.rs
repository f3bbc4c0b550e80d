//! The order of a block's beats: counted, or measured in symbols where tlast can fall anywhere.

use super::context::Context;
use crate::rtl::parts::{Bus, Counter, Interface, Module, Signal, Signals, text};
use crate::rtl::stream::framing;
use crate::rtl::stream::plan::{EncoderPlan, Method};
use askama::Template;

pub fn clocks(plan: &EncoderPlan) -> usize {
    usize::from(plan.counts_symbols)
}

/// `inputs` is what comes with each beat.
pub fn build(cx: Context, inputs: Signals) -> Interface {
    let stalls = !cx.spec.no_stall;
    let has_data = cx.plan.counts_symbols;
    let beat = Signals::from([
        Signal::flag("valid").control().when(stalls),
        Signal::new("data", cx.beat()).when(has_data).meaning("zero after the message"),
    ]);
    let inputs = if has_data { inputs } else { inputs.without("in_data") };
    let module = (cx.library.module("schedule", text::when(stalls, "clk rst run")))
        .inputs(inputs)
        .outputs(Signal::flag("in_ready").when(stalls));
    let outputs = (beat + cx.controls() + cx.marks()).at(clocks(cx.plan));
    if cx.plan.counts_symbols {
        measured(cx, module, &outputs)
    } else {
        counted(cx, module, outputs)
    }
}

fn counted(cx: Context, module: Module, outputs: Signals) -> Interface {
    let (spec, layout, mut module) = (cx.spec, cx.plan.layout, module.outputs(outputs));
    let [message, beats] =
        [spec.code.k(), spec.code.n()].map(|it| layout.beats(spec.interleave * it));
    // The counter's flags are the outputs themselves, unless tlast has a say in them.
    let is_cut_short = spec.drops_short_blocks();
    let message_end = if is_cut_short { "full_message" } else { "message_end" };
    let full = if spec.packed || spec.no_stall { "full" } else { "last" };
    let mut counter = Counter::new("beat", beats)
        .restart_if(is_cut_short)
        .flag_if(module.has("message"), "message", 0..message)
        .flag_if(!spec.no_stall || module.has("message_end"), message_end, message - 1..message)
        .flag_if(module.has("first"), "first", 0..cx.plan.slots)
        .flag_if(spec.id_bits > 0 || spec.mark_start, "start", 0..1)
        .flag_if(module.has("last") || module.has("full"), full, beats - 1..beats);
    if spec.variable_length {
        counter = counter.jump(message);
    }
    let counter = cx.library.counter("beat_counter", "The beats of a block.", counter);
    let counter = counter.named("beats").link_if_present("restart", "in_last").assigned("jump");
    module.add(if spec.no_stall {
        counter.link("step", "in_valid")
    } else {
        counter.assigned("step")
    });
    match spec.no_stall {
        true => module.finish(LineScheduleTemplate { module: &module, cx }),
        false => module.finish(ScheduleTemplate { module: &module, cx, full }),
    }
}

fn measured(cx: Context, module: Module, outputs: &Signals) -> Interface {
    let (spec, few) = (cx.spec, 2 * (cx.spec.lanes + cx.spec.interleave));
    let is_register = |it: &Signal| ["valid", "data", "parity", "id", "start"].contains(&&*it.name);
    let (registers, wires): (Vec<_>, Vec<_>) = outputs.iter().cloned().partition(is_register);
    let mut module =
        module.registers(Signals::from_iter(registers)).outputs(Signals::from_iter(wires));
    if spec.interleave > 1 {
        let modulo = cx.library.modulo(few, spec.interleave).named("modulo");
        let modulo = modulo.link("dividend", "symbols").link("quotient", "unused_rows");
        module.add(modulo.link("remainder", "phase"));
    }
    let first_row = framing::first_row(cx.library, cx.plan.slots, false).named("first_row");
    module.add(first_row.assigned("step"));
    // Counts of symbols: up to a few beats or rows, and up to a block.
    let (short, long) = (Bus::holding(few), Bus::holding(few.max(spec.interleave * spec.code.n())));
    let (depth, lanes) = (spec.interleave, cx.lanes());
    let completed = if depth > 1 { "completed" } else { "used" };
    module.finish(VariableScheduleTemplate {
        module: &module,
        cx,
        depth,
        lanes,
        completed,
        short,
        long,
    })
}

#[derive(Template)]
#[template(path = "encoder/line_schedule.v", escape = "none")]
struct LineScheduleTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
}

#[derive(Template)]
#[template(path = "encoder/schedule.v", escape = "none")]
struct ScheduleTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    full: &'a str,
}

#[derive(Template)]
#[template(path = "encoder/variable_schedule.v", escape = "none")]
struct VariableScheduleTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    depth: usize,
    lanes: Bus,
    completed: &'a str,
    short: Bus,
    long: Bus,
}
