//! Shares XOR terms between the rows of a matrix, with 4- and 6-input LUTs in mind.

use super::area::Area;
pub use super::area::luts;
use super::sharing::{self, Goal};
use crate::gf::Matrix;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// The greedy search counts subsets in a table indexed by input mask.
const GREEDY_INPUTS: usize = 16;
/// Beyond this many rows the greedy search is slow, and grouping does as well.
const GREEDY_ROWS: usize = 400;
/// The largest term of a portable file. See [`Area::Portable`] for why it is five.
const PORTABLE_INPUTS: usize = 5;

/// Two levels of XOR. Operands below `inputs` are inputs; operand `inputs + i` is term `i`.
#[derive(Debug)]
pub struct Network {
    pub inputs: usize,
    pub terms: Vec<Vec<usize>>,
    pub rows: Vec<Vec<usize>>,
}

/// A quick estimate for comparing constants. See [`Network::new`] for `crowding`.
pub fn unshared_luts(matrix: &Matrix, crowding: usize) -> usize {
    Area::Portable.of_rows(&matrix.rows, crowding)
}

impl Network {
    /// `crowding` is how many other signals enter the LUT that each output feeds.
    ///
    /// With `lut_inputs` each term is one such LUT, and the search counts just those. The terms
    /// and a balanced tree over each row are then no deeper than the heaviest row is without terms.
    pub fn new(matrix: &Matrix, crowding: usize, lut_inputs: Option<usize>) -> Self {
        if let Some(size) = lut_inputs {
            return Self::shallowest(matrix, crowding, size);
        }
        let (area, term_inputs) = (Area::Portable, PORTABLE_INPUTS);
        let goal = Goal { area, term_inputs, crowding, most_operands: usize::MAX };
        let searched = (matrix.inputs > GREEDY_INPUTS).then(|| Self::searched(matrix, goal));
        let candidates = [Self::quick(matrix, crowding)].into_iter().chain(searched.flatten());
        candidates.min_by_key(|network| network.cost(crowding)).expect("there are candidates")
    }

    /// As [`Self::new`] for a portable file, without the slow search that a wide matrix gains by.
    pub fn quick(matrix: &Matrix, crowding: usize) -> Self {
        let greedy = Self::greedy(matrix, crowding);
        let candidates = greedy.into_iter().chain((3..=5).map(|size| Self::grouped(matrix, size)));
        candidates.min_by_key(|network| network.cost(crowding)).expect("there are candidates")
    }

    /// An estimate of the area, in the measure of [`unshared_luts`].
    pub fn cost(&self, crowding: usize) -> usize {
        Area::Portable.of_rows(&self.terms, 0) + Area::Portable.of_rows(&self.rows, crowding)
    }

    /// The LUTs of `size` inputs that it takes. Equal rows are computed once.
    fn count(&self, crowding: usize, size: usize) -> usize {
        let rows = self.rows.iter().collect::<BTreeSet<_>>();
        self.terms.len() + rows.iter().map(|row| luts(row.len() + crowding, size)).sum::<usize>()
    }

    /// The two levels apart: from the inputs to inputs and terms, and from those to the outputs.
    pub fn split(self) -> (Matrix, Matrix) {
        let operands: Vec<_> =
            (0..self.inputs).map(|input| vec![input]).chain(self.terms).collect();
        let second = Matrix { inputs: operands.len(), rows: self.rows };
        (Matrix { inputs: self.inputs, rows: operands }, second)
    }

