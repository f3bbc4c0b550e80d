//! The two buffers that let a block's codewords share solvers, and let solved blocks wait.

use super::context::Context;
use crate::rtl::parts::{Bus, Counter, Sequence, Signal, text};
use crate::rtl::stream::port;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/spreader.v", escape = "none")]
struct Spreader<'a> {
    cx: Context<'a>,
    module: String,
    /// The findings of all groups.
    own: Vec<Signal>,
    pauses: String,
    shares: Option<Bus>,
    /// The counters of the turns that are written and read, their address, and the RAM's word.
    turns: Option<(String, String, Bus, Bus)>,
}

pub(super) fn spreader(cx: Context) -> Option<String> {
    let (library, solver, layout) = (cx.library, cx.plan.solver, cx.layout());
    let own: Vec<_> = cx.findings().iter().map(|signal| signal.times(layout.groups)).collect();
    let build = |module| {
        let pauses =
            Counter::new("clock", solver.interval()).flag("pause_starts", 0..1).last("pause_ends");
        let pauses =
            library.counter("spreader_pauses", "The clocks from one job to the next.", pauses);
        let turns = cx.has_turns().then(|| {
            let counter = || Counter::new("turn", layout.turns).addressing();
            let writer = port::turns(library, "spreader_writer", counter());
            let reader = port::turns(library, "spreader_reader", counter().last("last_turn"));
            (writer, reader, Sequence::addresses(layout.turns).bus, Signal::joint_bus(&own))
        });
        Spreader {
            cx,
            module,
            own,
            pauses,
            shares: (solver.shares > 1).then(|| Bus::holding(solver.shares - 1)),
            turns,
        }
    };
    (cx.plan.jobs() > 1).then(|| library.add("spreader", build))
}

#[derive(Template)]
#[template(path = "decoder/gatherer.v", escape = "none")]
struct Gatherer<'a> {
    cx: Context<'a>,
    module: String,
    jobs: Option<String>,
    /// A count of blocks, if they can queue up.
    waiting: Option<Bus>,
    queue: String,
    /// For each share: the parts of the outputs that its queue drives.
    outputs: Vec<String>,
}

pub(super) fn gatherer(cx: Context) -> Option<String> {
    let (library, plan) = (cx.library, cx.plan);
    let (word, shares) = (cx.solution_for(cx.engines()), plan.solver.shares);
    let outputs = |share| {
        let part =
            |signal: &Signal| signal.times(shares).bus.item(&signal.prefixed("out_").name, share);
        text::concat(word.iter().map(part))
    };
    let build = |module| {
        let (jobs, depth) =
            (Counter::new("job", plan.jobs()).last("last_job"), plan.waiting_solutions());
        Gatherer {
            cx,
            module,
            jobs: (plan.jobs() > 1)
                .then(|| library.counter("gatherer_jobs", "The solutions of a block.", jobs)),
            waiting: plan.blocks_queue().then(|| Bus::holding(plan.waiting_blocks())),
            queue: library.queue(
                "solutions",
                "Solutions that wait for their sweep.",
                Signal::joint_bus(&word),
                depth,
                1,
            ),
            outputs: (0..shares).map(outputs).collect(),
        }
    };
    (plan.jobs() > 1 || plan.blocks_queue()).then(|| library.add("gatherer", build))
}
