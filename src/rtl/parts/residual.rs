//! What is left of a matrix while shared terms are being taken out of it.

use crate::gf::Matrix;

/// The most inputs of a term that a row may lack, and still take it.
pub const MOST_MISSES: usize = 2;

/// It is searched by rows and by columns, and so is held both ways.
pub struct Residual {
    pub inputs: usize,
    /// A byte for each entry, row after row.
    entries: Vec<u8>,
    /// For each 64 rows, a word for each input.
    columns: Vec<Vec<u64>>,
    /// How many inputs each row has.
    pub weights: Vec<usize>,
}

impl Residual {
    pub fn new(matrix: &Matrix) -> Self {
        let (inputs, rows) = (matrix.inputs, matrix.rows.len());
        let mut all = Self {
            inputs,
            entries: vec![0; inputs * rows],
            columns: vec![vec![0; inputs]; rows.div_ceil(64)],
            weights: vec![0; rows],
        };
        matrix.rows.iter().enumerate().for_each(|(row, inputs)| all.add(row, inputs));
        all
    }

    pub fn row(&self, row: usize) -> &[u8] {
        &self.entries[row * self.inputs..][..self.inputs]
    }

    /// Adds `inputs` to a row, modulo 2.
    pub fn add(&mut self, row: usize, inputs: &[usize]) {
        for &input in inputs {
            let entry = &mut self.entries[row * self.inputs + input];
            *entry ^= 1;
            self.weights[row] = self.weights[row] + 2 * usize::from(*entry) - 1;
            self.columns[row / 64][input] ^= 1 << (row % 64);
        }
    }

    /// Visits each row that lacks fewer than `classes` of `inputs`, with how many it lacks.
    pub fn near(&self, inputs: &[usize], classes: usize, mut visit: impl FnMut(usize, usize)) {
        for (block, columns) in self.columns.iter().enumerate() {
            let rows = (self.weights.len() - 64 * block).min(64);
            let mut lacking: [u64; MOST_MISSES + 1] = [u64::MAX >> (64 - rows), 0, 0];
            for &input in inputs {
                let (has, [none, one, two]) = (columns[input], lacking);
                lacking = [none & has, one & has | none & !has, two & has | one & !has];
            }
            for (misses, mut rows) in lacking.into_iter().enumerate().take(classes) {
                while rows != 0 {
                    visit(64 * block + rows.trailing_zeros() as usize, misses);
                    rows &= rows - 1;
                }
            }
        }
    }
}