    /// Takes, again and again, the term of up to four inputs that saves the most 4-input LUTs.
    /// `None` unless the matrix is small.
    fn greedy(matrix: &Matrix, crowding: usize) -> Option<Self> {
        let inputs = matrix.inputs;
        if inputs > GREEDY_INPUTS || matrix.rows.len() > GREEDY_ROWS {
            return None;
        }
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
            let Some(term) = best.filter(|&term| savings[term] > 1) else { return Some(network) };
            for row in &mut network.rows {
                if mask_of(row) & term == term && saving(row, term) > 0 {
                    row.retain(|&i| i >= inputs || term >> i & 1 == 0);
                    row.push(inputs + network.terms.len());
                }
            }
            network.terms.push((0..inputs).filter(|i| term >> i & 1 == 1).collect());
        }
    }

    /// The fewest LUTs of `size` inputs that the searches find, at the least depth.
    fn shallowest(matrix: &Matrix, crowding: usize, size: usize) -> Self {
        let heaviest = matrix.rows.iter().map(Vec::len).max().unwrap_or(0);
        let mut tree_inputs = size;
        while tree_inputs < heaviest.div_ceil(size) + crowding {
            tree_inputs *= size;
        }
        let most_operands = tree_inputs - crowding;
        let goal = Goal { area: Area::Luts(size), term_inputs: size, crowding, most_operands };
        let plain = Self { inputs: matrix.inputs, terms: Vec::new(), rows: matrix.rows.clone() };
        let grouped = (3..=size).map(|group| Self::grouped(matrix, group));
        let found = [Some(plain), Self::greedy(matrix, crowding), Self::searched(matrix, goal)];
        let candidates = found.into_iter().flatten().chain(grouped);
        let candidates = candidates.filter_map(|network| network.narrowed(most_operands, size));
        candidates.min_by_key(|network| network.count(crowding, size)).expect("the plain one fits")
    }

    /// Moves inputs into further terms of `size`, until no row has more than `most` operands.
    fn narrowed(mut self, most: usize, size: usize) -> Option<Self> {
        let mut added = BTreeMap::new();
        for row in &mut self.rows {
            while row.len() > most {
                row.sort_unstable();
                let direct = row.partition_point(|&operand| operand < self.inputs);
                if direct < 2 {
                    return None;
                }
                let term = added.entry(Vec::from_iter(row.drain(..direct.min(size))));
                row.push(*term.or_insert_with_key(|term| {
                    self.terms.push(term.clone());
                    self.inputs + self.terms.len() - 1
                }));
            }
        }
        Some(self)
    }

    /// The result of [`sharing::search`]. Equal rows go into it once, and stay equal.
    fn searched(matrix: &Matrix, goal: Goal) -> Option<Self> {
        let distinct = Vec::from_iter(matrix.rows.iter().cloned().collect::<BTreeSet<_>>());
        let distinct = Matrix { inputs: matrix.inputs, rows: distinct };
        let (mut terms, mut rows) = sharing::search(&distinct, goal)?;
        terms.iter_mut().for_each(|term| term.inputs.sort_unstable());
        terms.sort_by_cached_key(|term| (term.inputs.len(), term.inputs.clone()));
        for (operand, term) in (matrix.inputs..).zip(&terms) {
            term.rows.iter().for_each(|&row| rows[row].push(operand));
        }
        let found = |row| rows[distinct.rows.partition_point(|other| other < row)].clone();
        Some(Self {
            inputs: matrix.inputs,
            terms: terms.into_iter().map(|term| term.inputs).collect(),
            rows: matrix.rows.iter().map(found).collect(),
        })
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

    fn random_matrix(inputs: usize, outputs: usize) -> Matrix {
        let mut random = fastrand::Rng::with_seed(1);
        let row = |_| (0..inputs).filter(|_| random.bool()).collect();
        Matrix { inputs, rows: (0..outputs).map(row).collect() }
    }

    fn expanded(network: &Network) -> Matrix {
        let expand = |row: &Vec<usize>| {
            let mut odd = vec![false; network.inputs];
            for &operand in row {
                match operand.checked_sub(network.inputs) {
                    Some(term) => network.terms[term].iter().for_each(|&input| odd[input] ^= true),
                    None => odd[operand] ^= true,
                }
            }
            (0..network.inputs).filter(|&input| odd[input]).collect()
        };
        Matrix { inputs: network.inputs, rows: network.rows.iter().map(expand).collect() }
    }

    #[test]
    fn sharing_keeps_the_matrix_and_saves_luts() {
        for (inputs, outputs) in [(8, 128), (16, 60), (8, 900), (40, 2100), (160, 64)] {
            let matrix = random_matrix(inputs, outputs);
            let network = Network::new(&matrix, 1, None);
            assert_eq!(expanded(&network), matrix);
            assert!(network.cost(1) < unshared_luts(&matrix, 1));
        }
    }

    #[test]
    fn kept_luts_are_no_deeper_than_the_heaviest_row() {
        let shapes = [(1, 1), (3, 9), (10, 10), (50, 40), (64, 8), (40, 2100), (330, 20)];
        for ((inputs, outputs), size) in shapes.into_iter().flat_map(|s| [(s, 4), (s, 6)]) {
            let matrix = random_matrix(inputs, outputs);
            let network = Network::new(&matrix, 0, Some(size));
            assert_eq!(expanded(&network), matrix);
            assert!(network.terms.iter().all(|term| (2..=size).contains(&term.len())));
            let levels = |rows: &[Vec<usize>]| {
                let longest = rows.iter().map(Vec::len).max().unwrap_or(0);
                (0..).take_while(|&level| size.pow(level) < longest).count()
            };
            assert_eq!(levels(&network.terms) + levels(&network.rows), levels(&matrix.rows));
        }
    }

    #[test]
    fn a_wide_matrix_loses_most_of_its_luts() {
        let matrix = random_matrix(160, 300);
        let plain = Area::Luts(6).of_rows(&matrix.rows, 0);
        assert!(100 * Network::new(&matrix, 0, Some(6)).count(0, 6) < 43 * plain);
    }
}
