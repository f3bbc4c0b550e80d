//! The input register and the framing of blocks.

use super::context::Context;
use crate::rtl::parts::{Bus, Counter, Gate, LaneCount, Signal, text};
use crate::rtl::stream::port;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/framer.v", escape = "none")]
struct Framer<'a> {
    cx: Context<'a>,
    module: String,
    beat: Bus,
    lanes: Bus,
    count: Bus,
    sidebands: Vec<(&'static str, Signal)>,
    takes_keep: bool,
    /// Whether a block may have fewer beats than a full one.
    ends_early: bool,
    flags: Vec<&'static str>,
    beats: String,
    turns: Option<String>,
    /// The lanes in the last beat of a full block, and of the shortest.
    full_tail: usize,
    least_tail: usize,
    usable: String,
    gate: Gate,
    counter: LaneCount,
}

pub(super) fn add(cx: Context) -> String {
    let (library, spec, layout) = (cx.library, cx.spec, cx.layout());
    if spec.packed {
        return port::packet_framer(
            library,
            &cx.port_planes(),
            spec.interleave * spec.code.n(),
            true,
            cx.plan.packet_pause(spec),
        );
    }
    let (beats, least) = (spec.clocks_per_block(), spec.beats(spec.min_length));
    let (beat, count, ends_early) =
        (cx.symbols(spec.lanes), Bus::holding(spec.lanes), least < beats);
    let tail = |rows: usize| (spec.interleave * rows - 1) % spec.lanes + 1;
    let counter = Counter::new("beat", beats)
        .flag_if(spec.variable_length || spec.id_bits > 0, "first", 0..1)
        .flag_if(ends_early && layout.regroups, "shortest", least - 1..least)
        .flag_if(ends_early, "enough", least - 1..beats)
        .last("full");
    library.add("framer", |module| Framer {
        cx,
        module,
        beat,
        lanes: Bus::bits(spec.lanes),
        count,
        sidebands: cx.sidebands(),
        takes_keep: spec.variable_length && spec.lanes > 1,
        ends_early,
        flags: counter.names(),
        beats: library.counter("framer_beats", "The beats of a block, as they come in.", counter),
        // The unpacker completes the row of a regrouped block.
        turns: (ends_early && cx.has_turns() && !layout.regroups).then(|| {
            port::turns(library, "turns", Counter::new("turn", layout.turns).last("turn_ends"))
        }),
        full_tail: tail(spec.code.n()),
        least_tail: tail(spec.min_length),
        usable: port::usable_parity(spec),
        gate: Gate::new(beat),
        counter: LaneCount::new(
            if spec.variable_length || layout.regroups { spec.lanes } else { 1 },
            count,
        ),
    })
}
