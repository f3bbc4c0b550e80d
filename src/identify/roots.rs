//! The zeros that most words share in one field, and the evenly spaced run among them.

use crate::code::{Basis, coprime};
use crate::gf::{Field, Symbol};
use indicatif::ProgressBar;
use std::cmp::Reverse;

/// Words that screen each element before all words are asked.
const SAMPLE: usize = 12;

pub struct Run<'a> {
    /// The roots are α^(spacing·(first + j)), for j below `length`.
    pub first: usize,
    pub spacing: usize,
    pub length: usize,
    pub fitting: Vec<&'a [Symbol]>,
}

pub fn sample_size(words: usize) -> usize {
    words.min(SAMPLE)
}

/// A word as the logs of its non-zero terms, each with its degree.
struct Terms(Vec<(usize, usize)>);

impl Terms {
    fn new(field: &Field, basis: Basis, word: &[Symbol]) -> Self {
        let term = |(degree, &symbol)| Some((field.log(basis.inward(symbol))?, degree));
        Self(word.iter().rev().enumerate().filter_map(term).collect())
    }

    fn vanishes_at(&self, field: &Field, exponent: usize) -> bool {
        let value = |&(log, degree): &(usize, usize)| {
            field.powers()[(log + degree * exponent) % field.period()]
        };
        self.0.iter().map(value).fold(0, |sum, term| sum ^ term) == 0
    }

    /// The word's value at every power of α.
    fn spectrum(&self, field: &Field) -> Vec<Symbol> {
        let mut values = vec![0; field.period()];
        for &(log, degree) in &self.0 {
            field.add_progression(&mut values, log, degree);
        }
        values
    }
}

/// The longest run of roots at which more than half of `words` vanish, with the smallest spacing that gives it.
pub fn longest_run<'a>(
    field: &Field,
    basis: Basis,
    words: &'a [Vec<Symbol>],
    bar: &ProgressBar,
) -> Option<Run<'a>> {
    let period = field.period();
    let terms = |word: &Vec<Symbol>| Terms::new(field, basis, word);
    // Seeded, so that the answer is the same each time.
    let sample = fastrand::Rng::with_seed(1).choose_multiple(words, SAMPLE);
    let mut votes = vec![0; period];
    for word in &sample {
        let spectrum = terms(word).spectrum(field);
        votes.iter_mut().zip(spectrum).for_each(|(votes, value)| *votes += usize::from(value == 0));
        bar.inc((period / sample.len()) as u64);
    }
    // By bad luck a sample may be mostly damaged, so it takes few votes to go on.
    let needed = if sample.len() == words.len() { words.len() / 2 + 1 } else { 2 };
    let suspects: Vec<_> = (0..period).filter(|&exponent| votes[exponent] >= needed).collect();
    if suspects.is_empty() {
        return None;
    }
    let all: Vec<_> = words.iter().map(terms).collect();
    let is_root = |&exponent: &usize| {
        all.iter()
            .filter(|word| !word.vanishes_at(field, exponent))
            .nth((all.len() - 1) / 2)
            .is_none()
    };
    let roots: Vec<_> = suspects.into_iter().filter(is_root).collect();

    let (start, spacing, length) = progression(&roots, period)?;
    let fits =
        |word: &Terms| (0..length).all(|j| word.vanishes_at(field, (start + j * spacing) % period));
    let fitting: Vec<_> = words
        .iter()
        .zip(&all)
        .filter(|(_, terms)| fits(terms))
        .map(|(word, _)| word.as_slice())
        .collect();
    let first = (0..period).find(|b| b * spacing % period == start)?;
    (2 * fitting.len() > words.len()).then_some(Run { first, spacing, length, fitting })
}

/// The start, step and length of the longest progression within `roots` whose step is coprime to `period`.
fn progression(roots: &[usize], period: usize) -> Option<(usize, usize, usize)> {
    let mut is_root = vec![false; period];
    roots.iter().for_each(|&root| is_root[root] = true);
    let is_root = &is_root;
    let runs = (1..=period / 2).filter(|&step| coprime(step, period)).flat_map(|step| {
        let starts = roots.iter().filter(move |&&root| !is_root[(root + period - step) % period]);
        starts.map(move |&start| {
            (start, step, (0..period).take_while(|j| is_root[(start + j * step) % period]).count())
        })
    });
    runs.min_by_key(|&(start, step, length)| (Reverse(length), step, start))
}
