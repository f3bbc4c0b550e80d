//! The decoder's constant multipliers, and the search over the choices that leave its results alone.

use super::{DecoderPlan, Divisions, Part, Scaling};
use crate::code::Code;
use crate::gf::{Matrix, Symbol, poly};
use crate::model::ribm::PositionMap;
use crate::rtl::parts::{Network, constant_cost};
use std::collections::HashMap;

/// Candidates on each side of a promising one. In a field of up to 2^9 elements that is all of them.
const REACH: i64 = 256;
/// A matrix with more entries is dense either way, and too slow to price twice.
const PRICED_ENTRIES: usize = 1 << 18;

pub struct ConstantPlan {
    pub positions: PositionMap,
    /// The rows of a beat.
    rows: usize,
    /// The points at which the syndromes are taken, in the solver's order: the last root first.
    pub roots: Vec<Symbol>,
    /// For each: the factor that moves its sum to the hardware's positions. It is applied either to what each
    /// beat adds, or to the finished sum.
    pub early_scales: Vec<Symbol>,
    pub late_scales: Vec<Symbol>,
    /// The ratio of one late scale to the one before, if they are applied to the solution instead:
    /// its term of degree k then takes that to the power k.
    pub solution_ratio: Option<Symbol>,
    /// The power of z that all terms of the Chien search have in common.
    pub offset: i64,
}

/// Remembers what each constant costs.
struct Pricer<'a> {
    code: &'a Code,
    known: HashMap<Symbol, usize>,
}

impl Pricer<'_> {
    fn total(&mut self, constants: impl IntoIterator<Item = Symbol>) -> usize {
        let field = self.code.field();
        constants
            .into_iter()
            .map(|c| *self.known.entry(c).or_insert_with(|| constant_cost(field, c)))
            .sum()
    }
}

/// The numbers around `centre`, nearest first, so that a tie goes to the plainest choice.
fn around(centre: i64) -> impl Iterator<Item = i64> {
    (0..REACH).flat_map(move |distance| [centre + distance, centre - distance - 1])
}

impl ConstantPlan {
    pub fn new(code: &Code, decoder: &DecoderPlan) -> Self {
        let (field, rows, count) = (code.field(), decoder.layout.rows, code.r() + code.puncture());
        let top = i64::from(code.b()) + code.root_count() as i64 - i64::from(code.extend() == 0);
        let mut pricer = Pricer { code, known: HashMap::new() };
        let mut plan = Self {
            positions: PositionMap { origin: rows / 2, scale: 1 },
            rows,
            roots: (0..count as i64).map(|j| code.beta(top - j)).collect(),
            early_scales: vec![1; count],
            late_scales: vec![1; count],
            solution_ratio: None,
            offset: 0,
        };

        // Any power of z common to both polynomials cancels in Forney's quotient.
        let (degree, shift) = (decoder.shape.capacity as i64, PositionMap::evaluator_shift(code));
        let price = |&offset: &i64| {
            // An evaluator that is not divided in the search has no such factor.
            let evaluator =
                (shift..shift + degree).filter(|_| decoder.divisions == Divisions::EachPosition);
            let powers = (0..=degree).chain(evaluator);
            pricer.total(powers.map(|power| code.beta(-(rows as i64) * (power + offset))))
        };
        plan.offset = around(-degree / 2).min_by_key(price).unwrap_or(0);

        match decoder.scaling {
            Scaling::AtRunTime => return plan,
            Scaling::None => {
                return Self { positions: PositionMap { origin: code.n() - 1, scale: 1 }, ..plan };
            }
            Scaling::Syndromes | Scaling::Solution => {}
        }
        let later_beats = code.n().div_ceil(rows) as i64 - 1;
        let steps: Vec<_> = (0..count).map(|j| plan.syndrome_step(code, j)).collect();
        let scales =
            |scale| steps.iter().map(move |&step| field.mul(scale, field.pow(step, -later_beats)));
        // A scale equal to its step is free: the accumulator already computes that product.
        let mut price = |&scale: &Symbol| {
            pricer.total(scales(scale).zip(&steps).filter(|(a, b)| a != *b).map(|(a, _)| a))
        };
        // Only a reciprocal can take a common factor out again for free.
        let candidates = around(0).filter(|_| decoder.divisions != Divisions::None);
        let scale =
            candidates.map(|exponent| field.alpha(exponent)).min_by_key(&mut price).unwrap_or(1);

        let early = Self {
            early_scales: scales(1).collect(),
            late_scales: vec![1; count],
            roots: plan.roots.clone(),
            ..plan
        };
        let has_matrix = rows > 1 || code.gap() > 0;
        let cost = |plan: &Self| Network::quick(&plan.addends(code, 0..count, |x| x), 0).cost(0);
        let is_large = count * rows * code.m().pow(2) > PRICED_ENTRIES;
        // Late constants go partly into the LUTs that load a solver, unless that registers its job first.
        let late = price(&scale) / if decoder.solver.is_pipelined() { 1 } else { 2 };
        if has_matrix && (is_large || cost(&early) < cost(&plan) + late) {
            return early;
        }
        if decoder.scaling == Scaling::Solution {
            // This scale leaves the evaluator no factor of its own.
            let ratio = code.beta(rows as i64 * later_beats);
            let scale =
                field.mul(field.pow(steps[0], later_beats), field.pow(ratio, -(count as i64)));
            return Self {
                positions: PositionMap { scale, ..plan.positions },
                solution_ratio: Some(ratio),
                ..plan
            };
        }
        Self {
            positions: PositionMap { scale, ..plan.positions },
            late_scales: scales(scale).collect(),
            ..plan
        }
    }

