//! Probabilities that are too small for a floating-point number.

use std::f64::consts::LN_10;
use std::{fmt, iter, ops};

/// A term this far below a sum, as a natural logarithm, no longer changes it.
const NEGLIGIBLE: f64 = -40.0;

/// A probability, held as its natural logarithm.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Probability {
    ln: f64,
}

impl Probability {
    const NEVER: Self = Self { ln: f64::NEG_INFINITY };

    pub fn new(value: f64) -> Self {
        Self::from_ln(value.ln())
    }

    pub(super) fn from_ln(ln: f64) -> Self {
        Self { ln: ln.min(0.0) }
    }

    pub(super) fn from_log10(exponent: f64) -> Self {
        Self::from_ln(exponent * LN_10)
    }

    /// The plain number, which is 0 below about 1e-323.
    pub fn value(self) -> f64 {
        self.ln.exp()
    }

    pub fn log10(self) -> f64 {
        self.ln / LN_10
    }

    /// That the event happens in at least one of `count` independent trials.
    pub fn in_any_of(self, count: usize) -> Self {
        match self.ln < 2.0 * NEGLIGIBLE {
            true => Self::from_ln(self.ln + (count as f64).ln()),
            false => Self::from_ln(self.complement().ln * count as f64).complement(),
        }
    }

    fn complement(self) -> Self {
        Self::from_ln(if self.ln < -1.0 {
            (-self.value()).ln_1p()
        } else {
            (-self.ln.exp_m1()).ln()
        })
    }
}

impl ops::Mul for Probability {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "logarithms add")]
    fn mul(self, other: Self) -> Self {
        Self { ln: self.ln + other.ln }
    }
}

impl iter::Sum for Probability {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.filter(|&term| term > Self::NEVER).fold(Self::NEVER, |sum, term| {
            let (large, small) = (sum.ln.max(term.ln), sum.ln.min(term.ln));
            Self::from_ln(large + (small - large).exp().ln_1p())
        })
    }
}

/// Three digits, as in `5.40e-15`.
impl fmt::Display for Probability {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if *self == Self::NEVER {
            return formatter.pad("0");
        }
        let exponent = (self.log10() - 0.9995f64.log10()).floor();
        let digits = 10f64.powf(self.log10() - exponent);
        formatter.pad(&format!("{digits:.2}e{}", exponent as i64))
    }
}

pub fn ln_choose(n: usize, i: usize) -> f64 {
    let ln_factorial = |n: usize| libm::lgamma(n as f64 + 1.0);
    ln_factorial(n) - ln_factorial(i) - ln_factorial(n - i)
}

/// That an event of probability `each` happens in `least` or more of `n` independent trials.
pub fn binomial_tail(n: usize, each: Probability, least: usize) -> Probability {
    let other = each.complement();
    let power =
        |base: Probability, count: usize| if count == 0 { 0.0 } else { base.ln * count as f64 };
    let term = |i| Probability::from_ln(ln_choose(n, i) + power(each, i) + power(other, n - i));
    // Away from the mean the terms only fall, so sum the side that does not hold it.
    let sum = |terms: &mut dyn Iterator<Item = Probability>| {
        let first = terms.next().unwrap_or(Probability::NEVER);
        terms.take_while(|term| term.ln > first.ln + NEGLIGIBLE).chain([first]).sum::<Probability>()
    };
    match least as f64 > n as f64 * each.value() {
        true => sum(&mut (least..=n).map(term)),
        false => sum(&mut (0..least).rev().map(term)).complement(),
    }
}
