//! A matrix over GF(2) as a module: one network of XORs, or its levels one after another.
//!
//! Levels stand apart where pipeline registers come between them, and where the size of the
//! target's LUTs is known. Each is then one LUT deep, and synthesis is told to keep it.

use super::function::{Xors, unshared, word_sum};
use super::{Bus, Function, Interface, Library, Module, Network, Signal};
use crate::gf::Matrix;
use askama::Template;
use std::collections::{BTreeSet, HashMap};

/// Input bits that one clock can sum. A large map takes half as many, since its wires are long.
const BITS_A_CLOCK: usize = 160;
/// From this size on each shared term drives enough rows to be worth a register.
const MANY_ROWS: usize = 64;
const MANY_INPUTS: usize = 64;
/// The operands of a registered sum in a portable file: one LUT of six inputs, or two of four.
/// A mapper cannot undo what stands between registers.
const PARTIAL_OPERANDS: usize = 6;
/// The inputs within which the largest maps look for terms. Terms from all over the matrix take the
/// fewest LUTs, but more long wires than nextpnr can route in an ECP5.
const SLICE_BITS: usize = 80;
/// For the clock rate, a large map looks for terms within tiles of this many inputs and rows.
const TILE_BITS: usize = 80;
/// Beyond this many inputs a map has smaller terms. LUTs with all their inputs in use would make the
/// router take long detours.
const CROWDED_INPUTS: usize = 300;
const CROWDED_TERM_INPUTS: usize = 4;

/// Where a map has registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pipelining {
    terms: bool,
    /// After how many levels of partial sums there is one.
    partial_sums: usize,
    /// This one is not in the map's module: its user aligns the result to [`Self::clocks`].
    result: bool,
}

impl Pipelining {
    pub const NONE: Self = Self { terms: false, partial_sums: 0, result: false };
    pub const TERMS_ONLY: Self = Self { terms: true, ..Self::NONE };
    /// For a user whose own LUTs take the last level of the sums.
    pub const ALL_BUT_RESULT: Self = Self { terms: true, partial_sums: 1, result: false };
    pub const RESULT_ONLY: Self = Self { result: true, ..Self::NONE };

    /// As many registers as keep a map of this size fast.
    pub fn new(rows: usize, inputs: usize) -> Self {
        let large = rows >= MANY_ROWS && inputs >= MANY_INPUTS;
        let most = if large { BITS_A_CLOCK / 2 } else { BITS_A_CLOCK };
        Self { terms: large, partial_sums: usize::from(inputs > most), result: true }
    }

    /// As many as leave a single LUT of six inputs between any two.
    pub fn for_clock_rate(rows: usize, inputs: usize) -> Self {
        // A row has half the inputs, and a term takes about three of those.
        let partial_sums = match inputs {
            ..=24 => return Self::new(rows, inputs),
            25..=160 => 1,
            _ => 2,
        };
        Self { terms: true, partial_sums, result: true }
    }

    /// Whether registers fix the whole structure, as they do in the largest maps.
    fn is_pinned(self) -> bool {
        self.terms && self.partial_sums > 0
    }

    pub fn clocks(self) -> usize {
        usize::from(self.terms) + self.partial_sums + usize::from(self.result)
    }
}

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

/// A level of a network, and whether registers follow it.
type Level = (Network, bool);

/// The most inputs and rows within which a map looks for terms, and the most inputs of a term.
#[derive(Clone, Copy)]
struct Tiles {
    inputs: usize,
    rows: usize,
    term_inputs: usize,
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

