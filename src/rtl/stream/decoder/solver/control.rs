//! What steers the steps of one codeword: their order, the swaps, and the locator's degree.

use super::signals::{decisions, erasure_locator, phases, skipping_last};
use super::{Context, degree, erasures};
use crate::rtl::parts::{Counter, Interface, Module, Signal, Signals, text};
use crate::rtl::stream::plan::Folding;
use askama::Template;

/// The control for `job`, whose steps take the clocks of `plan`.
pub fn build(cx: Context, job: &Signals, plan: Folding) -> Interface {
    let (library, steps, folded) = (cx.library, cx.plan.steps, plan.fold > 1);
    let discrepancy = Signal::new("discrepancy", cx.symbol()).meaning("delta[0], as a step opens");
    let idle = Signal::flag("idle").meaning("the inputs are loaded in every clock");
    let mut module = library
        .module("solver_control", "clk rst run")
        .inputs(
            (job.without("syndromes") + Signal::flag("valid")).prefixed("in_")
                + discrepancy.clone(),
        )
        .registers([idle, Signal::flag("out_valid").control().meaning("the solution is ready")])
        .outputs(
            phases(plan)
                + decisions(cx)
                + erasure_locator(cx)
                + cx.locator_facts().prefixed("out_"),
        )
        .outputs(skipping_last(cx).without(text::when(plan.divides, "skipping_last")));

    if folded {
        let counter = Counter::new("phase", plan.fold)
            .without_reset()
            .flag("opening", 0..1)
            .flag("solution_phase", plan.last_fold - 1..plan.last_fold)
            .last("closing");
        let counter = if plan.has_ram() { counter.addressing() } else { counter };
        let counter =
            library.counter("solver_phases", "The clocks of one step.", counter).named("phases");
        module
            .add(counter.link("step", "run").assigned("restart").link_if_present("count", "phase"));
    }
    // A step is counted in its first clock, so the count is one ahead in any later clock.
    let counter = Counter::new("step", steps + usize::from(plan.last_fold > 1))
        .without_reset()
        .flag_if(cx.may_skip_last(), "opens_last_step", steps - 1..steps)
        .last("last_step");
    let counter = library.counter("solver_steps", "The solver's steps.", counter).named("steps");
    module.add(counter.link("step", "opens").link("restart", "idle_q"));
    if cx.takes_erasures() {
        let source = erasures::build(cx).named("erasures").link("load", "idle_q");
        module.add(source.link("pop", if folded { "opening" } else { "1'b1" }));
    }
    if cx.spec.variable_parity {
        module.declare(Signal::flag("skipping"));
    }
    module.add(degree::build(cx, plan, discrepancy).named("degree").link("idle", "idle_q"));
    module.finish(ControlTemplate { module: &module, cx, folded })
}

#[derive(Template)]
#[template(path = "decoder/solver/control.v", escape = "none")]
struct ControlTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    folded: bool,
}
