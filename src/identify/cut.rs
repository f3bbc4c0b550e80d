//! One way to cut a capture into codewords.

use super::alphabet::Alphabet;
use super::budget::Budget;
use super::shapes::Sample;
use crate::gf::Symbol;
use std::collections::{BTreeMap, HashSet};

/// More words add time and no certainty.
const MOST_WORDS: usize = 512;
pub const DEEPEST: usize = 16;

#[derive(Clone, Default)]
pub struct Cut {
    pub depth: usize,
    /// Symbols before the first whole block, and before the block in each line.
    pub offset: usize,
    pub sync: usize,
    /// Whether those are a standard's sync word, and so surely all of it.
    pub is_sync_known: bool,
    /// Whether the search chose where blocks start, and not the file.
    pub is_searched: bool,
    /// Distinct, in the order of the capture, each with its number within its block.
    pub words: Vec<(usize, Vec<Symbol>)>,
    /// Present if all blocks may have a mask added, which the sum of two is free of.
    pub sums: Option<Vec<Vec<Symbol>>>,
}

impl Cut {
    pub fn new<'a>(blocks: impl Iterator<Item = &'a [Symbol]>, depth: usize) -> Self {
        let mut seen = HashSet::new();
        let words = blocks
            .filter(|block| block.len() > depth && block.len().is_multiple_of(depth))
            .flat_map(|block| (0..depth).map(|at| (at, woven(&block[at..], depth, block.len()))))
            .filter(|(_, word)| !is_fill(word) && seen.insert(word.clone()));
        Self { depth, words: words.take(MOST_WORDS).collect(), ..Self::default() }
    }

    /// The blocks of `depth` codewords of `n` symbols, of which one starts at `start`.
    pub fn of_stream(symbols: &[Symbol], start: usize, n: usize, depth: usize) -> Self {
        let offset = start % (n * depth);
        let blocks = symbols[offset..].chunks_exact(n * depth);
        Self { offset, is_searched: true, ..Self::new(blocks, depth) }
    }

    /// The same with each word cut into words of `n` symbols.
    pub fn divided(&self, n: usize) -> Self {
        let pieces = self.words.iter().flat_map(|(_, word)| word.chunks_exact(n));
        Self { words: Self::new(pieces, 1).words, sums: None, ..*self }
    }

    /// The same, to be searched by the sums of words that have one place in their blocks.
    pub fn masked(self) -> Self {
        let words = &self.words;
        let pairs = (1..words.len()).flat_map(|distance| words.iter().zip(&words[distance..]));
        let sums = pairs
            .filter(|(a, b)| a.0 == b.0)
            .map(|(a, b)| a.1.iter().zip(&b.1).map(|(a, b)| a ^ b).collect::<Vec<_>>())
            // Frames that differ only in a counter or two would fit many codes.
            .filter(|sum| sum.iter().filter(|&&bits| bits != 0).count() > (sum.len() / 2).min(8));
        Self { sums: Some(sums.take(MOST_WORDS).collect()), ..self }
    }

    /// Up to `most` words: the first few, and a choice of the rest that is the same each time.
    pub fn sample<'a>(
        &self,
        alphabet: &'a Alphabet,
        wanted: impl Fn(usize) -> bool,
        most: usize,
        budget: &'a Budget,
    ) -> Sample<'a> {
        let own = self.words.iter().map(|(_, word)| word).filter(|_| self.sums.is_none());
        let all = own.chain(self.sums.iter().flatten());
        let mut words: Vec<_> = all.filter(|word| wanted(word.len())).collect();
        if words.len() > most {
            fastrand::Rng::with_seed(1).shuffle(&mut words[most / 8..]);
        }
        let words = words.into_iter().take(most).map(|word| alphabet.elements(word)).collect();
        Sample { field: &alphabet.field, words, budget }
    }

    pub fn usual_length(&self) -> usize {
        commonest(self.words.iter().map(|(_, word)| word.len()))
    }
}

/// Up to `n` symbols, `depth` apart: one of the codewords that are woven together.
pub fn woven(symbols: &[Symbol], depth: usize, n: usize) -> Vec<Symbol> {
    symbols.iter().step_by(depth).take(n).copied().collect()
}

/// Of equally common values, the greatest.
pub fn commonest<T: Ord + Default>(values: impl Iterator<Item = T>) -> T {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default().0
}

/// A short pattern over and over, as on an idle link. It lies in a great many codes.
fn is_fill(word: &[Symbol]) -> bool {
    (1..=(word.len() / 3).max(1)).any(|period| word[period..].iter().zip(word).all(|(a, b)| a == b))
}
