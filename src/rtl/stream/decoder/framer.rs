//! The input register, and the framing of blocks.

use super::context::Context;
use crate::code::Spec;
use crate::rtl::parts::{Bus, Counter, Interface, Module, Signal, Signals, text};
use crate::rtl::stream::framing;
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
        .last("full")
        .restart_if(ends_early || cx.drops());
    let counter =
        library.counter("framer_beats", "The beats of a block, as they come in.", counter);
    let restart = if ends_early { "last" } else { "in_last" };
    module.add(counter.named("beats").link("step", "taken").link_if_present("restart", restart));
    if cx.plan.pause() > 0 {
        let pause = Counter::new("clock", cx.plan.pause()).without_reset().last("rested");
        let pause = library.counter(
            "framer_pause",
            "The clocks for which the input rests after a block.",
            pause,
        );
        module.add(pause.named("pause").link("step", "run").assigned("restart"));
    }
    // A gearbox completes the last row itself.
    let ends_rows = ends_early && cx.has_slots() && gearing.is_none();
    if ends_rows {
        let counter = framing::time_slots(library, layout.slots, |it| it.last("row_ends"));
        module.add(counter.named("slots").link("step", "taken"));
    }

    let sizes = Sizes {
        lanes,
        count,
        unit,
        full_tail: tail(spec.code.n()),
        least_tail: tail(spec.min_length),
    };
    match stalls {
        true => module.finish(FramerTemplate { module: &module, cx, sizes, ends_rows }),
        false => module.finish(LineFramerTemplate { module: &module, cx, sizes, fields }),
    }
}

struct Sizes {
    /// A flag for each lane of the port.
    lanes: Bus,
    /// The number that a gearbox is told of, and the lanes in each of its units.
    count: Bus,
    unit: usize,
    /// The lanes in the last beat of a full block, and of the shortest that is stored.
    full_tail: usize,
    least_tail: usize,
}

#[derive(Template)]
#[template(path = "decoder/line_framer.v", escape = "none")]
struct LineFramerTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    sizes: Sizes,
    fields: Signals,
}

#[derive(Template)]
#[template(path = "decoder/framer.v", escape = "none")]
struct FramerTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    sizes: Sizes,
    ends_rows: bool,
}
