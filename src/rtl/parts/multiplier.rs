//! The general multiplier, in Mastrovito's form.
//!
//! One factor is first spread into its multiplication matrix. That half can be registered and
//! shared, which leaves one AND and one XOR tree for each bit of a product. Most entries of the
//! matrix repeat, and synthesis keeps one register for each distinct entry.

use super::{Bus, Function};
use crate::gf::{Field, Matrix, Symbol};
use askama::Template;
use std::collections::HashSet;

/// Prints the functions `spread(a)` and `product(spread(a), b)`.
#[derive(Template)]
#[template(path = "common/multiplier.v", escape = "none")]
pub struct Multiplier {
    spread: Function,
    symbol: Bus,
    /// A spread factor: one row for each bit of the product.
    pub factor: Bus,
}

impl Multiplier {
    /// The multiplier whose factors and product all stand in the conventional basis.
    pub fn new(field: &Field) -> Self {
        Self::of(field.m(), |a, bit| field.mul(a, 1 << bit))
    }

    /// The multiplier in which a set `bit` of `b` adds `column(a, bit)` to the product.
    pub fn of(m: usize, column: impl Fn(Symbol, usize) -> Symbol) -> Self {
        let purpose = "The matrix that multiplies by x, row by row.";
        let spread = Function::new("spread", purpose, &Self::entries(m, column), 0);
        Self { spread, symbol: Bus::bits(m), factor: Bus::new(m, m) }
    }

    /// How many different entries such a multiplier's matrix has.
    pub fn distinct_entries(m: usize, column: impl Fn(Symbol, usize) -> Symbol) -> usize {
        Self::entries(m, column).rows.iter().collect::<HashSet<_>>().len()
    }

    fn entries(m: usize, column: impl Fn(Symbol, usize) -> Symbol) -> Matrix {
        Matrix::of_symbols(m, m, 1, |row, _, a| {
            (0..m).map(|bit| (column(a, bit) >> row & 1) << bit).sum()
        })
    }
}
