//! Where blocks may start in a stream, if some element is a root of their code.
//!
//! Weigh symbol i by z^−i and keep the running sum. A stretch of the stream has the root z exactly
//! if the sum is the same at both of its ends, so one pass tries every start and every length.

use crate::gf::{Field, Symbol};
use std::cmp::Reverse;

/// Earlier places with the same sum that are looked at.
const REACH: usize = 6;
/// Patterned data has equal sums everywhere, and no code.
const MOST_STRETCHES: usize = 1 << 12;
/// Blocks of the longest length that a pair of roots is tried on.
const PAIR_BLOCKS: usize = 24;

/// Words of `n` symbols, at these starts, that are likely codewords.
pub struct Framing {
    pub n: usize,
    pub starts: Vec<usize>,
}

/// One codeword's share of the start of a stream.
pub struct Strand<'a> {
    field: &'a Field,
    /// The log of each symbol, or `NONE` for 0.
    logs: Vec<u32>,
    shortest: usize,
    longest: usize,
}

const NONE: u32 = u32::MAX;

impl<'a> Strand<'a> {
    pub fn new(field: &'a Field, symbols: impl Iterator<Item = Symbol>, n: Option<usize>) -> Self {
        let (shortest, longest) = n.map_or((3, (field.period() + 2).min(1025)), |n| (n, n));
        let log = |symbol| field.log(symbol).map_or(NONE, |log| log as u32);
        let logs = symbols.take(PAIR_BLOCKS * longest.max(32)).map(log).collect();
        Self { field, logs, shortest, longest }
    }

    pub fn len(&self) -> usize {
        self.logs.len()
    }

    /// The symbols that [`Self::in_a_row`] reads.
    pub fn opening(&self) -> usize {
        self.len().min(4 * self.longest)
    }

    /// The running sum before each of the first `count` symbols, and after them, for z = α^`root`.
    fn sums(&self, root: usize, count: usize) -> Vec<u32> {
        let (powers, period) = (self.field.powers(), self.field.period() as u32);
        let (step, mut weight, mut sum) = (period - root as u32 % period, 0, 0);
        let reduced = |log: u32| log.min(log.wrapping_sub(period));
        let mut sums = vec![0; count + 1];
        for (slot, &log) in sums[1..].iter_mut().zip(&self.logs) {
            if log != NONE {
                sum ^= u32::from(powers[reduced(log + weight) as usize]);
            }
            (*slot, weight) = (sum, reduced(weight + step));
        }
        sums
    }

    /// Calls `found` with the start and the length of each stretch whose ends have equal `sums`.
    fn stretches(&self, sums: &[u32], mut found: impl FnMut(usize, usize)) {
        let bits = (32 * self.longest).ilog2().min(14);
        let (mut latest, mut earlier) = (vec![NONE; 1 << bits], vec![NONE; sums.len()]);
        let (mut ends, mut count) = (vec![0; sums.len() + 1], 0);
        for (end, &sum) in sums.iter().enumerate() {
            // A codeword seldom ends in 0, and each zero of a run would repeat the sum.
            if end == 0 || self.logs[end - 1] != NONE {
                let slot = &mut latest[(sum.wrapping_mul(0x9e37_79b1) >> (32 - bits)) as usize];
                earlier[end] = std::mem::replace(slot, end as u32);
                ends[count] = end;
                count += usize::from(end.wrapping_sub(earlier[end] as usize) <= self.longest);
            }
        }
        for &end in &ends[..count] {
            let mut start = earlier[end] as usize;
            for _ in 0..REACH {
                if sums[start] == sums[end] && end - start + 2 >= self.shortest {
                    found(start, end - start);
                }
                start = earlier[start] as usize;
                if end.wrapping_sub(start) > self.longest {
                    break;
                }
            }
        }
    }

    /// Three clean words in a row, near the start. One root shows them, whatever the spacing.
    pub fn in_a_row(&self, root: usize) -> Vec<Framing> {
        let (sums, mut framings) = (self.sums(root, self.opening()), Vec::new());
        self.stretches(&sums[..sums.len().min(2 * self.longest + 1)], |start, n| {
            let is_end = |words: usize| sums.get(start + words * n) == Some(&sums[start]);
            if is_end(2) && is_end(3) && n >= self.shortest {
                framings.push(Framing { n, starts: vec![start, start + n, start + 2 * n] });
            }
        });
        framings.sort_by_key(|framing| framing.n);
        framings.dedup_by_key(|framing| framing.n);
        framings.truncate(4);
        framings
    }

    /// Clean words anywhere, perhaps each with extension symbols after it. Two roots seldom meet by chance.
    pub fn scattered(&self, root: usize, spacing: usize) -> Vec<Framing> {
        let (mut sums, mut places) = (self.sums(root, self.len()), Vec::new());
        let next = self.sums(root + spacing, self.len());
        sums.iter_mut().zip(next).for_each(|(sum, next)| *sum |= next << 16);
        self.stretches(&sums, |start, inner| {
            let lengths = (inner..=inner + 2)
                .filter(|n| (self.shortest..=self.longest).contains(n) && start + n <= self.len());
            if places.len() < MOST_STRETCHES {
                places.extend(lengths.map(|n| ((n, start % n, inner), start)));
            }
        });
        places.sort_unstable();
        let mut framings = Vec::new();
        for group in places.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1) {
            let starts = group.iter().map(|place| place.1).collect();
            framings.push(Framing { n: group[0].0.0, starts });
        }
        framings.sort_by_key(|framing| Reverse(framing.starts.len()));
        framings.truncate(4);
        framings
    }
}
