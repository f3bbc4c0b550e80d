//! The decoder: its blocks, connected in the order in which a beat meets them.

mod chien;
mod chien_control;
mod choice;
mod context;
mod corrector;
mod dispatcher;
mod division;
mod error_search;
mod extension;
mod forney;
mod framer;
pub mod histogram;
mod holding;
mod output;
mod reciprocal;
mod signals;
mod sleep;
mod solution_buffer;
mod solver;
mod subfield;
mod syndrome_stage;
mod syndromes;
mod timetable;
mod verdict;

pub use choice::{choose, least_latency};
pub use context::Context;
pub use timetable::Timetable;

use super::gearbox::input::InputGearbox;
use super::port;
use crate::code::Spec;
use crate::rtl::parts::{Bus, Fifo, Interface, Module, Signal, text};
use askama::Template;
use signals::FETCH_CLOCKS;

pub fn build(cx: Context, times: &Timetable, mut module: Module) -> Interface {
    port::declare_run(&mut module, cx.spec, !cx.layout().has_gearboxes && !cx.spec.no_stall);
    let beats = add_input(cx, &mut module);
    if cx.library.gates_clocks {
        module.add(sleep::build(cx, times.latency).named("sleep").assigned("input_moves"));
        module.declare(Signal::flag("busy"));
        module.moves_with(Some("busy"));
    }
    let stage = syndrome_stage::build(cx).named("syndrome_stage").from(beats).to("job_");
    module.add(stage.link("in_valid", moves(cx)).link_if_present("in_parity", "rx_parity"));
    if cx.plan.jobs() > 1 {
        module.add(dispatcher::build(cx).named("dispatcher").from("job_").to("next_"));
    }
    let solutions = solver::add(cx, &mut module, if cx.plan.jobs() > 1 { "next_" } else { "job_" });
    add_search(cx, times, &mut module, beats, solutions);
    add_output(cx, times, &mut module);
    let spec = cx.spec;
    module.finish(DecoderTemplate { module: &module, cx, spec })
}

/// The wire which says that a beat enters the core.
fn moves(cx: Context) -> &'static str {
    if cx.layout().has_gearboxes { "core_moves" } else { "rx_valid" }
}

/// Returns the prefix of the core's beats.
fn add_input(cx: Context, module: &mut Module) -> &'static str {
    let (spec, is_steady) = (cx.spec, cx.layout().packed);
    let (gearing, has_framer) = (cx.plan.gearings(spec), framer::clocks(spec, cx.plan) > 0);
    let waits = gearing.is_some() && !is_steady && !spec.no_stall;
    module.declare([
        Signal::flag("rx_run").when(waits),
        Signal::flag("core_moves").when(gearing.is_some()),
    ]);
    let run = if waits { "rx_run" } else { "run" };
    if has_framer {
        let framer = framer::build(cx, port::beat_inputs(module, spec)).named("framer").to("rx_");
        let framer = framer
            .link_if_present("run", run)
            .link_if_present("will_run", if gearing.is_some() { "1'b1" } else { "will_run" });
        module.add(port::from_input(module, framer));
    }
    let Some([gearing, _]) = gearing else {
        return "rx_";
    };
    let gearbox =
        InputGearbox { gearing, is_steady, flushes: has_framer, drops: cx.drops(), clears: true };
    let gearbox =
        (gearbox.build(cx.library, &cx.lane_fields(1)).named("input_gearbox").to("core_"))
            .link_if_present("in_ready", if waits { "rx_ready" } else { "unused_ready" })
            .link_if_present("in_flush", if is_steady { "rx_flush" } else { "rx_last" });
    module.add(if has_framer { gearbox.from("rx_") } else { port::from_input(module, gearbox) });
    "core_"
}

