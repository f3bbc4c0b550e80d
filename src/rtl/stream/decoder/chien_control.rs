//! The second pass over a block's beats, which drives the Chien search and the output.

use super::context::Context;
use crate::rtl::parts::{Bus, Counter, Interface, Module, Signal, Signals, text};
use crate::rtl::stream::framing;
use crate::rtl::stream::plan::Part;
use askama::Template;

/// From `solved` to the block's first beat.
pub const CLOCKS: usize = 1;

/// Whether it can tell a clock early that the search is free to load, so that the search's many
/// multiplexers are driven by a register.
pub fn foresees_load(cx: Context) -> bool {
    cx.plan.jobs() == 1 && !cx.spec.variable_length && cx.plan.beats > 1
}

pub fn build(cx: Context) -> Interface {
    let (library, spec, layout, beats) = (cx.library, cx.spec, cx.layout(), cx.plan.beats);
    // What the tag says holds for the whole block, unless the search finds more to reject.
    let held = cx.output_tag()
        + Signal::flag("rejected").when(cx.tag().has("rejected") && !spec.variable_length);
    let concludes =
        Signal::new("concludes", Bus::bits(layout.groups)).control().when(spec.histogram > 0);
    let own = Signals::from([
        Signal::flag("row_starts").when(cx.has_slots()).meaning("the first time slot"),
        concludes.meaning("the group has its codeword's last beat"),
    ]);
    let outputs =
        held.iter().fold(cx.search_controls() + cx.marks() + own, |all, it| all.without(&it.name));
    let load = Signal::flag("load").meaning("there is no beat, or the last one");
    let mut module = library
        .module("chien_control", "clk rst run")
        .inputs(
            cx.tag().prefixed("in_") + Signal::flag("solved").meaning("a block's search starts"),
        )
        .registers(
            (held.clone() + Signal::flag("active").control().meaning("there is a beat")).at(CLOCKS),
        )
        .registers(load.when(foresees_load(cx)))
        .outputs(outputs.at(CLOCKS));

    let ends_rows = cx.has_slots() && spec.variable_length;
    if cx.has_slots() {
        let counter = framing::time_slots(library, layout.slots, |counter| {
            counter
                .without_reset()
                .flag("row_starts", 0..1)
                .flag_if(ends_rows, "row_ends", layout.slots - 1..layout.slots)
                .flag_if(layout.has_idle_group(), "full_slot", 0..layout.full_slots)
        });
        module.add(counter.named("slots").link("step", "run").assigned("restart"));
    }
    let counter = Counter::new("beat", beats)
        .without_reset()
        .flag("first", 0..layout.slots)
        .flag_if(foresees_load(cx), "last_but_one", beats.saturating_sub(2)..beats - 1)
        .flag_if(spec.mark_start, "start", 0..1);
    let counter = match spec.variable_length {
        true => counter.flag("enough", cx.plan.least_beats - layout.slots..beats),
        false => with_fixed_flags(cx, &module, counter),
    };
    let counter =
        library.counter("chien_beats", "The beats of a block, as they are searched.", counter);
    module.add(counter.named("beats").link("step", "run").assigned("restart"));
    if !spec.variable_length {
        return module.finish(ChienControlTemplate { module: &module, cx, held });
    }
    let (length, depth, rows) = (cx.length(), spec.interleave, cx.rows());
    let dropped = depth * (spec.code.n() - spec.kept_symbols());
    module.finish(VariableChienControlTemplate {
        module: &module,
        cx,
        held,
        length,
        depth,
        rows,
        dropped,
    })
}

/// The flags of a block whose length is fixed.
fn with_fixed_flags(cx: Context, module: &Module, counter: Counter) -> Counter {
    let (layout, code, beats) = (cx.layout(), cx.code(), cx.plan.beats);
    let (kept, parts) = (layout.beats(cx.spec.kept_symbols()), Part::all(code).split_off(1));
    let later_parts = parts.into_iter().flat_map(|part| layout.beats_with(part.rows));
    let live = layout.beats_with(0..code.n() - code.extend()).filter(|_| module.has("live"));
    counter
        .mask("live", live)
        .mask(if cx.plan.is_padded { "beyond_gap" } else { "tails" }, later_parts)
        .flag("kept", 0..kept)
        .flag("last_sent", kept - 1..kept)
        .flag_if(cx.spec.histogram > 0, "last_row", beats - layout.slots..beats)
        .last("full")
}

#[derive(Template)]
#[template(path = "decoder/chien_control.v", escape = "none")]
struct ChienControlTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    held: Signals,
}

#[derive(Template)]
#[template(path = "decoder/variable_chien_control.v", escape = "none")]
struct VariableChienControlTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    held: Signals,
    length: Bus,
    depth: usize,
    rows: Bus,
    /// The symbols at a block's end that do not go out, unless each block has its own number.
    dropped: usize,
}
