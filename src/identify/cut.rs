//! One way to cut a capture into codewords.

use super::alphabet::Alphabet;
use super::budget::Budget;
use super::shapes::Sample;
use crate::gf::Symbol;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

/// More words add time and no certainty.
const MOST_WORDS: usize = 512;
pub const DEEPEST: usize = 16;

pub struct Cut {
    pub depth: usize,
    /// Symbols before the first whole block.
    pub offset: usize,
    /// Whether the search chose where blocks start, and not the file.
    pub is_searched: bool,
    /// Distinct, in the order of the capture.
    pub words: Vec<Vec<Symbol>>,
}

impl Cut {
    pub fn new<'a>(blocks: impl Iterator<Item = &'a [Symbol]>, depth: usize) -> Self {
        let codewords = |block: &'a [Symbol]| {
            (0..depth)
                .map(move |index| block[index..].iter().step_by(depth).copied().collect::<Vec<_>>())
        };
        let mut seen = HashSet::new();
        let blocks =
            blocks.filter(|block| block.len() > depth && block.len().is_multiple_of(depth));
        let words =
            blocks.flat_map(codewords).filter(|word| !is_fill(word) && seen.insert(word.clone()));
        Self { depth, offset: 0, is_searched: false, words: words.take(MOST_WORDS).collect() }
    }

    /// The blocks of `depth` codewords of `n` symbols, of which one starts at `start`.
    pub fn of_stream(symbols: &[Symbol], start: usize, n: usize, depth: usize) -> Self {
        let offset = start % (n * depth);
        Self {
            offset,
            is_searched: true,
            ..Self::new(symbols[offset..].chunks_exact(n * depth), depth)
        }
    }

    /// The same with each word cut into words of `n` symbols.
    pub fn divided(&self, n: usize) -> Self {
        let pieces = self.words.iter().flat_map(|word| word.chunks_exact(n));
        Self { words: Self::new(pieces, 1).words, ..*self }
    }

    /// Up to `most` words: the first few, and a choice of the rest that is the same each time.
    pub fn sample<'a>(
        &self,
        alphabet: &'a Alphabet,
        wanted: impl Fn(usize) -> bool,
        most: usize,
        budget: &'a Budget,
    ) -> Sample<'a> {
        let mut words: Vec<_> = self.words.iter().filter(|word| wanted(word.len())).collect();
        if words.len() > most {
            fastrand::Rng::with_seed(1).shuffle(&mut words[most / 8..]);
        }
        let words = words.into_iter().take(most).map(|word| alphabet.elements(word)).collect();
        Sample { field: &alphabet.field, words, budget }
    }

    pub fn usual_length(&self) -> usize {
        usual_length(&self.words)
    }
}

/// The commonest length, and of those the longest.
pub fn usual_length(lines: &[Vec<Symbol>]) -> usize {
    let mut counts = BTreeMap::new();
    lines.iter().for_each(|line| *counts.entry(line.len()).or_insert(0) += 1);
    counts.into_iter().min_by_key(|&pair| Reverse((pair.1, pair.0))).map_or(0, |(length, _)| length)
}

/// A short pattern over and over, as on an idle link. It lies in a great many codes.
fn is_fill(word: &[Symbol]) -> bool {
    (1..=(word.len() / 3).max(1)).any(|period| word[period..].iter().zip(word).all(|(a, b)| a == b))
}
