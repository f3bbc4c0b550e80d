//! Shares XOR terms between the rows of a matrix, with 4- and 6-input LUTs in mind.

use super::Sharing;
use crate::gf::Matrix;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// The greedy search counts subsets in a table indexed by input mask.
const GREEDY_INPUTS: usize = 16;
/// Beyond this many rows the greedy search is slow, and grouping does as well.
const GREEDY_ROWS: usize = 400;
/// The same for the search over a wide matrix.
const SCATTERED_ROWS: usize = 1024;
/// The largest term of that search. See [`cost`] for why it is five.
const TERM_INPUTS: usize = 5;

/// Two levels of XOR. Operands below `inputs` are inputs; operand `inputs + i` is term `i`.
#[derive(Debug)]
pub struct Network {
    pub inputs: usize,
    pub terms: Vec<Vec<usize>>,
    pub rows: Vec<Vec<usize>>,
}

/// LUTs of `size` inputs that combine `operands` signals.
pub fn luts(operands: usize, size: usize) -> usize {
    operands.saturating_sub(1).div_ceil(size - 1)
}

/// What some XORs cost on a 4-input and on a 6-input family together. Mappers for the second
/// favour five inputs, since two such functions can share a LUT.
fn cost(rows: &[Vec<usize>], crowding: usize) -> usize {
    rows.iter().map(|row| luts(row.len() + crowding, 4) + luts(row.len() + crowding, 5)).sum()
}

/// A quick estimate for comparing constants. See [`Network::new`] for `crowding`.
pub fn unshared_luts(matrix: &Matrix, crowding: usize) -> usize {
    cost(&matrix.rows, crowding)
}

impl Network {
    /// `crowding` is how many other signals enter the LUT that each output feeds.
    pub fn new(matrix: &Matrix, crowding: usize, _lut_inputs: Option<usize>) -> Self {
        let wide = matrix.inputs > GREEDY_INPUTS && matrix.rows.len() <= SCATTERED_ROWS;
        let scattered = wide.then(|| Self::scattered(matrix, crowding));
        let candidates = [Self::quick(matrix, crowding)].into_iter().chain(scattered);
        candidates.min_by_key(|network| network.cost(crowding)).expect("there are candidates")
    }

    /// As [`Self::new`], without the slow search that a wide matrix gains by.
    pub fn quick(matrix: &Matrix, crowding: usize) -> Self {
        let small = matrix.inputs <= GREEDY_INPUTS && matrix.rows.len() <= GREEDY_ROWS;
        let greedy = small.then(|| Self::greedy(matrix, crowding));
        let candidates = greedy.into_iter().chain((3..=5).map(|size| Self::grouped(matrix, size)));
        candidates.min_by_key(|network| network.cost(crowding)).expect("there are candidates")
    }

    /// An estimate of the area, in the measure of [`unshared_luts`].
    pub fn cost(&self, crowding: usize) -> usize {
        cost(&self.terms, 0) + cost(&self.rows, crowding)
    }

    /// The two levels apart: from the inputs to inputs and terms, and from those to the outputs.
    pub fn split(self) -> (Matrix, Matrix) {
        let operands: Vec<_> =
            (0..self.inputs).map(|input| vec![input]).chain(self.terms).collect();
        let second = Matrix { inputs: operands.len(), rows: self.rows };
        (Matrix { inputs: self.inputs, rows: operands }, second)
    }

