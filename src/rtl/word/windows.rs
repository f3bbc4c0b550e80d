//! The products of one symbol with many powers of β, as overlapping windows of one run of bits.
//!
//! Bit e of the run is the lowest bit of x·β^e. Any m bits in a row are the coordinates of such a
//! product in one and the same basis, so a further power costs one bit, not m.

use crate::code::Code;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Function};
use std::collections::BTreeSet;

pub struct Run {
    pub function: Function,
    /// The part-select for each power.
    pub windows: Vec<String>,
}

impl Run {
    pub fn new(code: &Code, name: &str, powers: &[i64]) -> Self {
        let (field, m) = (code.field(), code.m());
        let exponents: BTreeSet<_> = powers.iter().flat_map(|&e| e..e + m as i64).collect();
        let exponents: Vec<_> = exponents.into_iter().collect();
        let row =
            |&e: &i64| (0..m).filter(|bit| field.mul(1 << bit, code.beta(e)) & 1 == 1).collect();
        let matrix = Matrix { inputs: m, rows: exponents.iter().map(row).collect() };
        let spans = exponents.chunk_by(|a, b| a + 1 == *b);
        let spans: Vec<_> =
            spans.map(|span| format!("{} to {}", span[0], span[span.len() - 1])).collect();
        let purpose = format!("The lowest bit of x * beta^e, for e = {}.", spans.join(" and "));
        let window = |power: &i64| {
            let first = exponents.partition_point(|e| e < power);
            Bus::bits(exponents.len()).span(first..first + m)
        };
        Self {
            function: Function::unshared(name, &purpose, &matrix),
            windows: powers.iter().map(window).collect(),
        }
    }
}
