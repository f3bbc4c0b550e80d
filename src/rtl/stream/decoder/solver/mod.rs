//! The key-equation solver. `model::ribm` is the same algorithm, unfolded.
//!
//! A solver, a bank of them, and each of the scalers have one interface: `in_valid` with a job or
//! a solution, and `out_valid` with what is made of it.

mod array;
mod cells;
mod control;
mod degree;
mod direct;
mod erasures;
mod operands;
mod pipelined;
mod scaling;
mod serializer;
mod signals;

pub use cells::dividing_fold;

use super::context::Context;
use crate::rtl::parts::{Bus, Interface, Module, Signal, Signals, text};
use crate::rtl::stream::plan::{DecoderPlan, Scaling};
use askama::Template;

/// From a job to its solution, with the scalers.
pub fn clocks(plan: &DecoderPlan) -> usize {
    bank_clocks(plan) + usize::from(plan.scaling == Scaling::Solution)
}

fn bank_clocks(plan: &DecoderPlan) -> usize {
    member_clocks(plan) + usize::from(plan.solver.solvers > 1)
}

fn member_clocks(plan: &DecoderPlan) -> usize {
    scaling::run_time_clocks(plan) + solver_clocks(plan)
}

fn solver_clocks(plan: &DecoderPlan) -> usize {
    if plan.solver.is_direct() {
        direct::clocks(plan)
    } else if plan.solver.is_pipelined() {
        pipelined::clocks(plan)
    } else {
        plan.solver.clocks
    }
}

/// Adds the banks of solvers for the jobs behind `prefix`. Returns the prefix of their solutions.
pub fn add(cx: Context, core: &mut Module, prefix: &str) -> &'static str {
    let (banks, mut syndromes) = (cx.plan.banks(), format!("{prefix}syndromes"));
    if let Some(scaler) = scaling::of_syndromes(cx) {
        let scaler = scaler.named("syndrome_scaler").copies(banks);
        core.add(scaler.link("in", syndromes).link("out", "scaled_syndromes"));
        syndromes = "scaled_syndromes".into();
    }
    let job = Signals::from(Signal::new("syndromes", cx.symbols(cx.plan.steps)))
        + cx.jobs(1).without("syndromes");
    let block = if cx.plan.solver.solvers > 1 { bank(cx, &job) } else { member(cx, &job) };
    let solver = block.named("solver").copies(banks).from(prefix).to("solver_");
    core.add(solver.link("in_syndromes", &syndromes));
    core.probe("syndromes_valid", &format!("{prefix}valid"));
    core.probe("syndromes", &syndromes);
    core.probe("solution_valid", "solver_valid");
    for name in ["locator", "evaluator", "degree"] {
        core.probe(name, &format!("solver_{name}"));
    }

    let mut solutions = "solver_";
    if let Some(ratio) = cx.constants.solution_ratio {
        let scaler = scaling::of_solution(cx, ratio).named("solution_scaler").copies(banks);
        core.add(scaler.from(solutions).to("scaled_"));
        solutions = "scaled_";
    }
    if banks > 1 {
        // They all keep the same time.
        let others = Bus::bits(banks).part(&format!("{solutions}valid"), 1..banks);
        core.wire(Signal::new("unused_valid", Bus::bits(banks - 1)), &others);
    }
    solutions
}

/// A module that takes `job`, and gives its solution `clocks` later.
fn interface<'a>(cx: Context<'a>, role: &str, job: &Signals, clocks: usize) -> Module<'a> {
    let valid = Signals::from(Signal::flag("valid").control());
    (cx.library.module(role, text::when(clocks > 0, "clk rst run")))
        .inputs((valid.clone() + job.clone()).prefixed("in_").at(0))
        .outputs((valid + cx.solution()).prefixed("out_").at(clocks))
}

fn bank(cx: Context, job: &Signals) -> Interface {
    let (solvers, solution) = (Bus::bits(cx.plan.solver.solvers), cx.solution());
    let mut module = interface(cx, "solver_bank", job, bank_clocks(cx.plan));
    module.declare([Signal::new("starts", solvers), Signal::flag("finished")]);
    module.declare(Signal::flag("takes_solution").when(cx.library.gates_clocks));
    let members = member(cx, job).named("solvers").copies(solvers.count).to("each_");
    module.add(members.link("in_valid", "starts"));
    let chosen = |it: &Signal| it.bus.select(&format!("each_{}", it.name), "oldest_q");
    module.delay(
        "solution",
        &text::concat(solution.iter().map(chosen)),
        solution.prefixed("out_"),
        1,
        if cx.library.gates_clocks { "takes_solution" } else { "run" },
    );
    module.delay("valid", "finished", Signal::flag("out_valid").control().into(), 1, "run");
    let number = Bus::holding(solvers.top());
    let is_guarded = module.guards_its_state();
    module.finish(BankTemplate { module: &module, is_guarded, solvers, number })
}

/// A solver, behind its own scaler if that works at run time.
fn member(cx: Context, job: &Signals) -> Interface {
    if cx.plan.scaling != Scaling::AtRunTime {
        return solver(cx, job);
    }
    let mut module = interface(cx, "solver_of_any_length", job, member_clocks(cx.plan));
    let scaled = job.without("factor").without("ratio");
    module.add(scaling::at_run_time(cx, job, &scaled).named("scaler").to("scaled_"));
    module.add(solver(cx, &scaled).named("solver").from("scaled_"));
    module.structure("A key-equation solver for blocks of any length.")
}

fn solver(cx: Context, job: &Signals) -> Interface {
    let mut module = interface(cx, "solver", job, solver_clocks(cx.plan));
    if cx.plan.solver.is_direct() {
        return direct::build(cx, module);
    }
    if cx.plan.solver.is_pipelined() {
        return pipelined::build(cx, job, module);
    }
    let (multiplier, evaluator) = (cells::multiplier(cx), cx.evaluator().bus);
    // A skipped last step gives the evaluator one more term, at its low end.
    let terms = |first, end| evaluator.part("out_evaluator", first..end);
    let skipped = usize::from(cx.may_skip_last());
    module.declare([
        Signal::new("discrepancy", cx.symbol()),
        Signal::new("result", cx.symbols(cx.plan.solver.cells)),
    ]);
    module.declare(Signal::flag("works").when(cx.plan.skips_clean));
    let enable = if cx.plan.skips_clean { "works" } else { "run" };
    module.add(
        control::build(cx, job, cx.plan.solver)
            .named("control")
            .link_if_present("skipped_discrepancy", terms(0, 1)),
    );
    module.add(
        array::build(cx, &multiplier)
            .named("array")
            .link("run", enable)
            .link("out_evaluator", terms(skipped, evaluator.count)),
    );
    module.add(cells::build(cx, &multiplier).named("cells").link("run", enable));
    module.finish(SolverTemplate { module: &module, cx })
}

#[derive(Template)]
#[template(path = "decoder/solver/bank.v", escape = "none")]
struct BankTemplate<'a> {
    module: &'a Module<'a>,
    is_guarded: bool,
    solvers: Bus,
    number: Bus,
}

#[derive(Template)]
#[template(path = "decoder/solver/solver.v", escape = "none")]
struct SolverTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
}
