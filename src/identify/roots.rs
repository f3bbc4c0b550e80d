//! The zeros that words share in one field, and the evenly spaced run among them.

use super::budget::Budget;
use super::{chance, spectrum};
use crate::code::MOST_PARITY;
use crate::gf::{Field, Symbol, coprime, poly};
use std::collections::{BTreeMap, BTreeSet};

/// Words of a sample, one bit each.
pub type Voters = u64;
pub const LARGEST_SAMPLE: usize = Voters::BITS as usize;

/// Steps in each field that may go to common divisors beyond those of the first few pairs.
const DIVISOR_STEPS: usize = 1 << 19;
const FEWEST_PAIRS: usize = 4;

/// `checks` parity checks that the `voters` pass, of which the first root is α^`start`.
#[derive(Clone, Copy)]
pub struct Run {
    pub start: usize,
    pub spacing: usize,
    pub checks: usize,
    pub voters: Voters,
}

/// The powers of α at which enough words of a sample vanish.
pub struct Zeros {
    pub voters: BTreeMap<usize, Voters>,
    pub words: usize,
    pub m: usize,
}

impl Zeros {
    /// `words` are field elements, in the order in which they are sent.
    pub fn of_words(field: &Field, words: &[Vec<Symbol>], budget: &Budget) -> Self {
        let polys: Vec<Vec<_>> =
            words.iter().map(|word| word.iter().rev().copied().collect()).collect();
        let longest = words.iter().map(Vec::len).max().unwrap_or(0);
        let (cost, pairs) = Self::method(field.period(), words.len(), longest);
        budget.spend(cost);
        let Some(pairs) = pairs else {
            let spectra = polys.iter().map(|poly| spectrum::spectrum(field, poly));
            return Self::of_spectra(field, spectra);
        };
        let neighbours = (1..polys.len()).flat_map(|distance| polys.iter().zip(&polys[distance..]));
        let divisors: BTreeSet<_> =
            neighbours.take(pairs).map(|(a, b)| spectrum::common_divisor(field, a, b)).collect();
        let suspects: BTreeSet<_> =
            divisors.iter().flat_map(|divisor| spectrum::roots(field, divisor)).collect();
        let vote = |log: usize| {
            let vanishes =
                |&index: &usize| poly::evaluate(field, &polys[index], field.powers()[log]) == 0;
            (log, (0..polys.len()).filter(vanishes).map(|index| 1 << index).sum())
        };
        Self { voters: suspects.into_iter().map(vote).collect(), words: words.len(), m: field.m() }
    }

    /// The steps that [`Self::of_words`] takes and, in a large field, from how many pairs' common divisors.
    pub fn method(period: usize, words: usize, length: usize) -> (usize, Option<usize>) {
        let by_spectra = words * spectrum::cost(length, period);
        let pairs = (DIVISOR_STEPS / (length * length).max(1))
            .max(FEWEST_PAIRS)
            .min(words * words.saturating_sub(1) / 2);
        let by_divisors = pairs * length * length;
        // Spectra find the clean words wherever they stand, so they are worth some more.
        let is_large = period > 1023 && pairs > 0 && 4 * by_divisors < by_spectra;
        if is_large { (by_divisors, Some(pairs)) } else { (by_spectra, None) }
    }

    pub fn of_spectra(field: &Field, spectra: impl Iterator<Item = impl AsRef<[Symbol]>>) -> Self {
        let (mut voters, mut words) = (vec![0; field.period()], 0);
        for spectrum in spectra {
            // Zeros are rare, and a test of many values at once passes over most.
            for (voters, values) in voters.chunks_mut(16).zip(spectrum.as_ref().chunks(16)) {
                if values.iter().fold(false, |any, &value| any | (value == 0)) {
                    for (voters, &value) in voters.iter_mut().zip(values) {
                        *voters |= Voters::from(value == 0) << words;
                    }
                }
            }
            words += 1;
        }
        let zeros = Self { voters: BTreeMap::new(), words, m: field.m() };
        let shared = voters.into_iter().enumerate().filter(|&(_, voters)| zeros.are_enough(voters));
        Self { voters: shared.collect(), ..zeros }
    }

    pub fn period(&self) -> usize {
        (1 << self.m) - 1
    }

    pub fn at(&self, log: usize) -> Voters {
        self.voters.get(&(log % self.period())).copied().unwrap_or(0)
    }

    /// One word among others proves nothing, however odd it is.
    pub fn are_enough(&self, voters: Voters) -> bool {
        voters & voters.wrapping_sub(1) != 0 || voters != 0 && self.words == 1
    }

    /// The run that chance explains least, with a number of roots in `checks`; of equals, the one with the smallest spacing.
    pub fn best_run(&self, spacing: Option<usize>, checks: std::ops::Range<usize>) -> Option<Run> {
        let (period, mut best) = (self.period(), None);
        for &start in self.voters.keys() {
            let others = self.voters.keys().filter(|_| spacing.is_none());
            let steps = others.map(|next| (next + period - start) % period);
            let steps =
                steps.filter(|&step| (2..=period / 2).contains(&step) && coprime(step, period));
            for spacing in steps.chain([spacing.unwrap_or(1)]) {
                let mut voters = Voters::MAX;
                for length in 1..checks.end.min(MOST_PARITY as usize + 1) {
                    voters &= self.at(start + (length - 1) * spacing);
                    if !self.are_enough(voters) {
                        break;
                    } else if length >= checks.start {
                        self.offer(Run { start, spacing, checks: length, voters }, &mut best);
                    }
                }
            }
        }
        best.map(|(_, run)| run)
    }

    /// Makes `run` the `best` so far, with its evidence, if it is.
    pub fn offer(&self, run: Run, best: &mut Option<(f64, Run)>) {
        let bits =
            chance::evidence(self.m, run.checks, run.voters.count_ones() as usize, self.words);
        let is_better = |(most, other): (f64, Run)| {
            bits > most || bits == most && (run.spacing, run.start) < (other.spacing, other.start)
        };
        if best.is_none_or(is_better) {
            *best = Some((bits, run));
        }
    }
}
