//! The error values.

use crate::code::Code;
use crate::gf::{Symbol, poly};

/// The error evaluator: σ(x)·(1 + S₁x + … + Sᵣx^r) modulo x^(r+1).
pub fn error_evaluator(code: &Code, syndromes: &[Symbol], sigma: &[Symbol]) -> Vec<Symbol> {
    let mut product = poly::multiply(code.field(), sigma, &[&[1], syndromes].concat());
    product.truncate(syndromes.len() + 1);
    poly::trimmed(&product).to_vec()
}

/// The error at a `degree` that the Chien search found: X^(2−b)·evaluator(1/X) / σ′(1/X), X = β^degree.
pub fn forney(code: &Code, sigma: &[Symbol], evaluator: &[Symbol], degree: usize) -> Symbol {
    from_root(code, code.b().into(), sigma, evaluator, degree)
}

/// The same, for syndromes that start at β^`first` in place of β^b.
pub(super) fn from_root(
    code: &Code,
    first: i64,
    sigma: &[Symbol],
    evaluator: &[Symbol],
    degree: usize,
) -> Symbol {
    let field = code.field();
    let z = code.beta(-(degree as i64));
    // Even powers vanish from a derivative in characteristic 2.
    let z_squared = field.mul(z, z);
    let derivative =
        sigma.iter().skip(1).step_by(2).rev().fold(0, |sum, &odd| field.mul(sum, z_squared) ^ odd);
    let numerator = field.mul(field.pow(z, first - 2), poly::evaluate(field, evaluator, z));
    field.mul(numerator, field.inverse(derivative))
}
