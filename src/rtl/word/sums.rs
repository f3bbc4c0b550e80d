//! A matrix as wide as a codeword, in two steps: sums that several rows share, and the rows.
//!
//! The bits that rows have in common lie scattered over such a word, where the search of
//! [`Function::new`], which groups neighbours, does not find them.

use crate::code::Code;
use crate::gf::Matrix;
use crate::rtl::parts::Function;
use std::cmp::Reverse;

/// A shared sum is one LUT on any family. Larger ones save area, but map deeper.
const SHARE_INPUTS: usize = 4;
/// The inputs of a sum within a row that shares nothing.
const LIGHT_INPUTS: usize = 6;
/// Columns that are searched together.
const CHUNK: usize = 320;
/// Bounds the search: a matrix of this many entries starts each sum from one column only.
const EFFORT: usize = 1 << 19;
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

/// A set of rows. There are at most 16 symbols of 16 bits.
#[derive(Clone, Copy, Default)]
struct Rows([u128; 2]);

impl Rows {
    fn has(self, row: usize) -> bool {
        self.0[row / 128] >> (row % 128) & 1 == 1
    }

    fn count(self) -> usize {
        self.0.iter().map(|half| half.count_ones() as usize).sum()
    }

    fn common(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }
}

/// A sum of some columns, and the rows that take it.
struct Share {
    columns: Vec<usize>,
    rows: Rows,
}

impl Share {
    /// The sum that grows from `seed`, each time by the column that keeps the most rows.
    fn grown(columns: &[Rows], seed: usize) -> Option<Self> {
        let mut share = Self { columns: vec![seed], rows: columns[seed] };
        while share.columns.len() < SHARE_INPUTS {
            let others = (0..columns.len()).filter(|column| !share.columns.contains(column));
            let fit = |&column: &usize| {
                (share.rows.common(columns[column]).count(), Reverse(columns[column].count()))
            };
            let next = others.max_by_key(fit)?;
            share.columns.push(next);
            share.rows = share.rows.common(columns[next]);
        }
        Some(share).filter(|share| share.rows.count() > 0)
    }
}

/// The matrix of the shares, and the one from those to the rows.
fn split(matrix: &Matrix) -> (Matrix, Matrix) {
    let mut columns = vec![Rows::default(); matrix.inputs];
    let mut shares = Vec::new();
    for (index, row) in matrix.rows.iter().enumerate() {
        let mut rows = Rows::default();
        rows.0[index / 128] = 1 << (index % 128);
        // A light row, such as a bit of the symbols' plain sum, is ready sooner on its own.
        if row.len() * 4 <= matrix.inputs {
            shares
                .extend(row.chunks(LIGHT_INPUTS).map(|part| Share { columns: part.into(), rows }));
        } else {
            row.iter().for_each(|&column| columns[column].0[index / 128] |= rows.0[index / 128]);
        }
    }
    let seeds = (EFFORT / (matrix.inputs * matrix.rows.len())).max(1);
    for (index, chunk) in columns.chunks_mut(CHUNK).enumerate() {
        while let Some(mut share) = take_best(chunk, seeds) {
            share.columns.sort_unstable();
            share.columns.iter_mut().for_each(|column| *column += index * CHUNK);
            shares.push(share);
        }
    }
    let left_over = columns.iter().enumerate().filter(|(_, rows)| rows.count() > 0);
    shares.extend(left_over.map(|(column, &rows)| Share { columns: vec![column], rows }));
    // The shallowest come first, which is where a row's tree is deepest.
    shares.sort_by_cached_key(|share| (share.columns.len(), share.columns.clone()));
    let row = |row| (0..shares.len()).filter(|&share| shares[share].rows.has(row)).collect();
    let rows = Matrix { inputs: shares.len(), rows: (0..matrix.rows.len()).map(row).collect() };
    let sums = shares.into_iter().map(|share| share.columns).collect();
    (Matrix { inputs: matrix.inputs, rows: sums }, rows)
}

/// Takes out of `columns` the most used of the sums that grow from the fullest.
fn take_best(columns: &mut [Rows], seeds: usize) -> Option<Share> {
    let mut fullest: Vec<_> = (0..columns.len()).collect();
    fullest.sort_by_cached_key(|&column| Reverse(columns[column].count()));
    let grown = fullest.iter().take(seeds).filter_map(|&seed| Share::grown(columns, seed));
    let best = grown.max_by_key(|share| share.rows.count())?;
    best.columns.iter().for_each(|&column| columns[column] = columns[column].without(best.rows));
    Some(best)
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
                assert_eq!(&expanded, original);
            }
            let xors = |matrix: &Matrix| matrix.rows.iter().map(|row| row.len() - 1).sum::<usize>();
            assert!(4 * (xors(&shares) + xors(&rows)) < 3 * xors(&matrix));
        }
    }
}
