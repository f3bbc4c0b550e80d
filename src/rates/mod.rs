//! What a code makes of independent bit errors. Everything is computed in logarithms.

mod choose;
mod gain;
#[cfg(feature = "kit")]
mod plot;
mod probability;
mod roots;
#[cfg(test)]
mod tests;
mod two_bits;

pub use choose::{Requirements, choose};
pub use gain::{Threshold, net_gain_db};
#[cfg(feature = "kit")]
pub use plot::plot;
pub use probability::Probability;
pub use roots::{RootSearch, Roots, search_roots};
pub use two_bits::{two_bit_miscorrections, two_bit_patterns};

use crate::code::Code;
use probability::{binomial_tail, ln_choose};

/// All that the rates depend on: codes of every shape have the distance n − k + 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub m: usize,
    pub n: usize,
    pub k: usize,
}

impl From<&Code> for Size {
    fn from(code: &Code) -> Self {
        Self { m: code.m(), n: code.n(), k: code.k() }
    }
}

impl Size {
    pub fn t(self) -> usize {
        (self.n - self.k) / 2
    }

    /// Parity symbols for each message symbol.
    pub fn overhead(self) -> f64 {
        (self.n - self.k) as f64 / self.k as f64
    }

    /// A bit stays wrong if t or more of the other symbols are wrong too.
    pub fn output_ber(self, ber: Probability) -> Probability {
        ber * binomial_tail(self.n - 1, ber.in_any_of(self.m), self.t())
    }
}

/// The error rates of one code at one input error rate.
pub struct Rates {
    pub symbol_error: Probability,
    /// More than t symbols of a codeword are wrong.
    pub codeword_error: Probability,
    /// Failed codewords pass unchanged, and miscorrection is left out.
    pub output_ber: Probability,
    /// An estimate, for each codeword.
    pub miscorrection: Probability,
}

impl Rates {
    pub fn new(code: &Code, ber: f64) -> Self {
        let (size, ber) = (Size::from(code), Probability::new(ber));
        let symbol_error = ber.in_any_of(size.m);
        let codeword_error = binomial_tail(size.n, symbol_error, size.t() + 1);
        Self {
            symbol_error,
            codeword_error,
            output_ber: size.output_ber(ber),
            miscorrection: codeword_error * miscorrected_share(code),
        }
    }
}

/// The share of all words that lie within t errors of a codeword.
///
/// That is about the share of heavier damage that is decoded to a wrong one.
pub fn miscorrected_share(code: &Code) -> Probability {
    let wrong_values = (code.field().period() as f64).ln();
    let cosets = (code.m() * code.r()) as f64 * std::f64::consts::LN_2;
    let share = |errors| ln_choose(code.n(), errors) + errors as f64 * wrong_values - cosets;
    (0..=code.t()).map(|errors| Probability::from_ln(share(errors))).sum()
}
