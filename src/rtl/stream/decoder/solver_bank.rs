//! Several solvers that take turns, where one cannot keep up.

use super::context::Context;
use crate::rtl::parts::{Bus, Signal};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/solver_bank.v", escape = "none")]
pub struct SolverBank<'a> {
    cx: Context<'a>,
    pub module: String,
    /// One bit for each solver.
    solvers: Bus,
    solution: Bus,
    solutions: Bus,
}

impl<'a> SolverBank<'a> {
    pub(super) fn new(cx: Context<'a>) -> Option<Self> {
        let (count, solution) = (cx.plan.solver.solvers, Signal::joint_bus(&cx.solution()));
        (count > 1).then(|| Self {
            cx,
            module: cx.module("solver_bank"),
            solvers: Bus::bits(count),
            solution,
            solutions: Bus::new(count, solution.width()),
        })
    }
}