/// The second pass, from the `solutions` to the errors and the status. Its clock 0 has `solved` high.
fn add_search(
    cx: Context,
    times: &Timetable,
    module: &mut Module,
    beats: &str,
    mut solutions: &str,
) {
    let (library, layout, tag) = (cx.library, cx.layout(), cx.tag());
    let arrives = Bus::bits(cx.plan.banks()).item(&format!("{solutions}valid"), 0);
    match solution_buffer::is_needed(cx.plan) {
        true => module.declare(Signal::flag("solved")),
        false => module.wire(Signal::flag("solved"), &arrives),
    }
    let fifo = Fifo::new(tag.bus(), times.unsearched_blocks(cx.plan));
    let (has_tag, pops) = (!tag.is_empty(), !tag.is_empty() && !fifo.is_register());
    module.declare([Signal::flag("push_tag").when(has_tag), Signal::flag("pop_tag").when(pops)]);
    if has_tag {
        let purpose = "What the framer knows of each block, kept until the block is searched.";
        module.add(
            (library.fifo("tag", purpose, fifo).named(&fifo.name("tag")).link("push", "push_tag"))
                .link("in", tag.prefixed("rx_"))
                .link_if_present("pop", "pop_tag")
                .drives("out", tag.prefixed("tag_")),
        );
    }
    module.add(chien_control::build(cx).named("chien_control").at(0).from("tag_"));
    if solution_buffer::is_needed(cx.plan) {
        module.add(
            (solution_buffer::build(cx).named("solution_buffer").from(solutions).to("loaded_"))
                .link("in_valid", arrives)
                .assigned("free")
                .assigned("pop"),
        );
        solutions = "loaded_";
    }

    let slices = cx.plan.buffer_slices;
    let word = if slices > 1 { Bus::bits(cx.beat().width() / slices) } else { cx.beat() };
    let fifo = Fifo::new(word, times.buffered_beats(cx.plan));
    let fifo = Fifo { read_clocks: FETCH_CLOCKS, rewinds: cx.drops(), ..fifo };
    let fifo = library.fifo("data", "The received beats, kept until their errors are known.", fifo);
    module.align_as("fetching", "active", times.fetched - FETCH_CLOCKS);
    module.add(
        (fifo.named("data_fifo").copies(slices).at(times.fetched - FETCH_CLOCKS))
            .link("push", moves(cx))
            .link("in", format!("{beats}data"))
            .link_if_present("commit", format!("{beats}last"))
            .link_if_present("rewind", format!("{beats}drop"))
            .assigned("pop")
            .link("out", "received"),
    );

    let is_transposed = layout.groups > 1 && layout.rows > 1;
    let mut search = (error_search::build(cx).named("error_search").copies(layout.groups))
        .at(times.load)
        .from(solutions)
        .link_if_present("received", cx.by_group("received", cx.beat()))
        .link("errors", if is_transposed { "group_errors" } else { "errors" });
    if cx.spec.interleave == 1 {
        search = search.link("word_failed", "failed").link("word_corrected", "corrected");
    }
    module.add(search);
    if is_transposed && let Some(errors) = module.find("group_errors") {
        module.wire(errors.renamed("errors"), &cx.by_lane("group_errors"));
    }
    if cx.spec.interleave > 1 {
        module.add(
            verdict::report(cx)
                .named("report")
                .at(times.reported - verdict::report_clocks(cx.plan)),
        );
    }
    if cx.spec.histogram > 0 {
        let word = text::when(cx.spec.interleave > 1, "word_");
        module.add(
            (histogram::build(library, cx.spec, layout.groups, cx.changes())
                .named("histogram")
                .link("rst", if library.is_guarded { "histogram_rst" } else { "rst" })
                .link("clear", "stat_clear"))
            .link("word_failed", format!("{word}failed"))
            .link("word_corrected", format!("{word}corrected"))
            .link("histogram", "stat_histogram"),
        );
    }
}

fn add_output(cx: Context, times: &Timetable, module: &mut Module) {
    let mut prefix = "";
    if let Some((block, name)) = holding::build(cx) {
        module.add(block.named(name).at(times.corrected).from(prefix).to("held_"));
        prefix = "held_";
    }
    module.add(
        corrector::build(cx).named("corrector").at(times.corrected).from(prefix).to("corrected_"),
    );
    for (name, field) in
        [("errors_valid", "sending"), ("received", "received"), ("errors", "errors")]
    {
        let wire = module.align(&format!("{prefix}{field}"), times.corrected);
        module.probe(name, &wire);
    }
    if let Some([_, gearing]) = cx.plan.gearings(cx.spec) {
        let clocks = (times.corrected, times.reported - times.corrected);
        let gearbox = output::gearbox(cx, gearing, module, prefix, clocks);
        module.moves_with(None);
        port::through_gearbox(module, cx.spec, gearbox);
    } else {
        module.add(output::register(cx, prefix).at(times.corrected).to("tx_"));
        // In an endless packet whose blocks end with their beats, stat_valid takes the place of tlast.
        let wire = port::wire_behind("tx_");
        let source =
            |core: &Module, it: &str| wire(core, if it == "reporting" { "last" } else { it });
        port::to_output(module, cx.spec, "run", source);
    }
    if cx.drops() {
        module.assign("stat_dropped", "rx_drop");
    }
}

#[derive(Template)]
#[template(path = "decoder/decoder.v", escape = "none")]
struct DecoderTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    spec: &'a Spec,
}
