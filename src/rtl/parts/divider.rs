//! The LFSR that divides by the generator, any number of symbols a clock.

use super::network::Network;
use super::{Bus, Delay, Function, Signal, cover, text};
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
    bypassed: bool,
    /// Whether each block must clear the state, rather than find it empty.
    pub restarts: bool,
    recall: Delay,
    interleave: usize,
    reduced: String,
    /// The sums that stand for the feedback.
    terms: Bus,
    share: Function,
    reduce: Function,
}

impl Divider {
    pub fn new(spec: &Spec, core: &str, restarts: bool) -> Self {
        let (m, r) = (spec.code.m(), spec.code.r());
        let (fed, whole) = (Bus::new(spec.lanes.min(r), m), Bus::new(r, m));
        let rest = (r > fed.count).then(|| Bus::new(r - fed.count, m));
        let bypassed = spec.lanes > r;
        let taps = Self::lane_shares(spec, 0..fed.count);
        // The leading symbols close the loop: with the rest and the data, each bit should fit one LUT.
        let (sharing, mut reducing) = match taps.inputs <= cover::MOST_INPUTS {
            true => cover::split(&taps, fed.width()),
            false => Network::new(&taps, 1).split(),
        };
        let terms = Bus::bits(reducing.inputs);
        let mut recall = Delay::new("turn", spec.interleave - 1, "step")
            .carry("feedback_q", Signal::new("fed_back", terms));
        let mut reduced = vec!["fed_back"];
        if let Some(rest) = rest {
            recall = recall.carry("rest_q", Signal::new("rest", rest));
            // With its own bit first, no row starts like another, so synthesis leaves each in one piece.
            reducing.rows[..rest.width()]
                .iter_mut()
                .zip(terms.width()..)
                .for_each(|(row, bit)| row.insert(0, bit));
            reducing.inputs += rest.width();
            reduced.insert(0, "rest");
        }
        let purpose =
            "The remainder, highest degree lowest, from the shared sums and above them the rest.";
        Self {
            module: format!("{core}_divider"),
            share: Function::unshared("share", Function::SHARES, &sharing),
            reduce: Function::unshared("reduce", purpose, &reducing),
            terms,
            reduced: text::concat(reduced.iter().map(|name| recall.tap(name))),
            interleave: spec.interleave,
            fed,
            whole,
            rest,
            bypassed,
            restarts,
            recall,
        }
    }

    fn uses_reset(&self) -> bool {
        self.recall.uses_reset() || (!self.restarts && (self.rest.is_some() || self.bypassed))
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
