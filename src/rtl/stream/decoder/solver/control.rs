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
            .flag("opening", 0..1)
            .flag("solution_phase", plan.last_fold - 1..plan.last_fold)
            .last("closing");
        let counter = if plan.has_ram() { counter.addressing() } else { counter };
        let counter =
            library.counter("solver_phases", "The clocks of one step.", counter).named("phases");
        module.add(
            counter
                .link("step", "run")
                .link("restart", "idle_q || finishing")
                .link_if_present("count", "phase"),
        );
    }
    // A step is counted in its first clock, so the count is one ahead in any later clock.
    let opens = text::all(&["run", text::when(folded, "opening")]);
    let counter = Counter::new("step", steps + usize::from(plan.last_fold > 1))
        .flag_if(cx.may_skip_last(), "opens_last_step", steps - 1..steps)
        .last("last_step");
    let counter = library.counter("solver_steps", "The solver's steps.", counter).named("steps");
    module.add(counter.link("step", &opens).link("restart", "idle_q"));
    if cx.takes_erasures() {
        let source = erasures::build(cx).named("erasures").link("load", "idle_q");
        module.add(source.link("pop", if folded { "opening" } else { "1'b1" }));
    }
    if cx.spec.variable_parity {
        module.declare(Signal::flag("skipping"));
    }
    let fails = text::any(&[
        text::when(cx.spec.erasures, "erasure_pending || too_many_erasures"),
        text::when(cx.spec.erasures && cx.may_skip_last(), "tail_was_used"),
        text::when(cx.spec.variable_parity, "|skips_q"),
    ]);
    let k_negative = if fails.is_empty() { "out_uncorrectable" } else { "k_negative" };
    module.add(
        degree::build(cx, plan, discrepancy)
            .named("degree")
            .link("idle", "idle_q")
            .link("k_negative", k_negative),
    );
    let finishing = text::all(&["!idle_q", "last_step", text::when(folded, "solution_phase")]);
    let skips = text::all(&["|skips_q", text::when(cx.takes_erasures(), "!erasing")]);
    module.finish(ControlTemplate { module: &module, cx, opens, finishing, fails, skips })
}

#[derive(Template)]
#[template(path = "decoder/solver/control.v", escape = "none")]
struct ControlTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    opens: String,
    finishing: String,
    fails: String,
    skips: String,
}
