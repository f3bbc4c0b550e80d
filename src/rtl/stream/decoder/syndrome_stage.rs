//! All that is found of a block while it comes in: syndromes, erasures, and its length.

use super::context::Context;
use super::syndromes;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Counter, Interface, LinearMap, Module, Multiplier, Signal, Signals};
use crate::rtl::stream::framing;
use crate::rtl::stream::plan::{DecoderPlan, Part};
use askama::Template;

pub fn clocks(plan: &DecoderPlan) -> usize {
    syndromes::clocks(plan.pipelines.addends)
}

pub fn build(cx: Context) -> Interface {
    let (library, layout, clocks) = (cx.library, cx.layout(), clocks(cx.plan));
    let inputs = Signals::from([
        Signal::flag("valid").control().meaning("only while run is high"),
        Signal::flag("last"),
        Signal::flag("drop").control().when(cx.drops()).meaning("the block under way is given up"),
        Signal::new("parity", cx.parity()).when(cx.spec.variable_parity),
    ]);
    let flags = Signals::from([
        Signal::flag("valid").meaning("the block's last jobs are complete"),
        Signal::flag("step")
            .when(cx.has_slots())
            .meaning("the jobs of one time slot, as far as they have come"),
        Signal::flag("drop").when(cx.has_slots() && cx.drops()),
    ]);
    let mut module = library
        .module("syndrome_stage", "clk rst run")
        .inputs((inputs + cx.lane_fields(layout.lanes)).prefixed("in_").at(0))
        .outputs((flags + cx.jobs(layout.groups).without("skips")).prefixed("out_").at(clocks))
        .registers(Signal::new("out_skips", cx.parity()).when(cx.spec.variable_parity).at(clocks));

    let solver_waits = cx.loads_words() || cx.plan.solver.is_pipelined();
    let holds = solver_waits && cx.plan.jobs() == 1;
    let needs_first = !holds || cx.spec.erasures || !cx.length_facts().is_empty();
    module.declare([Signal::flag("first").when(needs_first).at(0), cx.parts_mask().at(0)]);
    if needs_first {
        let first_row = framing::first_row(library, layout.slots, cx.drops()).named("first_row");
        module.add(
            first_row
                .link_if_present("abort", "in_drop")
                .link("step", "in_valid")
                .link_if_present("last", "in_last"),
        );
    }
    if cx.parts().count > 1 {
        let beats = Part::all(cx.code()).into_iter().flat_map(|part| layout.beats_with(part.rows));
        let counter = Counter::new("beat", cx.plan.beats).abort_if(cx.drops()).mask("parts", beats);
        let counter =
            library.counter("parts", "The part of the codeword that each row holds.", counter);
        module.add(
            counter.named("parts").link("step", "in_valid").link_if_present("abort", "in_drop"),
        );
    }

    if module.guards_its_state() {
        let counter = Counter::new("beat", cx.plan.beats).abort_if(cx.drops()).last("full");
        let counter =
            library.counter("summed_beats", "The beats of a block, as they are summed.", counter);
        module.add(
            counter.named("beats").link("step", "in_valid").link_if_present("abort", "in_drop"),
        );
    }

    // These are the beat's controls as it reaches the accumulators.
    module.align_as("valid", "in_valid", clocks - 1);
    module.align_as("last", "in_last", clocks - 1);
    module.align_as("parity", "in_parity", clocks - 1);
    if holds {
        module.align_as("drop", "in_drop", clocks - 1);
    }
    module.declare([
        Signal::flag("step"),
        Signal::flag("clear").when(holds),
        Signal::flag("complete").at(clocks - 1).control(),
    ]);
    let all = Vec::from_iter(0..cx.constants.roots.len());
    let sums = syndromes::build(cx, "syndromes", &all, cx.plan.pipelines.addends, holds)
        .named("syndromes");
    module.add(
        sums.copies(layout.groups)
            .at(0)
            .link("data", cx.by_group("in_data", cx.beat()))
            .link("syndromes", "out_syndromes"),
    );
    if cx.spec.erasures {
        let erased = cx.by_group(&module.align("in_erased", clocks - 1), cx.lanes());
        let list = erasure_list(cx).named("erasures").copies(layout.groups).at(clocks - 1);
        module.add(list.link("erased", erased));
    }
    if !cx.length_facts().is_empty() {
        module.add(lengths(cx).named("lengths").at(clocks - 1));
    }
    for (source, port) in
        [("complete", "out_valid"), ("in_valid", "out_step"), ("in_drop", "out_drop")]
    {
        if module.has(port) {
            module.pass(source, port);
        }
    }
    module.finish(SyndromeStageTemplate { module: &module, cx, clocks })
}

