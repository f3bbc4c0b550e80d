//! Seeded messages, and the ways in which a channel damages their codewords.

use crate::code::Spec;
use crate::gf::{Symbol, poly};
use crate::model::Codec;
use anyhow::Result;
use fastrand::Rng;

const KINDS_OF_DAMAGE: usize = 12;

/// What is added to one codeword, as it stands on the ports.
pub struct Damage {
    pub errors: Vec<Symbol>,
    pub erased: Vec<usize>,
}

pub struct Channel<'a> {
    spec: &'a Spec,
    pub random: Rng,
    /// The kinds of damage that this round has yet to do, the next one last.
    round: Vec<usize>,
}

impl<'a> Channel<'a> {
    pub fn new(spec: &'a Spec, seed: u64) -> Self {
        Self { spec, random: Rng::with_seed(seed), round: (1..=KINDS_OF_DAMAGE).rev().collect() }
    }

    fn largest(&self) -> Symbol {
        self.spec.code.field().period() as Symbol
    }

    fn symbol(&mut self) -> Symbol {
        self.random.u16(..=self.largest())
    }

    fn nonzero(&mut self) -> Symbol {
        self.random.u16(1..=self.largest())
    }

    /// A number in a range, often at one of its ends.
    pub fn often_extreme(&mut self, least: usize, most: usize) -> usize {
        [least, most, self.random.usize(least..=most), self.random.usize(least..=most)]
            [self.random.usize(..4)]
    }

    pub fn message(&mut self, length: usize) -> Vec<Symbol> {
        match self.random.usize(..16) {
            0 => vec![0; length],
            1 => vec![self.largest(); length],
            _ => (0..length).map(|_| self.symbol()).collect(),
        }
    }

    /// The first round is in order, so that a short run has each of the early kinds. The others are shuffled:
    /// in a fixed cycle, an interleaved codeword or a solver of a bank would meet only some kinds.
    fn next_kind(&mut self) -> usize {
        if self.round.is_empty() {
            self.round.extend(1..=KINDS_OF_DAMAGE);
            self.random.shuffle(&mut self.round);
        }
        self.round.pop().unwrap_or_default()
    }

    /// The damage for the next codeword, which has `n` symbols, `r` of them parity.
    pub fn damage(&mut self, n: usize, r: usize) -> Result<Damage> {
        let erasures = match self.random.usize(..8) {
            _ if !self.spec.erasures => 0,
            0 | 1 => 0,
            2 => self.often_extreme(r + 1, n),
            3 => r + 1,
            _ => self.often_extreme(1, r),
        };
        let capacity = r.saturating_sub(erasures) / 2;
        let errors = match self.next_kind() {
            2 => capacity + 1,
            3 => return Ok(self.scatter(n, r, 0, 0)),
            5 | 9 => return Ok(self.hidden_from_some_syndromes(n, r)),
            6 | 10 => self.often_extreme(capacity.min(1), capacity),
            7 if n < self.spec.code.longest() => return self.in_the_padding(n, r),
            11 => self.often_extreme(capacity + 1, n),
            _ => capacity,
        };
        Ok(self.scatter(n, r, errors.min(n - erasures), erasures))
    }

    /// Damage in a burst, at the seams, or anywhere. Half of the erased symbols stay intact.
    fn scatter(&mut self, n: usize, r: usize, errors: usize, erasures: usize) -> Damage {
        let count = errors + erasures;
        let start = self.often_extreme(0, n - count);
        let region = if self.random.usize(..3) == 0 { start..start + count } else { 0..n };
        let mut places = self.random.choose_multiple(region, count);
        self.random.shuffle(&mut places);
        // A word's ends, both sides of trailing padding, and the extension symbols take paths of their own.
        let seams = [0, n - r - 1, n - r, n - 1].map(|place| (place, 8));
        let extension = (n - self.spec.code.extend()..n).map(|place| (place, 3));
        for (place, odds) in seams.into_iter().chain(extension) {
            if count > 0 && self.random.usize(..odds) == 0 && !places.contains(&place) {
                places[self.random.usize(..count)] = place;
            }
        }
        let mut damage = Damage { errors: vec![0; n], erased: places[..erasures].to_vec() };
        for (index, &place) in places.iter().enumerate() {
            if index >= erasures || self.random.bool() {
                damage.errors[place] = self.nonzero();
            }
        }
        damage
    }

    /// A burst at which a run of the roots is blind. Random errors seldom give a zero discrepancy.
    fn hidden_from_some_syndromes(&mut self, n: usize, r: usize) -> Damage {
        let code = &self.spec.code;
        let most = if self.random.bool() { r } else { (r / 2).max(1) };
        let blind = self.often_extreme(0, most - 1);
        let first = i64::from(code.b()) + self.often_extreme(0, r - blind) as i64;
        let roots = (first..first + blind as i64).map(|power| code.beta(power));
        let scale = [self.nonzero()];
        let burst = poly::multiply(code.field(), &scale, &poly::from_locators(code.field(), roots));
        let mut errors = vec![0; n];
        let start = self.often_extreme(0, n - burst.len());
        for (error, element) in errors[start..].iter_mut().zip(burst) {
            *error = self.spec.basis.outward(element);
        }
        Damage { errors, erased: Vec::new() }
    }

    /// Parity with the syndromes of one error among the zeros that shortening left out, and so few
    /// true errors that the code would correct them all if it were not shortened.
    fn in_the_padding(&mut self, n: usize, r: usize) -> Result<Damage> {
        let (code, k) = (&self.spec.code, n - r);
        let mut unshortened = self.spec.with_parity(r).with_length(code.longest());
        (unshortened.interleave, unshortened.non_systematic) = (1, false);
        let mut message = vec![0; code.longest() - r];
        let first = if code.gap() > 0 { k } else { 0 };
        message[first + self.often_extreme(0, code.longest() - n - 1)] = self.nonzero();
        let word = Codec::new(&unshortened).encode(&message)?;
        let errors = self.often_extreme(0, (r / 2).saturating_sub(1));
        let mut damage = self.scatter(n, r, errors, 0);
        let parity = damage.errors[k..].iter_mut().zip(&word[message.len()..]);
        parity.for_each(|(error, symbol)| *error ^= symbol);
        Ok(damage)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn each_of_several_codewords_meets_every_kind_of_damage() {
        let spec = Options::from_toml("m = 4\nk = 9").unwrap().resolve().unwrap();
        for depth in [2, 3, 4, 6] {
            let mut channel = Channel::new(&spec, 1);
            let kinds: Vec<_> = (0..96 * depth).map(|_| channel.next_kind()).collect();
            for word in 0..depth {
                let met: Vec<_> = kinds[word..].iter().step_by(depth).collect();
                assert!(
                    (1..=KINDS_OF_DAMAGE).all(|kind| met.contains(&&kind)),
                    "{word} of {depth}"
                );
            }
        }
    }
}
