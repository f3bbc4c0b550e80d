//! Horner's rule counts positions from a block's end, and the search counts them from its start.
//! These wrap a solver, and move the syndromes into its frame: by constants, or at run time.

use super::Context;
use crate::gf::{Matrix, Symbol};
use crate::rtl::parts::{Bus, Constants, Counter, Function, Multiplier, Signal};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/solver/scaled.v", escape = "none")]
struct Scaled<'a> {
    cx: Context<'a>,
    module: String,
    job: Vec<Signal>,
    solution: Vec<Signal>,
    scaled: Bus,
    scaling: Scaling,
    solver: String,
    constants: Constants,
}

enum Scaling {
    Each(Vec<String>),
    Punctured(Function),
}

#[derive(Template)]
#[template(path = "decoder/solver/scaled_solution.v", escape = "none")]
struct ScaledSolution<'a> {
    cx: Context<'a>,
    module: String,
    job: Vec<Signal>,
    /// Each polynomial's name, and its terms.
    polynomials: [(&'static str, Vec<String>); 2],
    solver: String,
    constants: Constants,
}

fn scaled_solution(
    cx: Context,
    ratio: Symbol,
    inner: impl FnOnce(Vec<Signal>) -> String,
) -> String {
    let (field, capacity, mut constants) =
        (cx.field(), cx.plan.shape.capacity, Constants::default());
    let polynomials = [("locator", capacity + 1), ("evaluator", capacity)].map(|(name, terms)| {
        // A factor common to both is free; this one keeps the exponents small.
        let term = |k| {
            constants.times(
                field,
                field.pow(ratio, k as i64 - capacity as i64 / 2),
                &format!("{name}_q[{k}*M+:M]"),
            )
        };
        (name, (0..terms).map(term).collect())
    });
    cx.library.add("scaled_solver", |module| ScaledSolution {
        cx,
        module,
        job: cx.job(),
        polynomials,
        solver: inner(cx.job()),
        constants,
    })
}

/// Wraps the module that `inner` makes for a job, if the frame needs constants.
pub(super) fn scaled(cx: Context, inner: impl FnOnce(Vec<Signal>) -> String) -> String {
    let (code, field, plan) = (cx.code(), cx.field(), &cx.plan.constants);
    if let Some(ratio) = plan.solution_ratio {
        return scaled_solution(cx, ratio, inner);
    }
    let (scales, scaled, mut constants) =
        (&plan.late_scales, cx.symbols(cx.plan.steps), Constants::default());
    let scaling = if scaled.count < scales.len() {
        let punctures = plan.punctures(code);
        let matrix = Matrix::of_symbols(cx.m(), scaled.count, scales.len(), |j, i, x| {
            let weight =
                (j + code.puncture()).checked_sub(i).and_then(|degree| punctures.get(degree));
            field.mul(field.mul(weight.copied().unwrap_or(0), scales[i]), x)
        });
        let purpose = "The scaled syndromes times the punctured symbols' locator, which blots those symbols out.";
        Scaling::Punctured(Function::new("without_punctures", purpose, &matrix, 0))
    } else if scales.iter().any(|&scale| scale != 1) {
        let each = |(j, &scale)| constants.times(field, scale, &format!("syndromes[{j}*M+:M]"));
        Scaling::Each(scales.iter().enumerate().map(each).collect())
    } else {
        return inner(cx.job());
    };
    let mut held = cx.job();
    held[0].bus = scaled;
    cx.library.add("scaled_solver", |module| Scaled {
        cx,
        module,
        job: cx.job(),
        solution: cx.solution(),
        scaled,
        scaling,
        solver: inner(held),
        constants,
    })
}

#[derive(Template)]
#[template(path = "decoder/solver/rebase.v", escape = "none")]
struct Rebase<'a> {
    cx: Context<'a>,
    module: String,
    job: Vec<Signal>,
    /// The part of the job that goes on to the solver.
    held: Vec<Signal>,
    steps: String,
    solver: String,
    multiplier: Multiplier,
}

/// Wraps the module that `inner` makes for a job, if blocks differ in their beats.
pub(super) fn rebased(
    cx: Context,
    job: Vec<Signal>,
    inner: impl FnOnce(Vec<Signal>) -> String,
) -> String {
    if !cx.plan.blocks_queue() {
        return inner(job);
    }
    let mut held = job.clone();
    held.retain(|signal| !["factor", "ratio"].contains(&signal.name.as_str()));
    let steps = Counter::new("step", cx.plan.steps).last("finishing");
    cx.library.add("rebase", |module| Rebase {
        cx,
        module,
        job,
        steps: cx.library.counter("rebase_steps", "The syndromes that have been moved.", steps),
        solver: inner(held.clone()),
        held,
        multiplier: Multiplier::new(cx.field()),
    })
}
