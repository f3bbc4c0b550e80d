//! What captured symbols may stand for: a field, and a basis of it.

use super::budget::Budget;
use crate::code::{Basis, Spec, presets};
use crate::gf::{Field, Symbol, binary};

pub struct Alphabet {
    pub field: Field,
    pub basis: Basis,
}

impl Alphabet {
    pub fn elements(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        symbols.iter().map(|&symbol| self.basis.inward(symbol)).collect()
    }
}

/// The alphabets of one m. There may be thousands, so each is built only while it is in use.
pub struct Alphabets {
    pub m: usize,
    /// The usual ones first.
    names: Vec<(u32, Basis)>,
    /// How many are the default or belong to a standard.
    pub usual: usize,
    standards: Vec<Spec>,
}

impl Alphabets {
    pub fn new(m: u32, poly: Option<u32>) -> Self {
        let standards = presets::ALL.iter().filter_map(|preset| preset.options().validate().ok());
        let standards: Vec<_> = standards.filter(|spec| spec.code.m() == m as usize).collect();
        let mut polys: Vec<_> =
            poly.map_or_else(|| binary::primitives(m).collect(), |poly| vec![poly]);
        let smallest = polys[0];
        let is_usual = |poly| {
            poly == smallest || standards.iter().any(|spec| spec.code.field().poly() == poly)
        };
        polys.sort_by_key(|&poly| !is_usual(poly));
        let bases = |poly| {
            let dual = (poly == Basis::CCSDS_POLY).then_some((poly, Basis::CcsdsDual));
            [(poly, Basis::Conventional)].into_iter().chain(dual)
        };
        let names: Vec<_> = polys.into_iter().flat_map(bases).collect();
        let usual = names.iter().filter(|&&(poly, _)| is_usual(poly)).count();
        Self { m: m as usize, names, usual, standards }
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    pub fn period(&self) -> usize {
        (1 << self.m) - 1
    }

    /// Those of `range`, for as long as the budget lasts.
    pub fn each<'a>(
        &'a self,
        range: std::ops::Range<usize>,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Alphabet> + 'a {
        self.names[range].iter().take_while(|_| !budget.is_spent()).map(|&(poly, basis)| {
            budget.spend(4 << self.m);
            Alphabet { field: Field::new(poly), basis }
        })
    }

    /// The presets over the same field.
    pub fn standards<'a>(&'a self, alphabet: &'a Alphabet) -> impl Iterator<Item = &'a Spec> {
        self.standards.iter().filter(|spec| spec.code.field().poly() == alphabet.field.poly())
    }
}
