//! The matrices that are as wide as a codeword: those of the syndromes and of the parity.

use crate::code::Code;
use crate::gf::Matrix;
use crate::rtl::parts::{Interface, Library, LinearMap};

/// The inputs of a term of a row that shares nothing.
const LIGHT_INPUTS: usize = 6;
/// A narrower codeword leaves nothing worth sharing.
const FEWEST_BITS: usize = 25;

/// Whether the shared terms of this code's matrices are a step of their own.
pub fn have_terms(code: &Code) -> bool {
    code.r() > 1 && code.n() * code.m() >= FEWEST_BITS
}

pub fn build(library: &Library, map: LinearMap, matrix: &Matrix) -> Interface {
    if library.lut_inputs.is_some() {
        return library.linear_map(map, matrix);
    }
    // A light row, such as a bit of the symbols' plain sum, is ready sooner if it shares nothing.
    let is_light = |row: &[usize]| row.len() * 4 <= matrix.inputs;
    let heavy = matrix.rows.iter().map(|row| if is_light(row) { Vec::new() } else { row.clone() });
    let heavy = Matrix { inputs: matrix.inputs, rows: heavy.collect() };
    let mut network = library.network(&heavy, 0);
    for (row, inputs) in network.rows.iter_mut().zip(&matrix.rows).filter(|(_, it)| is_light(it)) {
        for term in inputs.chunks(LIGHT_INPUTS) {
            row.push(matrix.inputs + network.terms.len());
            network.terms.push(term.to_vec());
        }
    }
    library.map_of(map, network)
}