    /// How a map with registers is cut up, if it is.
    fn tiles(&self, map: LinearMap, matrix: &Matrix) -> Option<Tiles> {
        let (inputs, rows) = (matrix.inputs, matrix.rows.len());
        if self.is_outline || !map.pipelining.terms {
            None
        } else if self.keeps_wires_short && inputs * rows > 2 * TILE_BITS * TILE_BITS {
            let term_inputs = match inputs > CROWDED_INPUTS {
                true => CROWDED_TERM_INPUTS,
                false => self.lut_inputs.unwrap_or(PARTIAL_OPERANDS),
            };
            Some(Tiles { inputs: TILE_BITS, rows: TILE_BITS, term_inputs })
        } else if map.pipelining.is_pinned() {
            let inputs = if self.kept_luts(map).is_some() { inputs } else { SLICE_BITS };
            Some(Tiles { inputs, rows, term_inputs: PARTIAL_OPERANDS })
        } else {
            None
        }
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

    /// The size of the LUTs that each level of a map is made of. The largest maps have none with 4-input
    /// LUTs: so many small terms take more wires than nextpnr can route in an ECP5.
    fn kept_luts(&self, map: LinearMap) -> Option<usize> {
        self.lut_inputs.filter(|&size| size > 4 || !map.pipelining.is_pinned())
    }

    fn levels(&self, mut rest: Network, map: LinearMap) -> Vec<Level> {
        let Pipelining { terms, partial_sums, .. } = map.pipelining;
        let heaviest = |network: &Network| network.rows.iter().map(Vec::len).max().unwrap_or(0);
        let mut levels = Vec::new();
        if !rest.terms.is_empty() && (terms || partial_sums > 0 || self.lut_inputs.is_some()) {
            levels.push((take_terms(&mut rest), terms));
        }
        if let Some(size) = self.kept_luts(map) {
            let (room, mut sums) = (size - map.crowding, Vec::new());
            while heaviest(&rest) > room {
                let fits = |most: &usize| most * size >= heaviest(&rest);
                let most = (0..).map(|level| room * size.pow(level)).find(fits).unwrap_or(room);
                sums.push(take_partial_sums(&mut rest, size, most));
            }
            // The first levels serve only the heaviest rows, so with too few registers they do best without.
            let first =
                if self.keeps_wires_short { sums.len().saturating_sub(partial_sums) } else { 0 };
            let registered = first..first + partial_sums;
            levels
                .extend((0..).zip(sums).map(|(index, level)| (level, registered.contains(&index))));
        } else if partial_sums > 0 && heaviest(&rest) > PARTIAL_OPERANDS {
            let most = heaviest(&rest).div_ceil(PARTIAL_OPERANDS).max(4);
            levels.push((take_partial_sums(&mut rest, PARTIAL_OPERANDS, most), true));
        }
        levels.push((rest, false));
        levels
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
            let function = Function::of("sums", "Each bit is a sum of bits of x.", network);
            module.function("sums", function)
        });
        module.finish(XorsTemplate { module: &module, purpose, xors, function })
    }
}

/// The network in which each term stays within a tile of the matrix.
fn in_tiles(matrix: &Matrix, tiles: Tiles) -> Network {
    let slices = |all: usize, most: usize| {
        let count = all.div_ceil(most);
        (0..count).map(move |index| index * all / count..(index + 1) * all / count)
    };
    let (inputs, rows) = (matrix.inputs, matrix.rows.len());
    let mut all = Network { inputs, terms: Vec::new(), rows: vec![Vec::new(); rows] };
    for own_inputs in slices(inputs, tiles.inputs) {
        let columns = matrix.columns(own_inputs.clone());
        for own_rows in slices(rows, tiles.rows) {
            let tile =
                Matrix { inputs: columns.inputs, rows: columns.rows[own_rows.clone()].to_vec() };
            let own = Network::new(&tile, 0, Some(tiles.term_inputs));
            let first_term = inputs + all.terms.len();
            let place = |&i: &usize| {
                i.checked_sub(own.inputs).map_or(own_inputs.start + i, |it| first_term + it)
            };
            all.terms.extend(own.terms.iter().map(|term| term.iter().map(place).collect()));
            for (row, part) in all.rows[own_rows].iter_mut().zip(&own.rows) {
                row.extend(part.iter().map(place));
            }
        }
    }
    all
}

/// Makes a level of the shared terms, and of the inputs that rows take directly.
fn take_terms(network: &mut Network) -> Network {
    let terms = std::mem::take(&mut network.terms);
    let inputs = network.inputs;
    let part = |&i: &usize| i.checked_sub(inputs).map_or(vec![i], |term| terms[term].clone());
    take_level(network, |row| row.iter().map(part).collect())
}

/// Makes a level of as few sums of up to `size` operands as leave each row with at most `most`.
fn take_partial_sums(network: &mut Network, size: usize, most: usize) -> Network {
    take_level(network, |mut row| {
        let (mut parts, mut excess) = (Vec::new(), row.len().saturating_sub(most));
        while !row.is_empty() {
            let (part, rest) = row.split_at(size.min(excess + 1).min(row.len()));
            parts.push(part.to_vec());
            (row, excess) = (rest, excess + 1 - part.len());
        }
        parts
    })
}

/// Moves the `parts` of every row into a level of their own, which computes equal ones once.
fn take_level(network: &mut Network, parts: impl Fn(&[usize]) -> Vec<Vec<usize>>) -> Network {
    let rows: Vec<_> = network.rows.iter().map(|row| parts(row)).collect();
    let copied: BTreeSet<_> = rows.iter().flatten().filter(|part| part.len() == 1).collect();
    let (mut level, mut places) = (Vec::new(), HashMap::new());
    for part in copied.into_iter().chain(rows.iter().flatten()) {
        places.entry(part).or_insert_with(|| {
            level.push(part.clone());
            level.len() - 1
        });
    }
    network.rows = rows.iter().map(|row| row.iter().map(|part| places[part]).collect()).collect();
    let inputs = std::mem::replace(&mut network.inputs, level.len());
    Network { inputs, terms: Vec::new(), rows: level }
}

#[derive(Template)]
#[template(path = "parts/xors.v", escape = "none")]
struct XorsTemplate<'a> {
    module: &'a Module<'a>,
    purpose: &'a str,
    xors: Xors,
    function: Option<String>,
}
