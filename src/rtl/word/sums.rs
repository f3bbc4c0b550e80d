//! A matrix as wide as a codeword, in two steps: sums that several rows share, and the rows.

use crate::code::Code;
use crate::gf::Matrix;
use crate::rtl::parts::{Area, Function, Goal, Network};
use std::collections::BTreeSet;

/// A shared sum is one LUT on any family. Larger ones save area, but map deeper.
const SHARE_INPUTS: usize = 4;
/// The inputs of a sum within a row that shares nothing.
const LIGHT_INPUTS: usize = 6;
/// A narrower codeword leaves nothing worth sharing.
const FEWEST_BITS: usize = 25;

pub struct Sums {
    pub shares: Option<Function>,
    pub rows: Function,
}

impl Sums {
    /// Whether the matrices of this code take two steps.
    pub fn has_shares(code: &Code) -> bool {
        code.r() > 1 && code.n() * code.m() >= FEWEST_BITS
    }

    pub fn new(code: &Code, name: &str, purpose: &str, matrix: &Matrix) -> Self {
        if !Self::has_shares(code) {
            return Self {
                shares: None,
                rows: Function::new(name, &format!("{purpose}."), matrix, 0),
            };
        }
        let (shares, rows) = split(matrix);
        let sharing = "Bits of x, and sums of them that several rows have in common.";
        Self {
            shares: Some(Function::unshared("shares_of", sharing, &shares)),
            rows: Function::unshared(name, &format!("{purpose}, from the shares."), &rows),
        }
    }
}

/// The matrix of the shares, and the one from those to the rows.
fn split(matrix: &Matrix) -> (Matrix, Matrix) {
    // A light row, such as a bit of the symbols' plain sum, is ready sooner on its own.
    let is_light = |row: &[usize]| row.len() * 4 <= matrix.inputs;
    let heavy = matrix.rows.iter().map(|row| if is_light(row) { Vec::new() } else { row.clone() });
    let heavy = Matrix { inputs: matrix.inputs, rows: heavy.collect() };
    let (area, most_operands) = (Area::Portable, usize::MAX);
    let goal = Goal { area, term_inputs: SHARE_INPUTS, crowding: 0, most_operands };
    let network = Network::searched(&heavy, goal).unwrap_or_else(|| Network::quick(&heavy, 0));
    let (sums, heavy) = (network.terms, network.rows);

    let inputs_of = |&operand: &usize| {
        operand.checked_sub(matrix.inputs).map_or(vec![operand], |sum| sums[sum].clone())
    };
    let spell = |(row, operands): (&Vec<usize>, &Vec<usize>)| match is_light(row) {
        true => row.chunks(LIGHT_INPUTS).map(Vec::from).collect(),
        false => operands.iter().map(inputs_of).collect(),
    };
    let spelled: Vec<Vec<Vec<usize>>> = matrix.rows.iter().zip(&heavy).map(spell).collect();
    // The shallowest come first, which is where a row's tree is deepest.
    let keyed: BTreeSet<_> = spelled.iter().flatten().map(|share| (share.len(), share)).collect();
    let shares = Vec::from_iter(keyed);
    let numbered = |row: &Vec<Vec<usize>>| {
        let number = |share: &Vec<usize>| shares.partition_point(|&key| key < (share.len(), share));
        Vec::from_iter(row.iter().map(number).collect::<BTreeSet<_>>())
    };
    let rows = Matrix { inputs: shares.len(), rows: spelled.iter().map(numbered).collect() };
    let shares = shares.into_iter().map(|(_, share)| share.clone()).collect();
    (Matrix { inputs: matrix.inputs, rows: shares }, rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sharing_keeps_the_matrix_and_saves_operands() {
        let mut random = fastrand::Rng::with_seed(1);
        for (inputs, outputs) in [(60, 8), (400, 32), (40, 256)] {
            let row = |_| (0..inputs).filter(|_| random.bool()).collect();
            let matrix = Matrix { inputs, rows: (0..outputs).map(row).collect() };
            let (shares, rows) = split(&matrix);
            for (row, original) in rows.rows.iter().zip(&matrix.rows) {
                let mut expanded: Vec<_> =
                    row.iter().flat_map(|&i| shares.rows[i].clone()).collect();
                expanded.sort_unstable();
                let runs = expanded.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1);
                assert_eq!(&runs.map(|run| run[0]).collect::<Vec<_>>(), original);
            }
            let xors = |matrix: &Matrix| matrix.rows.iter().map(|row| row.len() - 1).sum::<usize>();
            assert!(4 * (xors(&shares) + xors(&rows)) < 3 * xors(&matrix));
        }
    }
}
