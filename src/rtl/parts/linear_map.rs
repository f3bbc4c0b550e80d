//! A wide matrix as a pipeline: partial sums over slices of the input, then their total.

use super::{Bus, Function};
use crate::gf::Matrix;
use askama::Template;

/// Input bits that one clock can sum: two levels of 6-input LUTs after the shared terms.
const SLICE_BITS: usize = 160;

/// Declares the register `<name>_q`, which holds the image of the input `stages` clocks of `run` later.
#[derive(Template)]
#[template(path = "common/linear_map.v", escape = "none")]
pub struct LinearMap {
    name: String,
    output: Bus,
    staged: bool,
    /// Each slice's function and argument.
    slices: Vec<(Function, String)>,
}

impl LinearMap {
    /// The fewest stages for a matrix of this many input bits.
    pub fn stages(inputs: usize) -> usize {
        if inputs <= SLICE_BITS { 1 } else { 2 }
    }

    /// Maps the `m`-bit symbols of `source` from `first` on, in 1 or 2 `stages`.
    pub fn new(
        name: &str,
        purpose: &str,
        matrix: &Matrix,
        source: (&str, Bus, usize),
        stages: usize,
    ) -> Self {
        let (source, bus, first) = source;
        let symbols = matrix.inputs / bus.unit;
        let count = symbols.div_ceil(SLICE_BITS / bus.unit);
        let slice = |index: usize| {
            let (from, to) = (index * symbols / count, (index + 1) * symbols / count);
            let (name, purpose) = match count {
                1 => (format!("{name}_of"), format!("{purpose}.")),
                _ => (
                    format!("{name}_part{index}_of"),
                    format!("{purpose}: the share of symbols {from} to {}.", to - 1),
                ),
            };
            let function =
                Function::new(&name, &purpose, &matrix.columns(from * bus.unit..to * bus.unit), 0);
            (function, format!("{source}{}", bus.span(first + from..first + to)))
        };
        let slices = (0..count).map(slice).collect();
        Self { name: name.into(), output: Bus::bits(matrix.rows.len()), staged: stages > 1, slices }
    }

    /// The functions, for the end of the module.
    pub fn functions(&self) -> String {
        self.slices.iter().map(|(function, _)| format!("\n\n{function}")).collect()
    }

    fn total(&self) -> String {
        super::text::join((0..self.slices.len()).map(|i| format!("{}_part{i}_q", self.name)), " ^ ")
    }
}
