//! Polynomials over GF(2^m), lowest degree first.

use super::{Field, Symbol};

/// The value of `poly` at `x`, by Horner's rule.
pub fn evaluate(field: &Field, poly: &[Symbol], x: Symbol) -> Symbol {
    poly.iter().rev().fold(0, |sum, &coefficient| field.mul(sum, x) ^ coefficient)
}

/// The product of two polynomials, neither of them empty.
pub fn multiply(field: &Field, a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
    let mut product = vec![0; a.len() + b.len() - 1];
    for (shift, &factor) in a.iter().enumerate() {
        add_scaled(field, &mut product[shift..], factor, b);
    }
    product
}

/// Adds `addend` to `sum`, as far as both reach.
pub fn add(sum: &mut [Symbol], addend: &[Symbol]) {
    sum.iter_mut().zip(addend).for_each(|(total, term)| *total ^= term);
}

/// Adds `factor` times `addend` to `sum`, as far as both reach.
pub fn add_scaled(field: &Field, sum: &mut [Symbol], factor: Symbol, addend: &[Symbol]) {
    for (total, &term) in sum.iter_mut().zip(addend) {
        *total ^= field.mul(factor, term);
    }
}

/// The product of (1 + X·x) over `locators`. Read highest degree first, it is that of (x + X).
pub fn from_locators(field: &Field, locators: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
    locators.into_iter().fold(vec![1], |product, x| multiply(field, &[1, x], &product))
}

/// `poly` without its leading zeros.
pub fn trimmed(poly: &[Symbol]) -> &[Symbol] {
    &poly[..poly.iter().rposition(|&coefficient| coefficient != 0).map_or(0, |top| top + 1)]
}