    /// A row's place in a beat. Seen from the middle, the rows' constants have small exponents, and those are sparse.
    pub fn place(&self, row: usize) -> i64 {
        row as i64 - self.rows as i64 / 2
    }

    /// What each beat multiplies syndrome `j` by.
    pub fn syndrome_step(&self, code: &Code, j: usize) -> Symbol {
        code.field().pow(self.roots[j], self.rows as i64)
    }

    /// What syndrome `j` takes of a symbol in a `row` of a beat, if that belongs to `part`.
    pub fn weight(&self, code: &Code, j: usize, part: &Part, row: usize) -> Symbol {
        let occurs = (row + self.rows - part.rows.start % self.rows) % self.rows < part.rows.len();
        let exponent = -self.place(row) - part.offset;
        match occurs && part.only.is_none_or(|only| only == j) {
            true => {
                code.field().mul(code.field().pow(self.roots[j], exponent), self.early_scales[j])
            }
            false => 0,
        }
    }

    /// From a beat, once for each part, to what it adds to some syndromes.
    pub fn addends(
        &self,
        code: &Code,
        syndromes: impl IntoIterator<Item = usize>,
        inward: impl Fn(Symbol) -> Symbol,
    ) -> Matrix {
        let (parts, syndromes) = (Part::all(code), syndromes.into_iter().collect::<Vec<_>>());
        Matrix::of_symbols(code.m(), syndromes.len(), parts.len() * self.rows, |j, lane, x| {
            code.field().mul(
                self.weight(code, syndromes[j], &parts[lane / self.rows], lane % self.rows),
                inward(x),
            )
        })
    }

    /// What each beat multiplies the term of this power of z by.
    pub fn term_step(&self, code: &Code, power: i64) -> Symbol {
        code.beta(-(self.rows as i64) * power)
    }

    /// The syndrome that a single error's value is taken from, and the power of z that this is multiplied by.
    pub fn single_error(&self, code: &Code) -> (usize, i64) {
        let power = |j: usize| -i64::from(code.field().log(self.roots[j]).unwrap_or(0) as u32);
        // Only the first is sure to be zero when the second extension symbol is wrong.
        let candidates = 0..if code.extend() == 2 { 1 } else { self.roots.len() };
        let cost = |&j: &usize| constant_cost(code.field(), self.term_step(code, power(j)));
        let is_constant = |&j: &usize| power(j) == 0;
        let j = candidates.clone().find(is_constant).or(candidates.min_by_key(cost)).unwrap_or(0);
        (j, power(j))
    }

    /// The locator polynomial of the punctured symbols of a full-length codeword.
    pub fn punctures(&self, code: &Code) -> Vec<Symbol> {
        let first = code.n() + code.gap();
        poly::from_locators(
            code.field(),
            (first..first + code.puncture()).map(|place| self.positions.locator(code, place)),
        )
    }
}
