//! A search for inputs that many rows of a wide matrix have in common, wherever they lie.

use crate::gf::Matrix;
use fixedbitset::FixedBitSet;
use std::cmp::Reverse;

/// Columns that are searched together.
const CHUNK: usize = 320;
/// Bounds the search: a matrix of this many entries starts each sum from one column only.
const EFFORT: usize = 1 << 20;

/// A matrix from which shared sums are being taken.
pub struct Sharing {
    /// For each input: the rows that still take it directly.
    columns: Vec<FixedBitSet>,
    /// For each row: how many inputs and sums it has now.
    operands: Vec<usize>,
    shares: Vec<Share>,
}

/// A sum of some inputs, and the rows that take it.
struct Share {
    inputs: Vec<usize>,
    rows: FixedBitSet,
}

impl Sharing {
    pub fn new(matrix: &Matrix) -> Self {
        let mut columns = vec![FixedBitSet::with_capacity(matrix.rows.len()); matrix.inputs];
        for (index, row) in matrix.rows.iter().enumerate() {
            row.iter().for_each(|&input| columns[input].insert(index));
        }
        Self { columns, operands: matrix.rows.iter().map(Vec::len).collect(), shares: Vec::new() }
    }

    /// Takes sums of `size` inputs, the most used first, while one has `fewest_uses`.
    /// Only a row whose number of operands is `wanting` takes a sum.
    pub fn take(&mut self, size: usize, fewest_uses: usize, wanting: impl Fn(usize) -> bool) {
        let (inputs, rows) = (self.columns.len(), self.operands.len());
        let seeds = (EFFORT / (inputs * rows)).max(1);
        for first in (0..inputs).step_by(CHUNK) {
            loop {
                let open: FixedBitSet = (0..rows).filter(|&r| wanting(self.operands[r])).collect();
                let mut fullest = Vec::from_iter(first..inputs.min(first + CHUNK));
                fullest.sort_by_cached_key(|&i| Reverse(self.columns[i].intersection_count(&open)));
                let grow = |&seed: &usize| self.grown(seed, &open, &fullest, size);
                let grown = fullest.iter().take(seeds).filter_map(grow);
                match grown.max_by_key(|share| share.rows.count_ones(..)) {
                    Some(best) if best.rows.count_ones(..) >= fewest_uses => self.adopt(best),
                    _ => break,
                }
            }
        }
    }

    /// The sum that grows from `seed`, each time by the candidate that keeps the most rows.
    /// Of equals it takes the last, which is the emptiest and so the least use to other sums.
    fn grown(
        &self,
        seed: usize,
        open: &FixedBitSet,
        candidates: &[usize],
        size: usize,
    ) -> Option<Share> {
        let mut share = Share { inputs: vec![seed], rows: open & &self.columns[seed] };
        while share.inputs.len() < size {
            let others = candidates.iter().filter(|input| !share.inputs.contains(input));
            let next = *others.max_by_key(|&&i| share.rows.intersection_count(&self.columns[i]))?;
            share.inputs.push(next);
            share.rows.intersect_with(&self.columns[next]);
        }
        Some(share)
    }

    fn adopt(&mut self, mut share: Share) {
        share.inputs.sort_unstable();
        share.inputs.iter().for_each(|&input| self.columns[input].difference_with(&share.rows));
        share.rows.ones().for_each(|row| self.operands[row] -= share.inputs.len() - 1);
        self.shares.push(share);
    }

    /// The sums, and the rows. In a row, sum `i` follows the inputs as operand `inputs + i`.
    pub fn finish(mut self) -> (Vec<Vec<usize>>, Vec<Vec<usize>>) {
        self.shares.sort_by(|a, b| (a.inputs.len(), &a.inputs).cmp(&(b.inputs.len(), &b.inputs)));
        let mut rows = vec![Vec::new(); self.operands.len()];
        let users = self.columns.iter().chain(self.shares.iter().map(|share| &share.rows));
        for (operand, users) in users.enumerate() {
            users.ones().for_each(|row| rows[row].push(operand));
        }
        (self.shares.into_iter().map(|share| share.inputs).collect(), rows)
    }
}
