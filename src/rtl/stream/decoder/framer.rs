//! The input register, and the framing of blocks.

use super::context::Context;
use crate::code::Spec;
use crate::rtl::parts::{Bus, Counter, Interface, Module, Signal, Signals, text};
use crate::rtl::stream::framing::{self, stepped};
use crate::rtl::stream::plan::DecoderPlan;
use askama::Template;

/// An endless packet needs no framing, and goes straight into the gearbox.
pub fn clocks(spec: &Spec, plan: &DecoderPlan) -> usize {
    usize::from(!(spec.no_stall && plan.layout.packed))
}

/// `inputs` is what comes with each beat.
pub fn build(cx: Context, inputs: Signals) -> Interface {
    let (library, spec, layout) = (cx.library, cx.spec, cx.layout());
    let (fields, gearing) = (cx.lane_fields(spec.lanes), cx.plan.gearings(spec).map(|it| it[0]));
    if let Some(gearing) = gearing.filter(|_| layout.packed) {
        let (block, pause) = (spec.interleave * spec.code.n(), cx.plan.packet_pause(spec));
        return framing::packet_framer(library, &fields, gearing, block, (true, pause));
    }
    let (beats, least) = (spec.beats_per_block(), spec.beats(spec.min_length));
    let (ends_early, lanes, stalls) = (least < beats, Bus::bits(spec.lanes), !spec.no_stall);
    let (unit, count) = gearing.map_or((1, lanes), |it| (it.unit, Bus::bits(it.port)));
    let (count, tail) =
        (Bus::holding(count.count), |rows| (spec.interleave * rows - 1) % spec.lanes + 1);
    let flags = Signals::from([
        Signal::flag("valid").meaning(text::when(stalls, "there is a beat, and will_run was high")),
        Signal::flag("last").meaning("the block's last beat"),
        Signal::flag("drop").when(cx.drops()).meaning("the block under way was cut short"),
        Signal::new("count", count)
            .when(gearing.is_some())
            .meaning("the units in use, zeros included"),
    ]);
    let mut module = library
        .module("framer", if stalls { "clk rst run" } else { "clk rst" })
        .inputs(inputs + Signal::flag("will_run").when(stalls))
        .outputs(Signal::flag("in_ready").when(stalls))
        .registers((flags + fields.clone() + cx.tag()).prefixed("out_"));

    let counter = Counter::new("beat", beats)
        .flag_if(spec.variable_length || spec.id_bits > 0, "first", 0..1)
        .flag_if(ends_early && gearing.is_some(), "shortest", least - 1..least)
        .flag_if(ends_early, "enough", least - 1..beats)
        .last("full");
    let counter =
        library.counter("framer_beats", "The beats of a block, as they come in.", counter);
    let restart =
        text::any(&["rst", text::when(ends_early, "last"), text::when(cx.drops(), "in_last")]);
    module.add(stepped(counter, "beats", "taken", "rst").link("restart", restart));
    // A gearbox completes the last row itself.
    let ends_rows = ends_early && cx.has_slots() && gearing.is_none();
    if ends_rows {
        let counter = framing::time_slots(library, layout.slots, |it| it.last("row_ends"));
        module.add(stepped(counter, "slots", "taken", "rst"));
    }

    // The lanes that a beat may use, and the units that the gearbox is told of.
    let (full_tail, least_tail) = (tail(spec.code.n()), tail(spec.min_length));
    let limits = [
        module
            .has("in_keep")
            .then(|| format!("(in_last ? in_keep | {} : {})", lanes.one(), lanes.ones())),
        (full_tail < lanes.count)
            .then(|| format!("(full ? {} : {})", lanes.low_bits(full_tail), lanes.ones())),
    ];
    let usable = limits.into_iter().flatten().reduce(|a, b| format!("{a} & {b}"));
    let last_units = if spec.variable_length && gearing.is_some() {
        let shortest = if ends_early { "shortest" } else { "full" };
        let padding = format!("({shortest} ? {} : {})", lanes.low_bits(least_tail), lanes.zero());
        module.lanes_in(lanes, count, &format!("used | {padding}"))
    } else {
        count.decimal(full_tail / unit)
    };
    let last = if ends_early { "last" } else { "full" };
    let units = format!("{last} ? {last_units} : {}", count.decimal(spec.lanes / unit));
    let listening = text::all(&["in_valid", text::when(spec.strict_tlast, "!discarding_q")]);
    if !stalls {
        return module.finish(LineFramerTemplate {
            module: &module,
            cx,
            fields,
            usable,
            units,
            listening,
        });
    }
    let may_end = text::all(&["closed", "enough", text::when(ends_rows, "row_ends")]);
    let (padded, overran) = (!spec.variable_length, spec.strict_tlast);
    let rejected =
        text::any(&[text::when(padded, "padding_q"), text::when(overran, "(full && !closed)")]);
    let (usable, chosen_parity) = (usable.unwrap_or(lanes.ones()), framing::chosen_parity(spec));
    module.finish(FramerTemplate {
        module: &module,
        cx,
        lanes,
        last,
        usable,
        units,
        listening,
        may_end,
        rejected,
        chosen_parity,
    })
}

#[derive(Template)]
#[template(path = "decoder/line_framer.v", escape = "none")]
struct LineFramerTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    fields: Signals,
    usable: Option<String>,
    units: String,
    listening: String,
}

#[derive(Template)]
#[template(path = "decoder/framer.v", escape = "none")]
struct FramerTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    lanes: Bus,
    last: &'a str,
    usable: String,
    units: String,
    listening: String,
    may_end: String,
    rejected: String,
    chosen_parity: String,
}
