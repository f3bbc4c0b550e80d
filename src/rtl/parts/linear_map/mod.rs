//! A matrix over GF(2) as a module: one network of XORs, or its levels one after another.
//!
//! Levels stand apart where pipeline registers come between them, and where the size of the
//! target's LUTs is known. Each is then one LUT deep, and synthesis is told to keep it.

mod levels;
mod pipelining;
mod tiles;

pub use pipelining::Pipelining;

use super::function::{Xors, unshared, word_sum};
use super::{Bus, Function, Interface, Library, Module, Network, Signal};
use crate::gf::Matrix;
use askama::Template;
use tiles::in_tiles;

/// What a map is for. Its module has the ports `in` and `out`.
#[derive(Clone, Copy)]
pub struct LinearMap<'a> {
    pub role: &'a str,
    pub purpose: &'a str,
    /// The bits of a symbol, if it maps symbols.
    pub m: Option<usize>,
    /// How many other signals enter the LUT that each output feeds.
    pub crowding: usize,
    pub pipelining: Pipelining,
}

impl<'a> LinearMap<'a> {
    pub fn of_bits(role: &'a str, purpose: &'a str) -> Self {
        Self { role, purpose, m: None, crowding: 0, pipelining: Pipelining::NONE }
    }

    pub fn of_symbols(role: &'a str, purpose: &'a str, m: usize) -> Self {
        Self { m: Some(m), ..Self::of_bits(role, purpose) }
    }

    #[must_use]
    pub fn crowded(self, crowding: usize) -> Self {
        Self { crowding, ..self }
    }

    #[must_use]
    pub fn pipelined(self, pipelining: Pipelining) -> Self {
        Self { pipelining, ..self }
    }

    fn bus(self, bits: usize) -> Bus {
        self.m
            .filter(|&m| bits.is_multiple_of(m))
            .map_or(Bus::bits(bits), |m| Bus::symbols(bits / m, m))
    }
}

impl Library {
    /// The network for a matrix, with the terms that its rows share.
    pub fn network(&self, matrix: &Matrix, crowding: usize) -> Network {
        if self.is_outline {
            unshared(matrix)
        } else {
            Network::new(matrix, crowding, self.lut_inputs)
        }
    }

    pub fn linear_map(&self, map: LinearMap, matrix: &Matrix) -> Interface {
        let plain = unshared(matrix);
        let network = if word_sum(&plain, "").is_some() {
            plain
        } else if let Some(tiles) = self.tiles(map, matrix) {
            in_tiles(matrix, tiles)
        } else {
            self.network(matrix, map.crowding)
        };
        self.map_of(map, network)
    }

    /// The module for rows that have their terms already.
    pub fn unshared_map(&self, map: LinearMap, matrix: &Matrix) -> Interface {
        self.map_of(map, unshared(matrix))
    }

    /// The module for a network of the caller's own choice.
    pub fn map_of(&self, map: LinearMap, mut network: Network) -> Interface {
        if self.is_outline {
            network.rows.iter_mut().for_each(Vec::clear);
        }
        let (input, result) = (map.bus(network.inputs), map.bus(network.rows.len()));
        let levels = self.levels(network, map);
        if let [(only, _)] = &levels[..] {
            return self.xors(map, only);
        }
        let clocks = levels.iter().filter(|(_, registered)| *registered).count();
        let mut module = self
            .module(map.role, "")
            .inputs(Signal::new("in", input).at(0))
            .outputs(Signal::new("out", result).at(clocks));
        let (mut source, mut clock) = ("in".to_string(), 0);
        for (number, (level, registered)) in (1..).zip(&levels) {
            let (name, is_last) = (format!("level{number}"), number == levels.len());
            let role = format!("{}_{name}", map.role);
            let purpose = format!("Level {number} of {}.", map.role);
            let inner = LinearMap::of_bits(&role, &purpose).pipelined(map.pipelining);
            let block = self.xors(inner.crowded(if is_last { map.crowding } else { 0 }), level);
            let result = if is_last { "out" } else { &name };
            module.add(block.named(&name).at(clock).link("in", source).link("out", result));
            (source, clock) = (name, clock + usize::from(*registered));
        }
        module.structure(map.purpose)
    }

    fn xors(&self, map: LinearMap, network: &Network) -> Interface {
        let has_gates = network.rows.iter().any(|row| row.len() > 1);
        let module = self
            .module(map.role, "")
            .one_lut_deep(has_gates && map.crowding == 0 && self.kept_luts(map).is_some())
            .inputs(Signal::new("in", map.bus(network.inputs)).at(0))
            .outputs(Signal::new("out", map.bus(network.rows.len())).at(0));
        let (xors, purpose) = (Xors::new(network, "in", "out"), map.purpose);
        // A simulator runs a function once, but copies a whole vector for each part that is assigned.
        let function = (xors.terms.len() + xors.sums.len() > 1).then(|| {
            // Verilator 5.052 warns if it has the name of a wire in the module above, such as `sums`.
            let function = Function::of("sums_of", "Each bit is a sum of bits of x.", network);
            module.function("sums_of", function)
        });
        module.finish(XorsTemplate { module: &module, purpose, xors, function })
    }
}

#[derive(Template)]
#[template(path = "parts/xors.v", escape = "none")]
struct XorsTemplate<'a> {
    module: &'a Module<'a>,
    purpose: &'a str,
    xors: Xors,
    function: Option<String>,
}
