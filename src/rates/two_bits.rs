//! How many patterns of two flipped bits a decoder takes for another codeword.

use crate::code::{Code, Spec};
use crate::gf::Symbol;
use crate::model::shape;
use std::collections::BTreeMap;

/// A column of the parity-check matrix of a code with r ≤ 2. With r = 1 its second entry is 0.
type Column = [Symbol; 2];

/// How many ways there are to flip two bits of a codeword of `n` symbols of `m` bits.
pub fn two_bit_patterns(m: usize, n: usize) -> usize {
    n * m * (n * m - 1) / 2
}

/// How many of the patterns of two flipped bits in one codeword give another codeword, unflagged.
///
/// The count is exact. The bits are those on the ports, and no symbol is erased. The time grows
/// with n², which suits the length of a whole word.
pub fn two_bit_miscorrections(spec: &Spec) -> u64 {
    let (code, field) = (&spec.code, spec.code.field());
    // At a distance of 4 or more, two wrong symbols are corrected or flagged.
    if code.r() > 2 {
        return 0;
    }
    let columns = parity_check_columns(code);
    // The syndromes of all errors in one symbol are multiples of its column, so they share a slope.
    let slope = |[low, high]: Column| match low {
        0 => field.period() + 1,
        _ => usize::from(field.mul(high, field.inverse(low))),
    };
    let mut is_correctable = vec![false; field.period() + 2];
    columns.iter().for_each(|&column| is_correctable[slope(column)] = code.t() == 1);
    let passes = |syndrome: Column| syndrome == [0, 0] || is_correctable[slope(syndrome)];

    // Two bits of one symbol are a single error, which is never miscorrected.
    let (ratios, mut count) = (bit_ratios(spec), 0);
    for (place, one) in columns.iter().enumerate() {
        for (&ratio, &pairs) in &ratios {
            let scaled = one.map(|entry| field.mul(entry, ratio));
            let sums = columns[..place].iter().map(|other| [0, 1].map(|j| scaled[j] ^ other[j]));
            count += pairs * sums.filter(|&syndrome| passes(syndrome)).count() as u64;
        }
    }
    count
}

/// For each quotient of two errors of one bit, how many pairs of bits have it.
fn bit_ratios(spec: &Spec) -> BTreeMap<Symbol, u64> {
    let field = spec.code.field();
    let bits = || (0..field.m()).map(|bit| spec.basis.inward(1 << bit));
    let mut ratios = BTreeMap::new();
    for (one, other) in bits().flat_map(|one| bits().map(move |other| (one, other))) {
        *ratios.entry(field.mul(one, field.inverse(other))).or_default() += 1;
    }
    ratios
}

/// The syndromes of an error of value 1 at each place that is sent.
fn parity_check_columns(code: &Code) -> Vec<Column> {
    let (field, n, r) = (code.field(), code.n(), code.r());
    let first_root = i64::from(code.b()) - i64::from(code.extend() == 2);
    let mut columns: Vec<_> = (0..n - code.extend())
        .map(|place| {
            let locator = code.beta(shape::degree(code, n, place) as i64);
            // Punctured symbols are erasures, which Forney's syndromes leave out.
            let low = (0..code.puncture() as i64)
                .map(|degree| locator ^ code.beta(degree))
                .fold(field.pow(locator, first_root), |product, factor| field.mul(product, factor));
            [low, if r == 2 { field.mul(low, locator) } else { 0 }]
        })
        .collect();
    // An extension symbol enters one check alone: the last, and then the first.
    let last_check = if r == 2 { [0, 1] } else { [1, 0] };
    columns.extend([last_check, [1, 0]].into_iter().take(code.extend()));
    columns
}
