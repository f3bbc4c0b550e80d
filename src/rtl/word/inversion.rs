//! How a reciprocal is found for each m, and what that costs.

use crate::rtl::chain::{self, ChainStep};

/// Beyond this the chain is smaller.
pub const WIDEST_TABLE: usize = 9;

/// Empty where a table serves.
pub fn chain(m: usize) -> Vec<ChainStep> {
    if m > WIDEST_TABLE { chain::steps(m) } else { Vec::new() }
}

/// The depth of each step, given that of a product.
pub fn depths(m: usize, product: usize) -> Vec<usize> {
    match chain(m).len() {
        0 => vec![m.saturating_sub(5).div_ceil(2).max(1)],
        links => vec![product + 1; links],
    }
}

/// An estimate of the area of one reciprocal.
pub fn luts(m: usize) -> usize {
    match chain(m).len() {
        0 => m << m.saturating_sub(6),
        links => links * m * m,
    }
}
