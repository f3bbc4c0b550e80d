//! Forney's formula: one reciprocal and one product for each lane.

use super::Context;
use super::inverse::Inverse;
use crate::rtl::parts::{Delay, Multiplier, Signal};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/forney.v", escape = "none")]
pub struct Forney<'a> {
    cx: Context<'a>,
    pub module: String,
    inverse: Inverse<'a>,
    /// Holds the numerators back until one clock before the reciprocals come.
    wait: Delay,
    multiplier: Multiplier,
}

impl<'a> Forney<'a> {
    pub(super) fn new(cx: Context<'a>) -> Self {
        let inverse = Inverse::new(cx);
        let column = |a, bit| inverse.basis.column(cx, a, bit);
        let multiplier = Multiplier::cheapest(cx.field(), column, 1);
        let wait = Delay::new("wait", cx.plan.inversion.clocks() - 2, "run")
            .carry("numerators_q", Signal::new("late_numerators", cx.beat()))
            .carry("roots", Signal::new("late_roots", cx.lanes()));
        Self { cx, module: cx.module("forney"), inverse, wait, multiplier }
    }

    pub fn uses_reset(&self) -> bool {
        self.wait.uses_reset()
    }
}
