//! The roots of a sample of words, for each shape that their code may have.
//!
//! Words are field elements in the order in which they are sent. Except for [`Sample::plain`], they have one length.

use super::budget::Budget;
use super::roots::{Run, Zeros};
use super::spectrum;
use crate::code::{MOST_PARITY, Shape};
use crate::gf::{Field, Symbol, coprime};
use std::ops::RangeInclusive;

#[derive(Clone, Copy)]
pub struct Guess {
    pub run: Run,
    pub shape: Shape,
    /// Words in the sample.
    pub words: usize,
}

pub struct Sample<'a> {
    pub field: &'a Field,
    pub words: Vec<Vec<Symbol>>,
    pub budget: &'a Budget<'a>,
}

impl Sample<'_> {
    fn guess(&self, run: Option<Run>, shape: Shape) -> Option<Guess> {
        run.map(|run| Guess { run, shape, words: self.words.len() })
    }

    fn length(&self) -> usize {
        self.words.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The positions that the words leave out of a full-length codeword.
    fn room(&self) -> usize {
        self.field.period().saturating_sub(self.length())
    }

    pub fn plain(&self) -> Option<Guess> {
        let fits = self.length() <= self.field.period();
        let zeros = fits.then(|| Zeros::of_words(self.field, &self.words, self.budget))?;
        self.guess(zeros.best_run(None, 1..self.length()), Shape::default())
    }

    /// An extension symbol is the inner word's value at one more point, so their sum vanishes there.
    pub fn extended(&self, extend: usize) -> Option<Guess> {
        let period = self.field.period();
        let inner =
            self.length().checked_sub(extend).filter(|inner| (2..=period).contains(inner))?;
        let zeros = |added: Option<usize>| {
            let sum = |word: &Vec<Symbol>| {
                let mut sum = word[..inner].to_vec();
                sum[inner - 1] ^= added.map_or(0, |place| word[inner + place]);
                sum
            };
            let sums: Vec<_> = self.words.iter().map(sum).collect();
            Zeros::of_words(self.field, &sums, self.budget)
        };
        let above = zeros(Some(0));
        above.voters.first_key_value()?;
        let (roots, below) = (zeros(None), (extend == 2).then(|| zeros(Some(1))));
        let mut best = None;
        for (&top, &first_voters) in &above.voters {
            let lower =
                roots.voters.keys().chain(below.iter().flat_map(|below| below.voters.keys()));
            let steps = lower.map(|lower| (top + period - lower) % period).chain([1]);
            for spacing in steps.filter(|&step| coprime(step, period)) {
                let (mut start, mut voters) = (top, first_voters);
                for checks in extend..self.length().min(MOST_PARITY as usize + 1) {
                    let next = (start + period - spacing) % period;
                    let passing = below.as_ref().map_or(voters, |below| voters & below.at(next));
                    if roots.are_enough(passing) {
                        roots.offer(Run { start, spacing, checks, voters: passing }, &mut best);
                    }
                    (start, voters) = (next, voters & roots.at(next));
                    if !roots.are_enough(voters) {
                        break;
                    }
                }
            }
        }
        self.guess(best.map(|(_, run)| run), Shape { extend, ..Shape::default() })
    }

    /// One guess for each spacing, and each number of punctured symbols up to `most`.
    pub fn punctured(&self, spacings: &[usize], most: usize) -> Vec<Guess> {
        let (most, mut guesses) = (most.min(self.room()), Vec::new());
        let whole = if most > 0 { self.spectra() } else { Vec::new() };
        for &spacing in spacings.iter().take_while(|_| !self.budget.is_spent()) {
            let mut spectra = whole.clone();
            for puncture in 1..=most {
                self.cancel(&mut spectra, spacing, -(puncture as i64));
                let run = self.zeros(&spectra).best_run(Some(spacing), 1..self.length());
                guesses.extend(self.guess(run, Shape { puncture, ..Shape::default() }));
            }
        }
        guesses
    }

    /// One guess for each r up to `most`, and each of `punctures`; with any of these but 0, the spacing is 1.
    ///
    /// A codeword may be rotated, so the message can stay where it is, and the parity move in front of it.
    pub fn trailing(&self, most: usize, punctures: RangeInclusive<usize>) -> Vec<Guess> {
        let (field, n, mut guesses) = (self.field, self.length(), Vec::new());
        if n == 0 || self.room() <= *punctures.start() {
            return guesses;
        }
        let (period, whole) = (field.period(), self.spectra());
        let mut parities = vec![vec![0; period]; whole.len()];
        for r in (1..=most.min(n - 1)).take_while(|_| !self.budget.is_spent()) {
            for (parity, word) in parities.iter_mut().zip(&self.words) {
                if let Some(log) = field.log(word[n - r]) {
                    field.add_progression(parity, log, r - 1);
                }
            }
            for puncture in punctures.clone().take_while(|&puncture| puncture < self.room()) {
                // The parity leaves its place, for one n + puncture degrees higher.
                let mut factors = vec![1; period];
                field.add_progression(&mut factors, 0, n + puncture);
                let moved = |(whole, parity): (&Vec<Symbol>, &Vec<Symbol>)| {
                    let terms = parity.iter().zip(&factors).map(|(&a, &b)| field.mul(a, b));
                    terms.zip(whole).map(|(term, whole)| term ^ whole).collect()
                };
                let mut spectra: Vec<Vec<_>> = whole.iter().zip(&parities).map(moved).collect();
                self.budget.spend(3 * period * spectra.len());
                (n..n + puncture).for_each(|degree| self.cancel(&mut spectra, 1, degree as i64));
                let run = self.zeros(&spectra).best_run((puncture > 0).then_some(1), r..r + 1);
                let shape = Shape { puncture, extend: 0, gap: self.room() - puncture };
                guesses.extend(self.guess(run, shape));
            }
        }
        guesses
    }

    fn spectra(&self) -> Vec<Vec<Symbol>> {
        self.budget.spend(self.words.len() * spectrum::cost(self.length(), self.field.period()));
        let rising = |word: &Vec<Symbol>| word.iter().rev().copied().collect::<Vec<_>>();
        self.words.iter().map(|word| spectrum::spectrum(self.field, &rising(word))).collect()
    }

    fn zeros(&self, spectra: &[Vec<Symbol>]) -> Zeros {
        self.budget.spend(self.field.period() * (4 + spectra.len() / 2));
        Zeros::of_spectra(self.field, spectra.iter())
    }

    /// Removes from each spectrum whatever an unknown symbol at `degree` adds, as for an erasure. It costs one root.
    fn cancel(&self, spectra: &mut [Vec<Symbol>], spacing: usize, degree: i64) {
        let (field, period) = (self.field, self.field.period());
        let locator = field.alpha(spacing as i64 * degree);
        let products: Vec<_> =
            (0..=period).map(|value| field.mul(locator, value as Symbol)).collect();
        self.budget.spend(period * (1 + spectra.len()));
        let mut next = vec![0; period];
        for spectrum in spectra {
            next.copy_from_slice(spectrum);
            next.rotate_left(spacing % period);
            for (value, next) in spectrum.iter_mut().zip(&next) {
                *value = next ^ products[usize::from(*value)];
            }
        }
    }
}
