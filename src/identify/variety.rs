//! How varied words are. Monotonous data passes a code's checks far more easily than noise does.

use crate::gf::Symbol;
use std::collections::HashSet;

/// A stretch of this many bits hardly ever comes twice by chance.
const TELLING_BITS: usize = 32;

/// The bits in which the symbols are free. Data of few values, such as 0 and 255, has fewer than `m`.
pub fn free_bits(words: &[&Vec<Symbol>], m: usize) -> usize {
    let symbols = || words.iter().flat_map(|word| word.iter().map(|symbol| symbol ^ words[0][0]));
    let mut basis: Vec<Symbol> = Vec::new();
    for symbol in symbols() {
        let rest = basis.iter().fold(symbol, |rest, base| rest.min(rest ^ base));
        basis.extend((rest != 0).then_some(rest));
    }
    if symbols().count() < 2 * m { m } else { basis.len() }
}

/// How many words are pieced together from stretches of those before them.
///
/// A pattern has the same roots wherever it stands in a word, so a shifted copy proves nothing new.
pub fn copies(words: &[&Vec<Symbol>], m: usize) -> usize {
    let (mut seen, mut copies) = (HashSet::new(), 0);
    for word in words {
        // Stretches run on from the word's end to its start, so that its edges are like any place.
        let around = word.iter().cycle().take(word.len() + TELLING_BITS / m);
        let stretches = around.scan(0u32, |stretch, &symbol| {
            *stretch = *stretch << m | u32::from(symbol);
            Some(*stretch)
        });
        let known = seen.len();
        seen.extend(stretches.skip(TELLING_BITS / m));
        copies += usize::from(seen.len() == known);
    }
    copies
}

/// Whether all words start with the same symbol, or all end with the same.
pub fn have_fixed_edge(words: &[&Vec<Symbol>]) -> bool {
    let agree = |edge: fn(&[Symbol]) -> Option<&Symbol>| {
        words.windows(2).all(|pair| edge(pair[0]) == edge(pair[1]))
    };
    agree(<[Symbol]>::first) || agree(<[Symbol]>::last)
}
