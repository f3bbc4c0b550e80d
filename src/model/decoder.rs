//! The blocks in order: bounded-distance decoding of one codeword.

use super::attempt::{self, Attempt};
use super::search::Search;
use super::{Divider, berlekamp_massey, forney, shape, syndromes};
use crate::code::Code;
use crate::gf::{Symbol, poly};

/// Pairs of a place in the word, from 0, and the value to add there. Places rise.
pub type Errors = Vec<(usize, Symbol)>;

/// The errors and erasures in `word`, or `None` if no codeword lies within the code's capacity.
pub fn find_errors(
    code: &Code,
    divider: &Divider,
    search: &Search,
    word: &[Symbol],
    erased: &[usize],
) -> Option<Errors> {
    if erased.len() > code.r() {
        return None;
    }
    let (length, body) = (word.len(), word.len() - code.extend());
    // The remainder has the same syndromes as the word, and far fewer terms.
    let (message, parity) = word[..body].split_at(length - code.r());
    let mut remainder = divider.remainder(message);
    poly::add(&mut remainder, parity);
    let extension = attempt::extension_syndromes(code, word);
    if erased.is_empty() && remainder[..parity.len()].iter().chain(&extension).all(|&x| x == 0) {
        return Some(Errors::new());
    }
    let syndromes = syndromes(code, &remainder);
    attempt::attempts(code, length, &syndromes, &extension, erased).find_map(|attempt| {
        let errors = solve(code, search, &attempt, length)?;
        let placed = |&(degree, value)| Some((shape::place(code, length, degree)?, value));
        let last = attempt::extension_errors(code, &attempt, &extension, &errors);
        let last = last.into_iter().map(|(index, value)| (body + index, value));
        Some(errors.iter().rev().filter_map(placed).chain(last).collect())
    })
}

/// The damaged degrees, rising, each with its error.
fn solve(code: &Code, search: &Search, attempt: &Attempt, length: usize) -> Option<Errors> {
    let locator = berlekamp_massey(code, &attempt.syndromes, &attempt.erased);
    let mut roots = Vec::with_capacity(locator.length);
    shape::degrees(code, length)
        .for_each(|range| search.find(code, &locator.sigma, range, &mut roots));
    attempt.failure_reason(&locator, roots.len()).is_none().then(|| {
        // The key equation holds, so the evaluator ends at the locator's degree.
        let evaluator =
            forney::error_evaluator(code, &attempt.syndromes[..locator.length], &locator.sigma);
        let value =
            |degree| forney::from_root(code, attempt.first, &locator.sigma, &evaluator, degree);
        roots.into_iter().map(|degree| (degree, value(degree))).collect()
    })
}
