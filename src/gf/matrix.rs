//! Matrices over GF(2): every constant multiplier, basis change and many-lane step is one.

use super::Symbol;

/// A linear map between bit vectors. Row `i` lists, in rising order, the inputs XORed into output `i`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub inputs: usize,
    pub rows: Vec<Vec<usize>>,
}

impl Matrix {
    /// The matrix of a linear function of one `m`-bit symbol.
    pub fn of_symbol(m: usize, function: impl Fn(Symbol) -> Symbol) -> Self {
        Self::of_symbols(m, 1, 1, |_, _, x| function(x))
    }

    /// The matrix in which input symbol `i`, of value `x`, adds `share(o, i, x)` to output symbol `o`.
    pub fn of_symbols(
        m: usize,
        outputs: usize,
        inputs: usize,
        share: impl Fn(usize, usize, Symbol) -> Symbol,
    ) -> Self {
        let mut rows = vec![Vec::new(); outputs * m];
        for (output, symbol_rows) in rows.chunks_mut(m).enumerate() {
            for column in 0..inputs * m {
                let image = share(output, column / m, 1 << (column % m));
                for (bit, row) in symbol_rows.iter_mut().enumerate() {
                    if image >> bit & 1 == 1 {
                        row.push(column);
                    }
                }
            }
        }
        Self { inputs: inputs * m, rows }
    }

    /// The same outputs with only a range of the inputs connected, renumbered from 0.
    pub fn columns(&self, range: std::ops::Range<usize>) -> Self {
        let part = |row: &Vec<usize>| {
            let [from, to] = [range.start, range.end].map(|end| row.partition_point(|&c| c < end));
            row[from..to].iter().map(|column| column - range.start).collect()
        };
        Self { inputs: range.len(), rows: self.rows.iter().map(part).collect() }
    }

    /// The inverse of an invertible matrix of one symbol, by Gauss-Jordan elimination.
    pub fn inverse(&self) -> Self {
        let size = self.inputs;
        // The matrix in the low bits, and beside it the identity.
        let augment = |(index, row): (usize, &Vec<usize>)| {
            row.iter().fold(1 << (size + index), |bits, column| bits | 1 << column)
        };
        let mut rows: Vec<u32> = self.rows.iter().enumerate().map(augment).collect();
        for column in 0..size {
            let pivot = (column..size)
                .find(|&row| rows[row] >> column & 1 == 1)
                .expect("the matrix is invertible");
            rows.swap(column, pivot);
            for row in (0..size).filter(|&row| row != column) {
                rows[row] ^= rows[column] * (rows[row] >> column & 1);
            }
        }
        let right_half =
            |bits: u32| (0..size).filter(|column| bits >> (size + column) & 1 == 1).collect();
        Self { inputs: size, rows: rows.into_iter().map(right_half).collect() }
    }
}
