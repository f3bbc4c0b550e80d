//! The order of a block's beats: counted, or measured in symbols where tlast can fall anywhere.

use super::Context;
use crate::rtl::parts::{Bus, Counter, Gate, LaneCount, LaneMask, text};
use crate::rtl::stream::plan::Coder;
use crate::rtl::stream::port;
use askama::Template;

#[derive(Template)]
#[template(path = "encoder/schedule.v", escape = "none")]
struct Counted<'a> {
    cx: &'a Context<'a>,
    module: String,
    /// The counter's outputs, and those of them that are no ports.
    flags: Vec<&'static str>,
    inner: Vec<&'static str>,
    beats: String,
}

#[derive(Template)]
#[template(path = "encoder/variable_schedule.v", escape = "none")]
struct Measured<'a> {
    cx: &'a Context<'a>,
    module: String,
    lanes: Bus,
    /// Counts of symbols: up to a few beats or rows, and up to a block.
    short: Bus,
    long: Bus,
    /// Whether the coder takes the message's extent lane by lane.
    ragged: bool,
    usable: String,
    first_row: String,
    gate: Gate,
    counter: LaneCount,
    mask: LaneMask,
}

pub(super) fn add(cx: &Context) -> String {
    cx.library.add("schedule", |module| match cx.plan.measures {
        true => measured(cx, module).to_string(),
        false => counted(cx, module).to_string(),
    })
}

fn counted<'a>(cx: &'a Context, module: String) -> Counted<'a> {
    let (spec, layout) = (cx.spec, cx.plan.layout);
    let (block, message) =
        (spec.interleave * spec.code.n(), layout.beats(spec.interleave * spec.code.k()));
    let is_port = |name: &str| cx.cues.iter().chain(&cx.marks).any(|signal| signal.name == name);
    let mut counter = Counter::new("beat", layout.beats(block))
        .flag("message", 0..message)
        .flag("message_end", message - 1..message)
        .flag_if(is_port("first"), "first", 0..cx.plan.turns)
        .flag_if(spec.id_bits > 0, "block_start", 0..1)
        .last(text::pick(spec.packed, "block_end", "last"));
    if is_port("keep") {
        counter = counter.mask("keep", layout.beats_with(0..block));
    }
    if spec.variable_length {
        counter = counter.jump(message);
    }
    let flags = counter.names();
    let inner = flags.iter().copied().filter(|name| !is_port(name)).collect();
    Counted {
        cx,
        module,
        flags,
        inner,
        beats: cx.library.counter("beats", "The beats of a block.", counter),
    }
}

fn measured<'a>(cx: &'a Context, module: String) -> Measured<'a> {
    let (spec, few) = (cx.spec, 2 * (cx.spec.lanes + cx.spec.interleave));
    let short = Bus::holding(few);
    Measured {
        cx,
        module,
        lanes: Bus::bits(spec.lanes),
        short,
        long: Bus::holding(few.max(spec.interleave * spec.code.n())),
        ragged: matches!(cx.plan.coder, Coder::Ragged),
        usable: port::usable_parity(spec),
        first_row: port::first_row(cx.library, cx.plan.turns),
        gate: Gate::when(spec.lanes > 1, cx.beat),
        mask: LaneMask::new(spec.lanes, short),
        counter: LaneCount::new(spec.lanes, short),
    }
}