    /// Takes, again and again, the term of up to four inputs that saves the most 4-input LUTs.
    fn greedy(matrix: &Matrix, crowding: usize) -> Self {
        let inputs = matrix.inputs;
        let mut network = Self { inputs, terms: Vec::new(), rows: matrix.rows.clone() };
        let mask_of =
            |row: &[usize]| row.iter().filter(|&&i| i < inputs).map(|i| 1 << i).sum::<usize>();
        let saving = |row: &[usize], term: usize| {
            let operands = row.len() + crowding;
            luts(operands, 4) - luts(operands + 1 - term.count_ones() as usize, 4)
        };
        loop {
            let mut savings = vec![0; 1 << inputs];
            // Equal rows are computed once, so they count once.
            for row in
                network.rows.iter().filter(|row| row.len() + crowding > 4).collect::<BTreeSet<_>>()
            {
                let mask = mask_of(row);
                let subsets =
                    std::iter::successors(Some(mask), |&s| (s != 0).then(|| (s - 1) & mask));
                for term in subsets.filter(|term| (2..=4).contains(&term.count_ones())) {
                    savings[term] += saving(row, term);
                }
            }
            let best = (0..savings.len()).max_by_key(|&term| (savings[term], Reverse(term)));
            let Some(term) = best.filter(|&term| savings[term] > 1) else { return network };
            for row in &mut network.rows {
                if mask_of(row) & term == term && saving(row, term) > 0 {
                    row.retain(|&i| i >= inputs || term >> i & 1 == 0);
                    row.push(inputs + network.terms.len());
                }
            }
            network.terms.push((0..inputs).filter(|i| term >> i & 1 == 1).collect());
        }
    }

    /// Takes the largest terms first. A smaller one goes only into rows in which it saves a LUT.
    fn scattered(matrix: &Matrix, crowding: usize) -> Self {
        let mut sharing = Sharing::new(matrix);
        for size in (2..=TERM_INPUTS).rev() {
            sharing.take(size, 2, |operands| {
                let crowd = operands + crowding;
                luts((crowd + 1).saturating_sub(size), TERM_INPUTS) < luts(crowd, TERM_INPUTS)
            });
        }
        let (terms, rows) = sharing.finish();
        Self { inputs: matrix.inputs, terms, rows }
    }

    /// Cuts the inputs into groups of `size` and computes each well-used sum within a group once.
    fn grouped(matrix: &Matrix, size: usize) -> Self {
        let same_group = |a: &usize, b: &usize| a / size == b / size;
        let mut uses = BTreeMap::<&[usize], usize>::new();
        for part in matrix.rows.iter().flat_map(|row| row.chunk_by(same_group)) {
            *uses.entry(part).or_default() += 1;
        }
        // A term costs a LUT, which must buy more than a LUT's worth of inputs elsewhere.
        let worthwhile =
            uses.into_iter().filter(|&(part, uses)| uses > 1 && uses * (part.len() - 1) > 4);
        let terms: Vec<_> = worthwhile.map(|(part, _)| part.to_vec()).collect();
        let rewrite = |row: &Vec<usize>| {
            let mut operands = Vec::new();
            for part in row.chunk_by(same_group) {
                match terms.binary_search_by(|term| term.as_slice().cmp(part)) {
                    Ok(term) => operands.push(matrix.inputs + term),
                    Err(_) => operands.extend(part),
                }
            }
            operands
        };
        let rows = matrix.rows.iter().map(rewrite).collect();
        Self { inputs: matrix.inputs, terms, rows }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sharing_keeps_the_matrix_and_saves_luts() {
        let mut random = fastrand::Rng::with_seed(1);
        for (inputs, outputs) in [(8, 128), (16, 60), (8, 900), (160, 300)] {
            let rows =
                (0..outputs).map(|_| (0..inputs).filter(|_| random.bool()).collect()).collect();
            let matrix = Matrix { inputs, rows };
            let network = Network::new(&matrix, 1, None);
            for (row, original) in network.rows.iter().zip(&matrix.rows) {
                let expand = |&i: &usize| {
                    if i < inputs { vec![i] } else { network.terms[i - inputs].clone() }
                };
                let expanded: Vec<_> = row.iter().flat_map(expand).collect();
                let odd = |input: &usize| expanded.iter().filter(|&i| i == input).count() % 2 == 1;
                assert_eq!(&(0..inputs).filter(odd).collect::<Vec<_>>(), original);
            }
            assert!(cost(&network.terms, 0) + cost(&network.rows, 1) < unshared_luts(&matrix, 1));
        }
    }
}
