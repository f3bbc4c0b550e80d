//! The products of one symbol with many powers of β, as overlapping windows of one run of bits.
//!
//! Bit e of the run is the lowest bit of x·β^e. Any m bits in a row are the coordinates of such a
//! product, always in the same basis, so a further power costs one bit, not m.

use crate::code::Code;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Function};
use std::collections::BTreeSet;

pub struct Run {
    pub function: Function,
    /// The part-select for each power.
    pub windows: Vec<String>,
}

/// The bits of x that add up to bit `e` of its run.
fn row(code: &Code, e: i64) -> Vec<usize> {
    (0..code.m()).filter(|bit| code.field().mul(1 << bit, code.beta(e)) & 1 == 1).collect()
}

/// Where the window of x itself starts. Some windows are hardly more than the bits of x.
fn sparsest_start(code: &Code) -> i64 {
    let m = code.m() as i64;
    let weight = |&start: &i64| (start..start + m).map(|e| row(code, e).len()).sum::<usize>();
    (-m..=m).min_by_key(weight).unwrap_or(0)
}

impl Run {
    pub fn new(code: &Code, name: &str, powers: &[i64]) -> Self {
        let m = code.m();
        let start = sparsest_start(code);
        let exponents: BTreeSet<_> =
            powers.iter().flat_map(|e| e + start..e + start + m as i64).collect();
        let exponents: Vec<_> = exponents.into_iter().collect();
        let matrix = Matrix { inputs: m, rows: exponents.iter().map(|&e| row(code, e)).collect() };
        let spans = exponents.chunk_by(|a, b| a + 1 == *b);
        let spans: Vec<_> =
            spans.map(|span| format!("{} to {}", span[0], span[span.len() - 1])).collect();
        let purpose = format!("The lowest bit of x * beta^e, for e = {}.", spans.join(" and "));
        let window = |power: &i64| {
            let first = exponents.partition_point(|&e| e < power + start);
            Bus::bits(exponents.len()).span(first..first + m)
        };
        Self {
            function: Function::unshared(name, &purpose, &matrix),
            windows: powers.iter().map(window).collect(),
        }
    }
}
