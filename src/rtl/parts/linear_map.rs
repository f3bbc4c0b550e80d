//! A wide matrix as a pipeline: the shared terms, partial sums over slices of the input, their total.

use super::network::Network;
use super::{Bus, Function, Library, text};
use crate::gf::Matrix;
use askama::Template;

/// Input bits that one clock can sum. A large map takes half as many, since its wires are long.
const SLICE_BITS: usize = 160;
/// From this size on each shared term drives enough rows to be worth a register.
const MANY_ROWS: usize = 64;
const MANY_INPUTS: usize = 64;

/// Where a map has registers.
#[derive(Clone, Copy)]
pub struct Pipelining {
    terms: bool,
    /// The input bits of a slice, if the input is cut up.
    slice_bits: Option<usize>,
    result: bool,
}

impl Pipelining {
    pub const NONE: Self = Self { terms: false, slice_bits: None, result: false };
    pub const RESULT_ONLY: Self = Self { result: true, ..Self::NONE };

    /// As many registers as keep a map of this size fast.
    pub fn new(rows: usize, inputs: usize) -> Self {
        let large = rows >= MANY_ROWS && inputs >= MANY_INPUTS;
        let slice_bits = if large { SLICE_BITS / 2 } else { SLICE_BITS };
        Self { terms: large, slice_bits: (inputs > slice_bits).then_some(slice_bits), result: true }
    }

    pub fn clocks(self) -> usize {
        usize::from(self.terms) + usize::from(self.slice_bits.is_some()) + usize::from(self.result)
    }
}

#[derive(Template)]
#[template(path = "parts/linear_map.v", escape = "none")]
struct LinearMap<'a> {
    module: String,
    purpose: &'a str,
    input: Bus,
    output: Bus,
    clocks: usize,
    /// Whether a last clock adds the slices. It does so even for one, to keep in step with wider maps.
    sliced: bool,
    slices: Vec<Slice>,
}

struct Slice {
    /// Its number, if there are several.
    suffix: String,
    argument: String,
    terms: Option<Function>,
    sums: Function,
}

impl Slice {
    fn summed(&self) -> String {
        if self.terms.is_some() { format!("terms{}_q", self.suffix) } else { self.argument.clone() }
    }
}

impl LinearMap<'_> {
    fn shares(&self) -> String {
        text::join(self.slices.iter().map(|slice| format!("share{}_q", slice.suffix)), " ^ ")
    }
}

impl Library {
    /// The module that turns `in`, in symbols of `m` bits, into `out`. It has `clk` and `run` if it takes clocks.
    pub fn linear_map(
        &self,
        role: &str,
        purpose: &str,
        matrix: &Matrix,
        m: usize,
        pipelining: Pipelining,
    ) -> String {
        let input = Bus::new(matrix.inputs / m, m);
        let count = pipelining.slice_bits.map_or(1, |bits| input.count.div_ceil(bits / m));
        let slice = |index: usize| {
            let (from, to) = (index * input.count / count, (index + 1) * input.count / count);
            let suffix = if count > 1 { index.to_string() } else { String::new() };
            let (name, columns) = (format!("sums{suffix}"), matrix.columns(from * m..to * m));
            let purpose = "Each bit of the result is a sum of bits of x.";
            let (terms, sums) = if pipelining.terms {
                let (sharing, summing) = Network::new(&columns, 0, None).split();
                let terms =
                    Function::unshared(&format!("terms{suffix}"), Function::SHARES, &sharing);
                (Some(terms), Function::unshared(&name, purpose, &summing))
            } else {
                (None, Function::new(&name, purpose, &columns, 0))
            };
            Slice { suffix, argument: input.part("in", from..to), terms, sums }
        };
        let (output, clocks) = (Bus::bits(matrix.rows.len()), pipelining.clocks());
        self.add(role, |module| LinearMap {
            module,
            purpose,
            input,
            output,
            clocks,
            sliced: pipelining.slice_bits.is_some(),
            slices: (0..count).map(slice).collect(),
        })
    }
}
