//! The candidates so far, for one m.

use super::alphabet::{Alphabet, Alphabets};
use super::candidate::{Candidate, Judge};
use super::chance;
use super::cut::Cut;
use super::shapes::Guess;

pub struct Findings<'a> {
    pub alphabets: &'a Alphabets,
    pub candidates: Vec<Candidate>,
}

impl Findings<'_> {
    pub fn is_decided(&self) -> bool {
        self.candidates.iter().any(Candidate::is_decisive)
    }

    /// Whether no other shape need be tried. In a small field, a few checks may be the shadow of a code with many.
    pub fn is_settled(&self) -> bool {
        let is_solid = |code: &Candidate| code.is_decisive() && (code.m > 6 || code.n - code.k > 5);
        self.candidates.iter().any(is_solid)
    }

    /// Whether some code of `alphabet` is decisive, and passes `test`.
    pub fn has(&self, alphabet: &Alphabet, test: fn(&Candidate) -> bool) -> bool {
        let mut own = self.candidates.iter().filter(|code| code.poly == alphabet.field.poly());
        own.any(|code| code.is_decisive() && test(code))
    }

    /// The most promising of `guesses`, unless chance explains it.
    pub fn favourite<'a>(
        &self,
        alphabet: &'a Alphabet,
        guesses: impl IntoIterator<Item = Guess>,
    ) -> Option<Judge<'a>> {
        let (m, fields) = (self.alphabets.m, self.alphabets.count());
        let promise = |Guess { run, shape, words }: &Guess| {
            chance::evidence(m, run.checks, run.voters.count_ones() as usize, *words)
                - chance::of_roots(fields, m, run.checks)
                - chance::of_kind(*shape, 1, false)
        };
        let best = guesses.into_iter().min_by(|a, b| promise(b).total_cmp(&promise(a)));
        Judge::new(alphabet, &best.filter(|guess| promise(guess) >= 0.0)?)
    }

    /// Keeps the code if it convinces. Short codewords in a row are a longer one, so it tries those too.
    pub fn add(&mut self, judge: &Judge, cut: &Cut, is_length_known: bool) {
        let fields = self.alphabets.count();
        let weigh = |cut: &Cut| judge.weigh(cut, fields).filter(|it| it.surprise >= chance::MARGIN);
        let Some(whole) = weigh(cut) else { return };
        let (n, r) = (whole.n, whole.n - whole.k);
        let lengths = (r + 1..n).filter(|&length| !is_length_known && n.is_multiple_of(length));
        let shorter = lengths.filter_map(|length| weigh(&cut.divided(length)));
        let best = shorter
            .fold(whole, |best, next| if next.surprise > best.surprise { next } else { best });
        // Of one field's readings, all but the best are its shadows.
        let is_rival =
            |other: &&mut Candidate| (other.poly, other.basis) == (best.poly, best.basis);
        match self.candidates.iter_mut().find(is_rival) {
            Some(rival) if best.surprise > rival.surprise => *rival = best,
            Some(_) => {}
            None => self.candidates.push(best),
        }
    }
}
