//! Keeps solutions until their block is searched.

use super::context::Context;
use crate::rtl::parts::{Bus, Counter, Fifo, Interface, Module, Signal, text};
use crate::rtl::stream::plan::DecoderPlan;
use askama::Template;

/// From a pop to its solutions.
pub const READ_CLOCKS: usize = 1;

pub fn is_needed(plan: &DecoderPlan) -> bool {
    plan.jobs() > 1 || plan.blocks_queue()
}

pub fn build(cx: Context) -> Interface {
    let (library, plan, served) = (cx.library, cx.plan, cx.plan.solver.groups_per_bank);
    let word = cx.solution().times(plan.banks());
    let free = Signal::flag("free").when(plan.blocks_queue()).meaning("a search may start");
    let mut module = library
        .module("solution_buffer", "clk rst run")
        .inputs((word.clone() + Signal::flag("valid")).prefixed("in_") + free)
        .outputs(Signal::flag("solved").meaning("a block's search starts"))
        .inputs(Signal::flag("pop").at(0).control().meaning("for each of its time slots"))
        .outputs((word.times(served) + Signal::flag("valid")).prefixed("out_").at(READ_CLOCKS));
    if plan.jobs() > 1 {
        let jobs = Counter::new("job", plan.jobs()).last("last_job");
        let jobs = library.counter("solution_counter", "The solutions of a block.", jobs);
        module.add(jobs.named("jobs").link("step", "arrives"));
    }
    // A block that has waited is read a clock after its search starts.
    let depth = plan.waiting_blocks() * plan.layout.slots + usize::from(plan.blocks_queue());
    let fifo = Fifo { read_clocks: READ_CLOCKS, ..Fifo::new(word.bus(), depth) };
    let block = library.fifo("solution", "Solutions that wait for their search.", fifo);
    let groups = Bus::bits(served);
    module.declare([Signal::new("pushes", groups), Signal::flag("pops").when(!fifo.is_register())]);
    for group in 0..served {
        let part = |it: &Signal| Bus::new(served, it.bus.width()).item(&it.name, group);
        module.add(
            block
                .clone()
                .named(&fifo.name(&format!("group{group}")))
                .link_if_present("pop", "pops")
                .link("push", groups.item("pushes", group))
                .link("in", word.prefixed("in_"))
                .link("out", text::concat(word.prefixed("out_").iter().map(part))),
        );
    }
    module.pass("pop", "out_valid");
    let waiting = Bus::holding(plan.waiting_blocks());
    let is_guarded = served > 1 && module.guards_its_state();
    module.finish(SolutionBufferTemplate {
        module: &module,
        is_guarded,
        groups,
        waiting,
        jobs: plan.jobs(),
    })
}

#[derive(Template)]
#[template(path = "decoder/solution_buffer.v", escape = "none")]
struct SolutionBufferTemplate<'a> {
    module: &'a Module<'a>,
    is_guarded: bool,
    groups: Bus,
    waiting: Bus,
    jobs: usize,
}
