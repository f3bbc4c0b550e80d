//! The blocks in order: bounded-distance decoding of one codeword.

use super::{Divider, Locator, berlekamp_massey, chien_search, error_evaluator, forney, syndromes};
use crate::code::Code;
use crate::gf::Symbol;

/// Pairs of a place in the word, from 0, and the value to add there. Places rise.
pub type Errors = Vec<(usize, Symbol)>;

/// The errors and erasures in `word`, or `None` if no codeword lies within the code's capacity.
pub fn find_errors(
    code: &Code,
    divider: &Divider,
    word: &[Symbol],
    erased: &[usize],
) -> Option<Errors> {
    if erased.len() > code.r() {
        return None;
    }
    // The remainder has the same syndromes as the word, and far fewer terms.
    let mut divided = word.to_vec();
    divider.divide(&mut divided);
    let remainder = &divided[word.len() - code.r()..];
    if erased.is_empty() && remainder.iter().all(|&symbol| symbol == 0) {
        return Some(Errors::new());
    }
    let syndromes = syndromes(code, remainder);
    let locator = berlekamp_massey(code, &syndromes, &degrees(word, erased));
    let roots = chien_search(code, &locator.sigma, word.len());
    objection(code, &locator, erased.len(), roots.len()).is_none().then(|| {
        let evaluator = error_evaluator(code, &syndromes, &locator.sigma);
        let error = |&degree: &usize| {
            (word.len() - 1 - degree, forney(code, &locator.sigma, &evaluator, degree))
        };
        roots.iter().rev().map(error).collect()
    })
}

/// The degrees of some places of `word`.
pub fn degrees(word: &[Symbol], places: &[usize]) -> Vec<usize> {
    places.iter().map(|place| word.len() - 1 - place).collect()
}

/// Why a locator with this many roots in the word stands for no codeword, if it does not.
pub fn objection(
    code: &Code,
    locator: &Locator,
    erasures: usize,
    roots: usize,
) -> Option<&'static str> {
    if 2 * locator.length > code.r() + erasures {
        Some("the damage is more than the code corrects")
    } else {
        (roots != locator.length)
            .then_some("the locator has fewer roots in the word than its length")
    }
}
