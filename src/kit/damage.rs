//! Seeded messages, and the ways in which a channel damages their codewords.

use crate::code::Spec;
use crate::gf::{Symbol, poly};
use fastrand::Rng;

/// What is added to one codeword, as it stands on the ports.
pub struct Damage {
    pub errors: Vec<Symbol>,
    pub erased: Vec<usize>,
}

pub struct Channel<'a> {
    spec: &'a Spec,
    pub random: Rng,
    /// The kinds of damage come in turn, so that a short run has each of the early ones.
    turn: usize,
}

impl<'a> Channel<'a> {
    pub fn new(spec: &'a Spec, seed: u64) -> Self {
        Self { spec, random: Rng::with_seed(seed), turn: 0 }
    }

    fn largest(&self) -> Symbol {
        self.spec.code.field().period() as Symbol
    }

    pub fn symbol(&mut self) -> Symbol {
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

    /// The damage for the next codeword, which has `n` symbols.
    pub fn damage(&mut self, n: usize) -> Damage {
        let r = self.spec.code.r();
        let erasures = match self.random.usize(..8) {
            _ if !self.spec.erasures => 0,
            0 | 1 => 0,
            2 => self.often_extreme(r + 1, n),
            3 => r + 1,
            _ => self.often_extreme(1, r),
        };
        let capacity = r.saturating_sub(erasures) / 2;
        self.turn += 1;
        let errors = match self.turn % 12 {
            2 => capacity + 1,
            3 => return self.scatter(n, 0, 0),
            5 | 9 => return self.hidden_from_some_syndromes(n),
            6 | 10 => self.often_extreme(capacity.min(1), capacity),
            7 if n < self.spec.code.field().period() => return self.beyond_the_word(n),
            11 => self.often_extreme(capacity + 1, n),
            _ => capacity,
        };
        self.scatter(n, errors.min(n - erasures), erasures)
    }

    /// Damage in a burst or anywhere. Half of the erased symbols stay intact.
    fn scatter(&mut self, n: usize, errors: usize, erasures: usize) -> Damage {
        let count = errors + erasures;
        let start = self.often_extreme(0, n - count);
        let region = if self.random.usize(..3) == 0 { start..start + count } else { 0..n };
        let mut places = self.random.choose_multiple(region, count);
        self.random.shuffle(&mut places);
        let mut damage = Damage { errors: vec![0; n], erased: places[..erasures].to_vec() };
        for (index, &place) in places.iter().enumerate() {
            if index >= erasures || self.random.bool() {
                damage.errors[place] = self.nonzero();
            }
        }
        damage
    }

    /// A burst at which a run of the roots is blind. Random errors seldom give a zero discrepancy.
    fn hidden_from_some_syndromes(&mut self, n: usize) -> Damage {
        let code = &self.spec.code;
        let most = if self.random.bool() { code.r() } else { code.t().max(1) };
        let blind = self.often_extreme(0, most - 1);
        let roots = code.roots().skip(self.often_extreme(0, code.r() - blind)).take(blind);
        let burst = poly::multiply(
            code.field(),
            &[self.nonzero()],
            &poly::from_locators(code.field(), roots),
        );
        let start = self.often_extreme(0, n - burst.len());
        self.burst(n, start, &burst)
    }

    /// Parity with the syndromes of one error in the part that shortening left out.
    fn beyond_the_word(&mut self, n: usize) -> Damage {
        let code = &self.spec.code;
        let mut longer = vec![0; self.often_extreme(n + 1, code.field().period()) - code.r()];
        longer[0] = self.nonzero();
        self.burst(n, n - code.r(), &crate::model::Divider::new(code).parity(&longer))
    }

    fn burst(&self, n: usize, start: usize, elements: &[Symbol]) -> Damage {
        let mut errors = vec![0; n];
        errors[start..]
            .iter_mut()
            .zip(elements)
            .for_each(|(error, &element)| *error = self.spec.basis.outward(element));
        Damage { errors, erased: Vec::new() }
    }
}
