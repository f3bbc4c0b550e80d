//! The Chien search: both polynomials at every position of a beat.

use super::context::Context;
use crate::gf::Matrix;
use crate::model::ribm::Frame;
use crate::rtl::parts::{Bus, Constants, Delay, LinearMap, Signal};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/chien.v", escape = "none")]
pub struct Chien<'a> {
    cx: Context<'a>,
    pub module: String,
    /// The locator's even terms, its odd terms, then the evaluator's.
    all: Bus,
    terms: Vec<Term>,
    recall: Delay,
    sums: Vec<LinearMap>,
    live_wait: Delay,
    constants: Constants,
}

struct Term {
    place: String,
    coefficient: String,
    advanced: String,
}

impl<'a> Chien<'a> {
    pub(super) fn new(cx: Context<'a>) -> Self {
        let (code, field, plan) = (cx.code(), cx.field(), &cx.plan.constants);
        let capacity = cx.plan.shape.capacity;
        let all = cx.symbols(2 * capacity + 1);
        let locator = |first| {
            ("locator", &plan.locator_steps, 0, (first..=capacity).step_by(2).collect::<Vec<_>>())
        };
        let evaluator = (
            "evaluator",
            &plan.evaluator_steps,
            Frame::evaluator_shift(code),
            (0..capacity).collect(),
        );
        let groups = [
            ("even", "The locator's even half in each lane", locator(0)),
            ("odd", "The locator's odd half in each lane", locator(1)),
            ("omega", "The evaluator in each lane", evaluator),
        ];

        let recall = cx.recall("run", &[Signal::new("terms", all)]);
        let (mut constants, mut terms, mut sums) = (Constants::default(), Vec::new(), Vec::new());
        for (name, purpose, (port, steps, shift, degrees)) in groups {
            // A lane's own common factor cancels too; this one keeps the exponents small.
            let exponent = |term: usize| (degrees[term] as i64 - capacity as i64 / 2) + shift;
            let matrix =
                Matrix::of_symbols(field.m(), cx.spec.lanes, degrees.len(), |lane, term, x| {
                    field.mul(field.pow(plan.frame.locator(code, lane), -exponent(term)), x)
                });
            sums.push(LinearMap::new(
                name,
                purpose,
                &matrix,
                ("terms_q", all, terms.len()),
                cx.plan.sums,
            ));
            for degree in degrees {
                let place = all.at(terms.len());
                let term = format!("{}{place}", recall.tap("terms"));
                let advanced = constants.times(field, steps[degree], &term);
                terms.push(Term {
                    place,
                    coefficient: format!("{port}{}", all.at(degree)),
                    advanced,
                });
            }
        }
        let live_wait = Delay::new("live_wait", cx.plan.stages.sums, "run")
            .carry("live", Signal::new("counts", cx.lanes()));
        Self { cx, module: cx.module("chien"), all, terms, recall, sums, live_wait, constants }
    }

    pub fn uses_reset(&self) -> bool {
        self.recall.uses_reset()
    }
}
