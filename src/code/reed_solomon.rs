//! The mathematics of one code, apart from how hardware carries it.

use crate::gf::{Field, Symbol, poly};

/// A Reed-Solomon code whose generator has the roots β^b … β^(b+r−1), where β = α^spacing.
///
/// n, k and r count what is sent. The generator has a root more for each punctured symbol, and
/// one fewer for each extension symbol.
#[derive(Clone, Debug)]
pub struct Code {
    field: Field,
    n: usize,
    k: usize,
    b: u32,
    spacing: u32,
    shape: Shape,
    roots: Vec<Symbol>,
    generator: Vec<Symbol>,
}

/// How the word that is sent differs from a multiple of the generator. At most one of `extend` and
/// the other two is in use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    /// Parity symbols at the end that are not sent.
    pub puncture: usize,
    /// Symbols that follow: the word's values at the next root and, if 2, at the one before the first.
    pub extend: usize,
    /// Zeros between the message and the parity that are not sent.
    pub gap: usize,
}

impl Shape {
    /// The length of the unshortened code, in a field of `period` non-zero elements.
    pub fn longest(self, period: usize) -> usize {
        (period + self.extend).saturating_sub(self.puncture)
    }
}

impl Code {
    pub(crate) fn new(field: Field, n: usize, k: usize, b: u32, spacing: u32) -> Self {
        Self::shaped(field, n, k, b, spacing, Shape::default())
    }

    pub(crate) fn shaped(
        field: Field,
        n: usize,
        k: usize,
        b: u32,
        spacing: u32,
        shape: Shape,
    ) -> Self {
        let mut code =
            Self { field, n, k, b, spacing, shape, roots: Vec::new(), generator: Vec::new() };
        code.roots = (0..code.root_count() as i64).map(|j| code.beta(i64::from(b) + j)).collect();
        code.generator = poly::from_locators(&code.field, code.roots());
        code
    }

    /// The code of the same length with the first `r` roots.
    pub(crate) fn with_parity(&self, r: usize) -> Self {
        Self::shaped(self.field.clone(), self.n, self.n - r, self.b, self.spacing, self.shape)
    }

    /// The code of the same length with the `r` roots in the middle.
    pub(crate) fn with_middle_roots(&self, r: usize) -> Self {
        let b = (self.b as usize + (self.r() - r) / 2) % self.field.period();
        Self::shaped(self.field.clone(), self.n, self.n - r, b as u32, self.spacing, self.shape)
    }

    /// The same code, shortened to `n` symbols. Trailing padding takes up the difference.
    pub(crate) fn with_length(&self, n: usize) -> Self {
        let gap = if self.gap() > 0 { self.longest() - n } else { 0 };
        Self { n, k: n - self.r(), shape: Shape { gap, ..self.shape }, ..self.clone() }
    }

    /// The same code and shape over another field.
    pub(crate) fn over(&self, field: Field, spacing: u32) -> Self {
        Self::shaped(field, self.n, self.k, self.b, spacing, self.shape)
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

    /// The generator polynomial, highest degree first: one coefficient more than it has roots.
    pub fn generator(&self) -> &[Symbol] {
        &self.generator
    }

    /// Parity symbols that are not sent.
    pub(crate) fn puncture(&self) -> usize {
        self.shape.puncture
    }

    /// Extension symbols, which are the last to be sent.
    pub(crate) fn extend(&self) -> usize {
        self.shape.extend
    }

    /// Unsent zeros between the message and the parity.
    pub(crate) fn gap(&self) -> usize {
        self.shape.gap
    }

    /// The length that the code has when it is not shortened.
    pub(crate) fn longest(&self) -> usize {
        self.shape.longest(self.field.period())
    }

    /// The generator's degree: r + puncture − extend.
    pub(crate) fn root_count(&self) -> usize {
        self.r() + self.puncture() - self.extend()
    }

    /// β to any power.
    pub(crate) fn beta(&self, exponent: i64) -> Symbol {
        self.field.alpha(i64::from(self.spacing) * (exponent % self.field.period() as i64))
    }

    /// The generator's roots, β^b first.
    pub(crate) fn roots(&self) -> impl DoubleEndedIterator<Item = Symbol> {
        self.roots.iter().copied()
    }
}
