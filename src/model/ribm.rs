//! The decoder in the form that the hardware uses, value for value.
//!
//! Its solver is the reformulated inversionless Berlekamp-Massey algorithm of Sarwate and Shanbhag
//! (2001), started with θ = 0. The first correction term is arbitrary, so that start finds the same
//! locator, and it saves the hardware one cell and the loading of θ.

use super::decoder::Errors;
use crate::code::Code;
use crate::gf::{Field, Symbol, poly};
use std::ops::Range;

/// The size of the solver's array δ.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The highest degree of a locator.
    pub capacity: usize,
    /// The entries that need a cell.
    pub entries: usize,
}

impl Shape {
    pub fn new(r: usize, erasures: bool) -> Self {
        Self::with_known(r, erasures, 0)
    }

    /// With `known` further syndromes, and as many erasures that are always there.
    pub fn with_known(r: usize, erasures: bool, known: usize) -> Self {
        let capacity = (known + if erasures { r } else { r / 2 }).max(1);
        // The 1 above the syndromes needs a cell only if the first step can be an erasure's.
        let loaded = r + known + capacity + usize::from(erasures || known > 0);
        Self { capacity, entries: loaded.max(2 * capacity + 1) }
    }

    /// Where the locator ends up. The evaluator lies below it.
    pub fn locator(self) -> Range<usize> {
        self.capacity..2 * self.capacity + 1
    }
}

/// How the hardware numbers positions and scales syndromes.
///
/// Symbol `i` of a word, from 0, has the locator β^(i − origin). Counting from the start makes the
/// Chien search independent of shortening; it turns the order of the syndromes round.
#[derive(Clone, Copy, Debug)]
pub struct PositionMap {
    pub origin: usize,
    /// A factor common to all syndromes, which Forney's reciprocal takes out again.
    pub scale: Symbol,
}

impl PositionMap {
    pub fn locator(self, code: &Code, place: usize) -> Symbol {
        code.beta(place as i64 - self.origin as i64)
    }

    /// The power of z by which Forney's formula multiplies the evaluator.
    pub fn evaluator_shift(code: &Code) -> i64 {
        1 - i64::from(code.b())
    }

    /// The syndromes of `word` as the solver is given them.
    pub fn syndromes(self, code: &Code, word: &[Symbol]) -> Vec<Symbol> {
        let (field, shift) = (code.field(), self.origin as i64 + 1 - word.len() as i64);
        let moved =
            |(syndrome, root)| field.mul(field.mul(syndrome, self.scale), field.pow(root, shift));
        let mut syndromes: Vec<_> =
            super::syndromes(code, word).into_iter().zip(code.roots()).map(moved).collect();
        syndromes.reverse();
        syndromes
    }

    /// Chien search and Forney's formula: each root among `length` places, and the value there.
    pub fn errors(self, code: &Code, solution: &Solution, length: usize) -> Errors {
        let field = code.field();
        let odd_half: Vec<_> =
            solution.locator.iter().zip([0, 1].iter().cycle()).map(|(c, odd)| c * odd).collect();
        let error = |place| {
            let z = field.inverse(self.locator(code, place));
            (poly::evaluate(field, &solution.locator, z) == 0).then(|| {
                let numerator = field.mul(
                    field.pow(z, Self::evaluator_shift(code)),
                    poly::evaluate(field, &solution.evaluator, z),
                );
                let denominator = field.mul(poly::evaluate(field, &odd_half, z), self.scale);
                (place, field.mul(numerator, field.inverse(denominator)))
            })
        };
        (0..length).filter_map(error).collect()
    }
}

pub struct Solution {
    pub locator: Vec<Symbol>,
    pub evaluator: Vec<Symbol>,
    pub degree: usize,
    /// The damage is beyond the code, whatever the Chien search finds.
    pub uncorrectable: bool,
    pub steps: Vec<Step>,
}

/// The factors of one step.
pub struct Step {
    pub gamma: Symbol,
    /// δ₀, or the locator of an erasure.
    pub discrepancy: Symbol,
    pub swap: bool,
}

impl Solution {
    pub fn accepts(&self, roots: usize) -> bool {
        !self.uncorrectable && roots == self.degree
    }
}

/// Solves the key equation. `erasures` are locators, in the order in which they are used.
///
/// A solver that `divides` scales each step by 1/γ, which changes no root and no error value.
pub fn solve(
    field: &Field,
    shape: Shape,
    divides: bool,
    syndromes: &[Symbol],
    erasures: &[Symbol],
) -> Solution {
    let r = syndromes.len();
    let mut delta = syndromes.to_vec();
    delta.resize(shape.entries + 1, 0);
    delta[r + shape.capacity] = 1;
    let mut theta = vec![0; delta.len()];
    let (mut gamma, mut degree, mut steps) = (1, 0, Vec::new());
    for step in 0..r {
        let up = [&delta[1..], &[0]].concat();
        let erasure = erasures.get(step);
        let discrepancy = erasure.copied().unwrap_or(delta[0]);
        let swap = erasure.is_none() && discrepancy != 0 && 2 * degree <= step + erasures.len();
        steps.push(Step { gamma, discrepancy, swap });

        let mut next = vec![0; delta.len()];
        let scale = if divides { field.inverse(gamma) } else { 1 };
        poly::add_scaled(field, &mut next, field.mul(scale, gamma), &up);
        poly::add_scaled(
            field,
            &mut next,
            field.mul(scale, discrepancy),
            if erasure.is_some() { &delta } else { &theta },
        );
        delta = next;
        if swap {
            (theta, gamma, degree) = (up, discrepancy, step + 1 + erasures.len() - degree);
        }
        degree += usize::from(erasure.is_some());
    }
    Solution {
        locator: delta[shape.locator()].to_vec(),
        evaluator: delta[..shape.capacity].to_vec(),
        degree,
        uncorrectable: erasures.len() > r || 2 * degree > r + erasures.len(),
        steps,
    }
}
