//! Horner's rule counts positions from a block's end, and the Chien search counts them from its start.
//! These apply the factors between the two: to the syndromes or the solution as constants, or at run time.

use super::Context;
use crate::gf::{Matrix, Symbol};
use crate::rtl::parts::{
    Bus, Counter, Interface, LinearMap, Module, Multiplier, Products, Signal, Signals,
};
use crate::rtl::stream::plan::{DecoderPlan, Scaling};
use askama::Template;

/// The module from `in` to `out`, if there is anything to do.
pub fn of_syndromes(cx: Context) -> Option<Interface> {
    let (code, field, scales) = (cx.code(), cx.field(), &cx.constants.late_scales);
    if cx.leaves_syndromes() {
        return None;
    }
    if cx.plan.steps < scales.len() {
        let punctures = cx.constants.punctures(code);
        let matrix = Matrix::of_symbols(cx.m(), cx.plan.steps, scales.len(), |j, i, x| {
            let weight =
                (j + code.puncture()).checked_sub(i).and_then(|degree| punctures.get(degree));
            field.mul(field.mul(weight.copied().unwrap_or(0), scales[i]), x)
        });
        let purpose = "The scaled syndromes times the punctured symbols' locator, which blots those symbols out.";
        return Some(
            cx.library
                .linear_map(LinearMap::of_symbols("syndrome_scaler", purpose, cx.m()), &matrix),
        );
    }
    let all = cx.symbols(scales.len());
    let module = cx.library.module("syndrome_scaler", "");
    let mut module = module.inputs(Signal::new("in", all)).outputs(Signal::new("out", all));
    // A pipelined solver registers its job. Any other has the multiplexer that loads it next.
    module.scale("out", "in", field, scales, if cx.plan.solver.is_pipelined() { 0 } else { 2 });
    Some(module.structure(
        "One constant on each syndrome makes positions count from the start of the codeword.",
    ))
}

/// Multiplies the solution's term of degree k by `ratio` to the power k.
pub fn of_solution(cx: Context, ratio: Symbol) -> Interface {
    let (field, middle) = (cx.field(), cx.plan.shape.capacity as i64 / 2);
    let solution = cx.solution() + Signal::flag("valid").control();
    let mut module = (cx.library.module("solution_scaler", ""))
        .inputs(solution.prefixed("in_").at(0))
        .outputs(solution.prefixed("out_").at(1));
    // The highest terms come straight from the solver's multipliers, so the constants get a clock of their own.
    for Signal { name, bus, .. } in solution.iter() {
        let (input, output) = (format!("in_{name}"), format!("out_{name}"));
        if bus.has_symbols {
            // A factor common to both polynomials is free; this one keeps the exponents small.
            let scales: Vec<_> =
                (0..bus.count as i64).map(|k| field.pow(ratio, k - middle)).collect();
            let registered = module.align(&input, 1);
            module.scale(&output, &registered, field, &scales, 0);
        } else {
            module.pass(&input, &output);
        }
    }
    module.structure(
        "One constant on each term of a solution makes positions count from the start of the codeword.",
    )
}

pub fn run_time_clocks(plan: &DecoderPlan) -> usize {
    if plan.scaling == Scaling::AtRunTime { plan.steps + 1 } else { 0 }
}

/// Makes `job` into `scaled`.
pub fn at_run_time(cx: Context, job: &Signals, scaled: &Signals) -> Interface {
    let (library, multiplier) = (cx.library, Multiplier::new(cx.field()));
    let valid = Signal::flag("valid").control();
    let mut module = library
        .module("run_time_scaler", "clk rst run")
        .inputs((job.clone() + valid.clone()).prefixed("in_").at(0))
        .registers((scaled.clone() + valid).prefixed("out_").at(run_time_clocks(cx.plan)));
    let (all, matrix) = (scaled[0].bus, multiplier.factor);
    let steps = Counter::new("step", cx.plan.steps).without_reset().last("finishing");
    let steps = library.counter("scaler_steps", "The syndromes that have been scaled.", steps);
    module.add(steps.named("steps").link("step", "run").link("restart", "idle_q"));
    module
        .add(multiplier.matrix(library).named("ratio").link("in", "in_ratio").link("out", "ratio"));
    let next =
        multiplier.build(library, Products::One, 0).named("next_factor").link("a", "ratio_q");
    module.add(next.link("b", "factor_q").link("product", "next_factor"));
    let product = Multiplier::of_symbols(library, cx.field()).named("scaled").link("a", "factor_q");
    module.add(product.link("b", all.item("out_syndromes_q", 0)).link("product", "scaled"));
    module.finish(RunTimeScalerTemplate { module: &module, scaled, all, matrix })
}

#[derive(Template)]
#[template(path = "decoder/solver/run_time_scaler.v", escape = "none")]
struct RunTimeScalerTemplate<'a> {
    module: &'a Module<'a>,
    scaled: &'a Signals,
    all: Bus,
    matrix: Bus,
}
