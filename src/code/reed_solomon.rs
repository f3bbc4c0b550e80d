//! The mathematics of one code, apart from how hardware carries it.

use crate::gf::{Field, Symbol, poly};

/// A Reed-Solomon code whose generator has the roots β^b … β^(b+r−1), where β = α^spacing.
#[derive(Clone, Debug)]
pub struct Code {
    field: Field,
    n: usize,
    k: usize,
    b: u32,
    spacing: u32,
    generator: Vec<Symbol>,
}

impl Code {
    pub(crate) fn new(field: Field, n: usize, k: usize, b: u32, spacing: u32) -> Self {
        let mut code = Self { field, n, k, b, spacing, generator: Vec::new() };
        code.generator = poly::from_locators(&code.field, code.roots());
        code
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Bits in a symbol.
    pub fn m(&self) -> usize {
        self.field.m()
    }

    /// Symbols in a codeword.
    pub fn n(&self) -> usize {
        self.n
    }

    /// Symbols in a message.
    pub fn k(&self) -> usize {
        self.k
    }

    /// Parity symbols: n − k.
    pub fn r(&self) -> usize {
        self.n - self.k
    }

    /// Errors that the code corrects: ⌊r/2⌋.
    pub fn t(&self) -> usize {
        self.r() / 2
    }

    /// The first root, as a power of β.
    pub fn b(&self) -> u32 {
        self.b
    }

    /// The power of α between one root and the next.
    pub fn spacing(&self) -> u32 {
        self.spacing
    }

    /// The generator polynomial: r + 1 coefficients, highest degree first.
    pub fn generator(&self) -> &[Symbol] {
        &self.generator
    }

    /// β to any power.
    pub(crate) fn beta(&self, exponent: i64) -> Symbol {
        self.field.pow(self.field.alpha(self.spacing.into()), exponent)
    }

    /// The generator's roots, β^b first.
    pub(crate) fn roots(&self) -> impl DoubleEndedIterator<Item = Symbol> {
        (0..self.r() as i64).map(|j| self.beta(i64::from(self.b) + j))
    }
}
