//! The LFSR that divides by the generator, any number of symbols a clock.

use super::{Bus, Delay, Function, Signal, text};
use crate::code::Spec;
use crate::gf::{Matrix, Symbol, poly};
use askama::Template;
use std::ops::Range;

#[derive(Template)]
#[template(path = "common/divider.v", escape = "none")]
pub struct Divider {
    pub module: String,
    /// The lanes that meet the remainder: all of them, or the first r.
    pub fed: Bus,
    pub whole: Bus,
    /// The remainder below the fed-back symbols, if there is any.
    rest: Option<Bus>,
    /// Whether there are lanes beyond r, whose share of the remainder arrives ready-made.
    pub bypassed: bool,
    recall: Delay,
    interleave: usize,
    remainder: String,
    reduce: Function,
}

impl Divider {
    pub fn new(spec: &Spec, core: &str) -> Self {
        let (m, r) = (spec.code.m(), spec.code.r());
        let (fed, whole) = (Bus::new(spec.lanes.min(r), m), Bus::new(r, m));
        let rest = (r > fed.count).then(|| Bus::new(r - fed.count, m));
        let bypassed = spec.lanes > r;
        let mut recall = Delay::new("turn", spec.interleave - 1, "step")
            .carry("feedback_q", Signal::new("fed_back", fed));
        let mut addends = vec!["reduce(fed_back)".to_string()];
        if let Some(rest) = rest {
            recall = recall.carry("rest_q", Signal::new("rest", rest));
            addends.push(whole.extend("rest", rest.width()));
        }
        addends.extend(bypassed.then(|| "bypass_q".into()));
        let purpose =
            "What the fed-back symbols add to the remainder, highest degree in the lowest bits.";
        Self {
            module: format!("{core}_divider"),
            reduce: Function::new("reduce", purpose, &Self::lane_shares(spec, 0..fed.count), 1),
            remainder: text::join(addends, " ^ "),
            interleave: spec.interleave,
            fed,
            whole,
            rest,
            bypassed,
            recall,
        }
    }

    /// The remainder that some lanes of a beat leave, in the ports' basis, highest degree first.
    pub fn lane_shares(spec: &Spec, lanes: Range<usize>) -> Matrix {
        let (field, taps) = (spec.code.field(), &spec.code.generator()[1..]);
        let times_x = |remainder: &Vec<Symbol>| {
            let mut shifted = [&remainder[1..], &[0]].concat();
            poly::add_scaled(field, &mut shifted, remainder[0], taps);
            Some(shifted)
        };
        // x^r, x^(r+1) … modulo the generator: the last lane has the lowest power.
        let powers: Vec<_> =
            std::iter::successors(Some(taps.to_vec()), times_x).take(spec.lanes).collect();
        Matrix::of_symbols(field.m(), taps.len(), lanes.len(), |place, lane, x| {
            let weight = powers[spec.lanes - 1 - (lanes.start + lane)][place];
            spec.basis.outward(field.mul(weight, spec.basis.inward(x)))
        })
    }
}
