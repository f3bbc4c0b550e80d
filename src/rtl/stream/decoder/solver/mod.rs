//! The key-equation solver. `model::ribm` is the same algorithm, unfolded.
//!
//! The solver proper, a bank of them, and what moves syndromes into their frame all have one
//! interface, so that each may wrap the next.

mod array;
mod cells;
mod erasures;
mod frame;

use super::context::Context;
use crate::rtl::parts::{Bus, Counter, HalfSums, Signal, text};
use askama::Template;

/// The bits that one LUT can OR beside a control signal.
const LUT_OR_BITS: usize = 5;

#[derive(Template)]
#[template(path = "decoder/solver/bank.v", escape = "none")]
struct Bank<'a> {
    cx: Context<'a>,
    module: String,
    job: Vec<Signal>,
    solvers: Bus,
    solver: String,
}

pub(super) fn add(cx: Context) -> String {
    let solvers = Bus::bits(cx.plan.solver.solvers);
    let member = |job| frame::rebased(cx, job, |job| solver(cx, job));
    frame::scaled(cx, |job| match solvers.count {
        1 => member(job),
        _ => cx.library.add("solver_bank", |module| Bank {
            cx,
            module,
            solver: member(job.clone()),
            job,
            solvers,
        }),
    })
}

#[derive(Template)]
#[template(path = "decoder/solver/solver.v", escape = "none")]
struct Solver<'a> {
    cx: Context<'a>,
    module: String,
    job: Vec<Signal>,
    /// One entry for each cell, and all of δ.
    word: Bus,
    all: Bus,
    operands: HalfSums,
    capacity: usize,
    /// The entries that the last step leaves alone. They lie below the solution.
    skipped: usize,
    /// The counter of a step's clocks, and its count if that is an address.
    phases: Option<String>,
    phase: Option<Bus>,
    steps: String,
    erasures: Option<String>,
    balance: String,
    array: String,
    cells: String,
}

fn solver(cx: Context, job: Vec<Signal>) -> String {
    let (library, plan, count) = (cx.library, cx.plan.solver, cx.plan.steps);
    let (word, all) = (cx.symbols(plan.cells), cx.symbols(plan.cells * plan.fold));
    let operands = HalfSums::when(plan.halves, word);
    let phase = array::theta_addresses(cx).map(|addresses| addresses.bus);
    let phases = Counter::new("phase", plan.fold)
        .flag("opening", 0..1)
        .flag("solution_ready", plan.last_fold - 1..plan.last_fold)
        .last("closing");
    let phases = if phase.is_some() { phases.addressing() } else { phases };
    // A step is counted in its first clock, so the count is one ahead in any later clock.
    let steps = Counter::new("step", count + usize::from(plan.last_fold > 1))
        .flag_if(cx.spares_last_step(), "opens_last_step", count - 1..count)
        .last("last_step");
    library.add("solver", |module| Solver {
        cx,
        module,
        job,
        word,
        all,
        operands,
        capacity: cx.plan.shape.capacity,
        skipped: plan.cells * (plan.fold - plan.last_fold),
        balance: balance(cx),
        array: array::add(cx, word, all, operands),
        cells: cells::add(cx, word, all, operands),
        erasures: erasures::add(cx),
        phases: (plan.fold > 1)
            .then(|| library.counter("solver_phases", "The clocks of one step.", phases)),
        phase,
        steps: library.counter("solver_steps", "The solver's steps.", steps),
    })
}

#[derive(Template)]
#[template(path = "decoder/solver/balance.v", escape = "none")]
struct Balance<'a> {
    cx: Context<'a>,
    module: String,
    folded: bool,
    balance: Bus,
    /// Whether δ₀ is not zero, in one part or several.
    head_nonzero: String,
    swap_parts: Bus,
    /// The steps that do not count in the balance, and those that may not swap.
    uncounted: Vec<&'static str>,
    barred: Vec<&'static str>,
}

fn balance(cx: Context) -> String {
    let (m, folded) = (cx.m(), cx.plan.solver.fold > 1);
    // Unfolded, δ₀ comes straight from the cells, and only one more LUT fits behind them.
    let part = if folded { m } else { LUT_OR_BITS };
    let nonzero = |low: usize| format!("|{}", Bus::bits(m).part("head", low..m.min(low + part)));
    let uncounted =
        [cx.takes_erasures().then_some("erasing"), cx.spec.variable_parity.then_some("skipping")];
    let barred = [Some("in_debt"), cx.spares_last_step().then_some("spares")];
    cx.library.add("solver_balance", |module| Balance {
        cx,
        module,
        folded,
        balance: Bus::holding(2 * cx.plan.steps),
        head_nonzero: text::concat((0..m).step_by(part).rev().map(nonzero)),
        swap_parts: Bus::bits(m.div_ceil(part)),
        uncounted: uncounted.into_iter().flatten().collect(),
        barred: barred.into_iter().chain(uncounted).flatten().collect(),
    })
}