fn erasure_list(cx: Context) -> Interface {
    let ((masks, places), list) = (cx.erasure_entries(), cx.erasure_list().prefixed("out_"));
    let flags = [Signal::flag("first"), cx.parts_mask(), Signal::new("erased", cx.rows())];
    let mut module = (cx.library.module("erasure_list", "clk"))
        .inputs(Signals::from(Signal::flag("step")) + Signals::from(flags).at(0))
        .registers(list.at(1));
    let state = list.registers() + Signal::new("next_place_q", cx.symbol());
    let own = module.time_slots(state, cx.layout().slots, "step");
    module.scale("next_place", "place", cx.field(), &[cx.code().beta(cx.layout().rows as i64)], 1);
    let flags = if module.has("parts") { "flags" } else { "erased" };
    module.finish(ErasureListTemplate { module: &module, cx, masks, places, own, flags })
}

fn lengths(cx: Context) -> Interface {
    let (library, code, field, layout) = (cx.library, cx.code(), cx.field(), cx.layout());
    let used = Signal::new("in_used", cx.lanes()).when(cx.plan.finds_end());
    let mut module = library
        .module("lengths", "clk")
        .inputs([Signal::flag("step"), Signal::flag("first").at(0), used.at(0)])
        .registers(cx.length_facts().prefixed("out_").at(1));
    if cx.has_slots() {
        let counter = framing::time_slots(library, layout.slots, |it| it.flag("row_starts", 0..1));
        module.add(counter.named("slots"));
    }
    if cx.plan.finds_end() {
        // The rows in use are the lowest, so these differences add up to beta^rows + 1.
        let difference = |row: usize| code.beta(row as i64) ^ code.beta(row as i64 + 1);
        let rows_of = |bit| (0..layout.rows).filter(move |&row| difference(row) >> bit & 1 == 1);
        let rows = (0..code.m()).map(|bit| rows_of(bit).map(|row| row * layout.groups).collect());
        let matrix = Matrix { inputs: layout.lanes, rows: rows.collect() };
        let map = LinearMap::of_bits("stride", "1 plus alpha to the number of rows in use.");
        let stride = library.linear_map(map.crowded(1), &matrix).named("stride");
        module.add(stride.link("in", "in_used").link("out", "stride"));
        module.add(
            (Multiplier::of_symbols(library, field).named("multiplier"))
                .assigned("a")
                .assigned("b")
                .link("product", "after_end"),
        );
    }
    if cx.plan.blocks_queue() {
        let step = field.inverse(cx.constants.syndrome_step(code, 0));
        module.scale("factor", "out_factor_q", field, &[step], 1);
        module.scale("ratio", "out_ratio_q", field, &[code.beta(layout.rows as i64)], 1);
    }
    module.finish(LengthsTemplate { module: &module, cx })
}

#[derive(Template)]
#[template(path = "decoder/syndrome_stage.v", escape = "none")]
struct SyndromeStageTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    clocks: usize,
}

#[derive(Template)]
#[template(path = "decoder/erasure_list.v", escape = "none")]
struct ErasureListTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    masks: Bus,
    places: Bus,
    own: &'a str,
    flags: &'a str,
}

#[derive(Template)]
#[template(path = "decoder/lengths.v", escape = "none")]
struct LengthsTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
}
