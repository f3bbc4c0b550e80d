//! The search for the codes of least overhead that reach an output error rate.

use super::{Probability, Size};
use crate::code::MOST_PARITY;

/// How many codes are listed when the symbol size is given.
pub(super) const LISTED: usize = 5;

/// What a code must do, and those of its sizes that are fixed.
#[derive(Clone, Copy)]
pub struct Requirements {
    pub ber: Probability,
    pub target: Probability,
    pub m: Option<usize>,
    pub n: Option<usize>,
    pub k: Option<usize>,
}

/// The best few codes of the wished symbol size, or else the best of each size. Best first.
pub fn choose(requirements: Requirements) -> Vec<Size> {
    let (sizes, each) = requirements.m.map_or((2..=16, 1), |m| (m..=m, LISTED));
    // An odd parity symbol corrects nothing, but the first is the least that a code has.
    let parities = || [1].into_iter().chain((2..=MOST_PARITY as usize).step_by(2));
    let best =
        |m| ranked(parities().filter_map(|r| longest(requirements, m, r))).into_iter().take(each);
    ranked(sizes.flat_map(best))
}

/// Of equal overheads, the one that came first stays first: the smaller symbol, the less parity.
fn ranked(codes: impl Iterator<Item = Size>) -> Vec<Size> {
    let mut codes: Vec<_> = codes.collect();
    codes.sort_by(|a, b| a.overhead().total_cmp(&b.overhead()));
    codes
}

/// The longest code with `r` parity symbols of `m` bits that meets the requirements.
fn longest(requirements: Requirements, m: usize, r: usize) -> Option<Size> {
    let size = |n| Size { m, n, k: n - r };
    let meets = |n| size(n).output_ber(requirements.ber) <= requirements.target;
    let fixed = requirements.n.or(requirements.k.map(|k| k + r));
    let (mut low, mut high) = fixed.map_or((r + 1, (1 << m) - 1), |n| (n, n));
    if low <= r || low >= 1 << m || !meets(low) {
        return None;
    }
    // The output error rate only rises with n.
    while low < high {
        let middle = (low + high).div_ceil(2);
        (low, high) = if meets(middle) { (middle, high) } else { (low, middle - 1) };
    }
    Some(size(low))
}
