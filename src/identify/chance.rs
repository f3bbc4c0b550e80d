//! How unlikely a match is, in bits. Every choice that a search tries is paid for out of them.

use crate::code::Shape;

/// Chance alone must give a match less often than once in 2^this.
pub const MARGIN: f64 = 10.0;

/// A word passes a check by chance once in 2^`bits`, and any `fitting` of the `words` might have.
pub fn evidence(bits: usize, checks: usize, fitting: usize, words: usize) -> f64 {
    let subsets =
        (0..fitting.min(words - fitting)).map(|i| ((words - i) as f64 / (i + 1) as f64).log2());
    (bits * checks * fitting) as f64 - subsets.sum::<f64>()
}

/// The price of trying every field, first root and spacing.
pub fn of_roots(fields: usize, m: usize, checks: usize) -> f64 {
    (fields as f64).log2() + (m * checks.min(2)) as f64
}

/// The price of each rarer kind of code, so that all of them together add little to the false matches.
pub fn of_kind(shape: Shape, depth: usize, is_minority: bool) -> f64 {
    let kinds = [
        (shape.extend > 0, 6),
        (shape.puncture > 0, 12),
        (shape.gap > 0, 6),
        (depth > 1, 7),
        (is_minority, 3),
    ];
    kinds.iter().filter(|(applies, _)| *applies).map(|&(_, bits)| f64::from(bits)).sum()
}

/// The price of trying every length and start in a stream.
pub fn of_framing(m: usize) -> f64 {
    (2 * m.min(10) + 3) as f64
}

/// Any word fits some mask, so the first at each place of a block proves nothing.
pub fn of_mask(m: usize, checks: usize, depth: usize) -> f64 {
    (m * checks * depth + 4) as f64
}
