//! The parity checks of a code of any shape, in the one form that the decoders read.
//!
//! An error e at a place adds e · weight · X^i to syndrome i, for i below r, where X is the
//! place's locator. Puncturing only changes the weights, and trailing padding the locators.

use crate::code::Code;
use crate::gf::Symbol;

#[derive(Clone, Copy)]
enum Locator {
    /// β to this power, which is the symbol's degree.
    Power(i64),
    /// The first extension symbol, which reaches only the last syndrome.
    Infinity,
    /// The second, which reaches only the first.
    Zero,
}

pub struct Checks<'a> {
    code: &'a Code,
    /// The power of X in a weight.
    pub first_root: i64,
    /// Both in the order of sending.
    locators: Vec<Locator>,
    weights: Vec<Symbol>,
}

impl<'a> Checks<'a> {
    pub fn new(code: &'a Code) -> Self {
        let (field, body) = (code.field(), code.n() - code.extend());
        let degree = |place| {
            let gap = if place < code.k() { code.gap() } else { 0 };
            (body - 1 - place + code.puncture() + gap) as i64
        };
        let first_root = i64::from(code.b()) - i64::from(code.extend() == 2);
        // A factor that is zero at each punctured place hides that place from every syndrome.
        let weight = |degree: i64| {
            let factors = (0..code.puncture() as i64).map(|p| code.beta(degree) ^ code.beta(p));
            factors.fold(code.beta(degree * first_root), |product, x| field.mul(product, x))
        };
        let mut locators: Vec<_> = (0..body).map(|place| Locator::Power(degree(place))).collect();
        locators.extend(&[Locator::Infinity, Locator::Zero][..code.extend()]);
        let mut weights: Vec<_> = (0..body).map(|place| weight(degree(place))).collect();
        weights.resize(code.n(), 1);
        Self { code, first_root, locators, weights }
    }

    /// The degrees of the places before the extension symbols.
    pub fn degrees(&self) -> Vec<i64> {
        let degree = |locator: &Locator| match *locator {
            Locator::Power(degree) => Some(degree),
            _ => None,
        };
        self.locators.iter().filter_map(degree).collect()
    }

    /// An entry of the parity-check matrix: what an error of 1 at `place` adds to a syndrome.
    pub fn entry(&self, syndrome: usize, place: usize) -> Symbol {
        match self.locators[place] {
            Locator::Power(degree) => {
                self.code.field().mul(self.weights[place], self.code.beta(degree * syndrome as i64))
            }
            Locator::Infinity => (syndrome == self.code.r() - 1).into(),
            Locator::Zero => (syndrome == 0).into(),
        }
    }

    /// `value` over the weight of `place`.
    pub fn unweighted(&self, value: Symbol, place: usize) -> Symbol {
        let field = self.code.field();
        field.mul(value, field.inverse(self.weights[place]))
    }
}
