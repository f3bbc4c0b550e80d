//! The decoder's constant multipliers, and the search over the choices that leave its results alone.

use crate::code::Code;
use crate::gf::Symbol;
use crate::model::ribm::{Frame, Shape};
use crate::rtl::parts::Constants;
use std::collections::HashMap;

/// Candidates on each side of a promising one. In a field of up to 2^9 elements that is all of them.
const REACH: i64 = 256;

pub struct ConstantPlan {
    pub frame: Frame,
    /// For each syndrome in the solver's order: the accumulator's factor for each beat.
    pub syndrome_steps: Vec<Symbol>,
    /// And the factor that moves the finished sum into the frame.
    pub syndrome_scales: Vec<Symbol>,
    /// For each coefficient: its factor for each beat of the Chien search.
    pub locator_steps: Vec<Symbol>,
    pub evaluator_steps: Vec<Symbol>,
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
            .map(|c| *self.known.entry(c).or_insert_with(|| Constants::cost(field, c)))
            .sum()
    }
}

/// The numbers around `centre`, nearest first, so that a tie goes to the plainest choice.
fn around(centre: i64) -> impl Iterator<Item = i64> {
    (0..REACH).flat_map(move |distance| [centre + distance, centre - distance - 1])
}

impl ConstantPlan {
    pub fn new(code: &Code, lanes: usize, shape: Shape) -> Self {
        let (field, later_beats) = (code.field(), code.n().div_ceil(lanes) as i64 - 1);
        let (origin, lanes) = (lanes / 2, lanes as i64);
        let mut pricer = Pricer { code, known: HashMap::new() };

        let syndrome_steps: Vec<_> =
            code.roots().rev().map(|root| field.pow(root, lanes)).collect();
        let scales = |scale| {
            syndrome_steps.iter().map(move |&step| field.mul(scale, field.pow(step, -later_beats)))
        };
        // A scale equal to its step is free: the accumulator already computes that product.
        let price = |&scale: &Symbol| {
            pricer
                .total(scales(scale).zip(&syndrome_steps).filter(|(a, b)| a != *b).map(|(a, _)| a))
        };
        let scale = around(0).map(|exponent| field.alpha(exponent)).min_by_key(price).unwrap_or(1);
        let syndrome_scales = scales(scale).collect();

        // Any power of z common to both polynomials cancels in Forney's quotient.
        let (degree, shift) = (shape.capacity as i64, Frame::evaluator_shift(code));
        let steps =
            |count: i64, offset: i64| (0..count).map(move |j| code.beta(-lanes * (j + offset)));
        let price = |&offset: &i64| {
            pricer.total(steps(degree + 1, offset).chain(steps(degree, offset + shift)))
        };
        let offset = around(-degree / 2).min_by_key(price).unwrap_or(0);

        Self {
            // Seen from the middle lane, the lanes' constants have small exponents, and those are sparse.
            frame: Frame { origin, scale },
            syndrome_scales,
            syndrome_steps,
            locator_steps: steps(degree + 1, offset).collect(),
            evaluator_steps: steps(degree, offset + shift).collect(),
        }
    }
}
