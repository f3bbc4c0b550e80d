//! The constant multipliers of one module.

use super::Function;
use crate::gf::{Field, Matrix, Symbol};
use std::collections::BTreeMap;
use std::fmt;

/// Such a multiplier's LUT also takes a select and one other value. Counting both leads to more
/// shared terms than a 6-input family needs, so they count as one.
const CROWDING: usize = 1;

/// Collects a function for each constant in use, and prints them all.
#[derive(Default)]
pub struct Constants(BTreeMap<usize, Function>);

impl Constants {
    /// The expression for `value` times `constant`, which is not 0.
    pub fn times(&mut self, field: &Field, constant: Symbol, value: &str) -> String {
        let Some(log) = field.log(constant).filter(|&log| log != 0) else { return value.into() };
        let function = self.0.entry(log).or_insert_with(|| {
            let purpose = format!("x times alpha^{log}.");
            Function::new(
                &format!("times_a{log}"),
                &purpose,
                &Self::matrix(field, constant),
                CROWDING,
            )
        });
        format!("{}({value})", function.name)
    }

    /// An estimate of the area of one multiplier, for choosing between constants.
    pub fn cost(field: &Field, constant: Symbol) -> usize {
        super::unshared_luts(&Self::matrix(field, constant), CROWDING)
    }

    fn matrix(field: &Field, constant: Symbol) -> Matrix {
        Matrix::of_symbol(field.m(), |x| field.mul(constant, x))
    }
}

impl fmt::Display for Constants {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.values().try_for_each(|function| write!(f, "\n\n{function}"))
    }
}
