//! Division, as a reciprocal and a product: Forney's formula, and the factor of a solver that divides.

use super::context::Context;
use super::inverse::{Inverse, ReciprocalBasis};
use crate::gf::Symbol;
use crate::rtl::parts::{Bus, Delay, Multiplier, Signal};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/quotient.v", escape = "none")]
pub struct Quotient<'a> {
    cx: Context<'a>,
    pub module: String,
    purpose: &'static str,
    symbols: Bus,
    lanes: Bus,
    /// Whether it also says which quotients are not zero.
    reports_nonzero: bool,
    inverse: Inverse,
    /// Holds the numerators back until one clock before the reciprocals come.
    wait: Delay,
    multiplier: Multiplier,
}

impl<'a> Quotient<'a> {
    /// The error values of a beat, as they stand on the ports.
    pub(super) fn forney(cx: Context<'a>) -> Self {
        let (module, basis) = (cx.module("forney"), ReciprocalBasis::cheapest(cx));
        let inverse = Inverse::new(cx, &module, cx.beat(), cx.plan.constants.frame.scale, basis);
        let purpose = "Forney's formula: at a root of the locator, the error is the evaluator over its odd half.";
        let quotient = Self::new(cx, module, purpose, inverse, |a, bit| basis.column(cx, a, bit));
        Self { reports_nonzero: cx.spec.erasures, ..quotient }
    }

    pub(super) fn for_solver(cx: Context<'a>) -> Self {
        let module = cx.module("solver_division");
        let inverse = Inverse::new(cx, &module, cx.symbol(), 1, ReciprocalBasis::CONVENTIONAL);
        let purpose = "The division that spares each of the solver's cells a multiplier.";
        Self::new(cx, module, purpose, inverse, |a, bit| cx.field().mul(a, 1 << bit))
    }

    /// A set `bit` of a reciprocal adds `column(a, bit)` to the quotient of the numerator `a`.
    fn new(
        cx: Context<'a>,
        module: String,
        purpose: &'static str,
        inverse: Inverse,
        column: impl Fn(Symbol, usize) -> Symbol,
    ) -> Self {
        let (symbols, lanes) = (inverse.values, Bus::bits(inverse.values.count));
        let wait = Delay::new("wait", cx.plan.inversion.clocks() - 2, "run")
            .carry("numerators_q", Signal::new("late_numerators", symbols))
            .carry("wanted", Signal::new("late_wanted", lanes));
        let multiplier = Multiplier::cheapest(cx.field(), column, 1);
        Self {
            cx,
            module,
            purpose,
            symbols,
            lanes,
            reports_nonzero: false,
            inverse,
            wait,
            multiplier,
        }
    }

    pub fn uses_reset(&self) -> bool {
        self.wait.uses_reset()
    }
}
