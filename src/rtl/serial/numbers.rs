//! The numbers of a serial decoder: its sizes, and its constants in the field.

use crate::code::Spec;

pub struct Numbers {
    /// The buffer's places for one codeword: its symbols, and then the punctured ones.
    pub places: usize,
    /// The places that hold terms of the polynomial: all but those of the extension.
    pub terms: usize,
    /// The places of the terms of highest and of lowest degree.
    pub first_place: usize,
    pub last_place: usize,
    /// One for each root of the generator, and one for each extension symbol.
    pub syndromes: usize,
    /// The highest degree of the locator.
    pub capacity: usize,
    /// Whether any symbol can be an erasure, as a punctured one always is.
    pub erases: bool,
    /// Where the first syndrome is taken.
    pub first_root: usize,
    /// β^−d, where d is the highest degree.
    pub first_point: usize,
    /// The power of a symbol's point in Forney's formula.
    pub exponent: usize,
}

impl Numbers {
    pub fn new(spec: &Spec) -> Self {
        let code = &spec.code;
        let places = code.n() + code.puncture();
        let syndromes = code.r() + code.puncture();
        let terms = places - code.extend();
        // A second extension symbol gives the syndrome before the generator's first root.
        let first_power = i64::from(code.b()) - i64::from(code.extend() == 2);
        let exponent = (first_power + syndromes as i64).rem_euclid(code.field().period() as i64);
        // Each syndrome that run-time parity leaves out lifts the locator by one place.
        let needs_all = spec.erasures || spec.variable_parity;
        let wraps = code.gap() > 0;
        Self {
            places,
            terms,
            first_place: if wraps { code.k() } else { 0 },
            last_place: if wraps { code.k() - 1 } else { terms - 1 },
            syndromes,
            capacity: if needs_all { syndromes } else { code.t() + code.puncture() },
            erases: spec.erasures || code.puncture() > 0,
            first_root: code.beta(first_power).into(),
            first_point: code.beta(1 - terms as i64).into(),
            exponent: exponent as usize,
        }
    }

    /// The highest index of the solver's polynomials.
    pub fn top(&self) -> usize {
        self.syndromes + self.capacity
    }
}
