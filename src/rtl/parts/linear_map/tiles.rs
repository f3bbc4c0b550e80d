//! Keeps the shared terms of a large map local, so that their wires are short.

use super::LinearMap;
use super::levels::PARTIAL_OPERANDS;
use crate::gf::Matrix;
use crate::rtl::parts::{Library, Network};

/// The inputs within which the largest maps look for terms. Terms from all over the matrix take the
/// fewest LUTs, but more long wires than nextpnr can route in an ECP5.
const SLICE_BITS: usize = 80;
/// For the clock rate, a large map looks for terms within tiles of this many inputs and rows.
const TILE_BITS: usize = 80;
/// Beyond this many inputs a map has smaller terms. LUTs with all their inputs in use would make the
/// router take long detours.
const CROWDED_INPUTS: usize = 300;
const CROWDED_TERM_INPUTS: usize = 4;

/// The most inputs and rows within which a map looks for terms, and the most inputs of a term.
#[derive(Clone, Copy)]
pub(super) struct Tiles {
    inputs: usize,
    rows: usize,
    term_inputs: usize,
}

impl Library {
    /// How a map with registers is cut up, if it is.
    pub(super) fn tiles(&self, map: LinearMap, matrix: &Matrix) -> Option<Tiles> {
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
}

/// The network in which each term stays within a tile of the matrix.
pub(super) fn in_tiles(matrix: &Matrix, tiles: Tiles) -> Network {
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
