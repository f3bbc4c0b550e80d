//! Lets several codewords of a block use one bank of solvers.

use super::context::Context;
use crate::rtl::parts::{Bus, Counter, Interface, Module, Sequence, Signal, Signals, text};
use crate::rtl::stream::framing;
use crate::rtl::stream::plan::DecoderPlan;
use askama::Template;

/// From a block's last jobs in to its last job out. With one job a bank there is no dispatcher.
pub fn clocks(plan: &DecoderPlan) -> usize {
    if plan.jobs() > 1 { 2 + (plan.jobs() - 1) * plan.solver.interval() } else { 0 }
}

pub fn build(cx: Context) -> Interface {
    let (library, solver, layout) = (cx.library, cx.plan.solver, cx.layout());
    let flags = Signals::from([
        Signal::flag("valid").meaning("the block is complete"),
        Signal::flag("step")
            .when(cx.has_slots())
            .meaning("with the jobs of one time slot, whole or not"),
        Signal::flag("drop").when(cx.has_slots() && cx.drops()).meaning("the block is given up"),
    ]);
    let mut module = library
        .module("dispatcher", "clk rst run")
        .inputs((flags + cx.jobs(layout.groups)).prefixed("in_"))
        .outputs(cx.codeword_facts().times(cx.plan.banks()).prefixed("out_"))
        .registers((cx.block_facts() + Signal::flag("valid")).prefixed("out_"));

    let pause =
        Counter::new("clock", solver.interval()).flag("pause_starts", 0..1).last("pause_ends");
    let pause = library.counter("dispatcher_pause", "The clocks from one job to the next.", pause);
    module.add(pause.named("pause").assigned("step"));
    let (own, chooses) = (cx.codeword_facts().times(layout.groups), solver.groups_per_bank > 1);
    if cx.has_slots() {
        let writer =
            framing::time_slots(library, layout.slots, |it| it.addressing().abort_if(cx.drops()));
        let writer = writer.named("writer").link("step", "writes").link("count", "write_slot");
        module.add(writer.link_if_present("abort", "in_drop"));
        let reader =
            framing::time_slots(library, layout.slots, |it| it.addressing().last("last_slot"));
        module.add(reader.named("reader").assigned("step").link("count", "read_slot"));
        let address = Bus::bits(Sequence::addresses(layout.slots).bus.width() + 1);
        module.add(
            (library.ram(own.bus(), address, 1).named("ram").link("read", "run"))
                .link("write", "writes")
                .link("write_address", "{half_q, write_slot}")
                .link("write_data", own.prefixed("in_"))
                .assigned("read_address")
                .drives("read_data", own.prefixed(if chooses { "held_" } else { "out_" })),
        );
    } else {
        let inputs = own.prefixed("in_").to_string();
        module.delay("jobs", &inputs, own.prefixed("held_"), 1, "writes");
    }
    let (chosen, held) =
        (cx.codeword_facts().times(cx.plan.banks()).when(chooses), cx.block_facts());
    let group = Bus::holding(solver.groups_per_bank - 1);
    module.finish(DispatcherTemplate { module: &module, cx, chooses, chosen, held, group })
}

#[derive(Template)]
#[template(path = "decoder/dispatcher.v", escape = "none")]
struct DispatcherTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    chooses: bool,
    chosen: Signals,
    held: Signals,
    group: Bus,
}
