//! Coding gain: the signal power that a code saves with binary antipodal signals in white noise.

use super::{Probability, Size};
use crate::code::Code;
use std::f64::consts::{SQRT_2, TAU};

/// The worst input with which a code still reaches an output error rate.
pub struct Threshold {
    pub output_ber: Probability,
    pub input_ber: Probability,
    pub net_gain_db: Option<f64>,
}

impl Threshold {
    /// At the output error rates at which links are usually specified.
    pub fn usual(code: &Code) -> [Self; 2] {
        [1e-12, 1e-15].map(|target| Self::new(code.into(), Probability::new(target)))
    }

    pub(super) fn new(size: Size, output_ber: Probability) -> Self {
        let is_enough = |exponent| size.output_ber(Probability::from_log10(exponent)) <= output_ber;
        let input_ber =
            Probability::from_log10(bisect(output_ber.log10(), 0.5f64.log10(), is_enough));
        Self { output_ber, input_ber, net_gain_db: net_gain_db(size, input_ber, output_ber) }
    }
}

/// The gain in decibels from `input` to `output`, less the power spent on parity.
///
/// It is undefined without errors, and without signal.
pub fn net_gain_db(size: Size, input: Probability, output: Probability) -> Option<f64> {
    let rate = size.k as f64 / size.n as f64;
    (input.value() > 0.0 && input < Probability::new(0.5))
        .then(|| 20.0 * (inverse_q(output) / inverse_q(input)).log10() + 10.0 * rate.log10())
}

/// The distance to the decision level, in standard deviations of the noise, that gives `ber`.
fn inverse_q(ber: Probability) -> f64 {
    let beyond = |x: f64| match x < 35.0 {
        true => Probability::new(libm::erfc(x / SQRT_2) / 2.0),
        // The asymptote takes over before erfc underflows.
        false => Probability::from_ln(-x * x / 2.0 - (x * TAU.sqrt()).ln()),
    };
    bisect(0.0, 1e4, |x| beyond(x) >= ber)
}

/// The end of the stretch from `low` on in which `holds` is true, by bisection.
fn bisect(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..64 {
        let middle = low.midpoint(high);
        *if holds(middle) { &mut low } else { &mut high } = middle;
    }
    low
}
