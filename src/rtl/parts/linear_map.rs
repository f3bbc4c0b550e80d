//! A wide matrix as a pipeline: the shared terms, partial sums over slices of the input, their total.

use super::network::Network;
use super::{Bus, Function};
use crate::gf::Matrix;
use askama::Template;

/// Input bits that one clock can sum. A large map takes half as many, since its wires are long.
const SLICE_BITS: usize = 160;
/// From this size on each shared term drives enough rows to be worth a register.
const MANY_ROWS: usize = 64;
const MANY_INPUTS: usize = 64;

/// Where a map has registers besides those of its result.
#[derive(Clone, Copy)]
pub struct Pipelining {
    terms: bool,
    slice_bits: usize,
    slices: bool,
}

impl Pipelining {
    pub fn new(rows: usize, inputs: usize) -> Self {
        let large = rows >= MANY_ROWS && inputs >= MANY_INPUTS;
        let slice_bits = if large { SLICE_BITS / 2 } else { SLICE_BITS };
        Self { terms: large, slice_bits, slices: inputs > slice_bits }
    }

    pub fn clocks(self) -> usize {
        1 + usize::from(self.terms) + usize::from(self.slices)
    }
}

/// Declares the register `<name>_q`, which holds the image of the input some clocks of `run` later.
#[derive(Template)]
#[template(path = "common/linear_map.v", escape = "none")]
pub struct LinearMap {
    registers: Vec<Register>,
    functions: Vec<Function>,
}

struct Register {
    name: String,
    bus: Bus,
    value: String,
}

impl LinearMap {
    /// `source` is a vector's name, its bus, and the first of its symbols that the matrix takes.
    pub fn new(
        name: &str,
        purpose: &str,
        matrix: &Matrix,
        source: (&str, Bus, usize),
        pipelining: Pipelining,
    ) -> Self {
        let (source, bus, first) = source;
        let symbols = matrix.inputs / bus.unit;
        let count = symbols.div_ceil(pipelining.slice_bits / bus.unit);
        let (mut map, mut parts) =
            (Self { registers: Vec::new(), functions: Vec::new() }, Vec::new());
        for index in 0..count {
            let (from, to) = (index * symbols / count, (index + 1) * symbols / count);
            let (name, purpose) = match pipelining.slices {
                false => (name.to_string(), format!("{purpose}.")),
                true => (
                    format!("{name}_part{index}"),
                    format!("{purpose}: the share of symbols {from} to {}.", to - 1),
                ),
            };
            let slice = matrix.columns(from * bus.unit..to * bus.unit);
            let argument = format!("{source}{}", bus.span(first + from..first + to));
            if pipelining.terms {
                let (sharing, summing) = Network::new(&slice, 0).split();
                let terms = format!("{name}_terms");
                map.apply(
                    &terms,
                    |name| Function::unshared(name, Function::SHARES, &sharing),
                    &argument,
                );
                map.apply(
                    &name,
                    |name| Function::unshared(name, &purpose, &summing),
                    &format!("{terms}_q"),
                );
            } else {
                map.apply(&name, |name| Function::new(name, &purpose, &slice, 0), &argument);
            }
            parts.push(format!("{name}_q"));
        }
        if pipelining.slices {
            let bus = Bus::bits(matrix.rows.len());
            map.registers.push(Register {
                name: name.into(),
                bus,
                value: super::text::join(parts, " ^ "),
            });
        }
        map
    }

    /// Adds the register `name`, which takes a function of `argument`.
    fn apply(&mut self, name: &str, function: impl FnOnce(&str) -> Function, argument: &str) {
        let function = function(&format!("{name}_of"));
        let value = format!("{}({argument})", function.name);
        self.registers.push(Register { name: name.into(), bus: function.output, value });
        self.functions.push(function);
    }

    /// The functions, for the end of the module.
    pub fn functions(&self) -> String {
        self.functions.iter().map(|function| format!("\n\n{function}")).collect()
    }
}
