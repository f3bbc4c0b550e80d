//! A guess, put to the test on every word with the model's own encoder.

use super::alphabet::Alphabet;
use super::chance;
use super::cut::Cut;
use super::shapes::Guess;
use crate::code::{self, Basis, Code, MOST_PARITY, Options, Pad};
use crate::gf::Symbol;
use crate::model::Divider;
use serde::Serialize;

#[derive(Serialize)]
pub struct Candidate {
    pub m: usize,
    pub n: usize,
    pub k: usize,
    pub poly: u32,
    pub b: usize,
    pub spacing: usize,
    #[serde(serialize_with = "as_word")]
    pub basis: Basis,
    pub extend: usize,
    pub puncture: usize,
    #[serde(serialize_with = "as_word")]
    pub pad: Pad,
    pub interleave: usize,
    /// Symbols before the first whole block.
    pub offset: usize,
    /// How many of the distinct words are codewords.
    pub fitting: usize,
    pub words: usize,
    /// By how many bits the match is less likely than chance would make it.
    #[serde(skip)]
    pub(super) surprise: f64,
}

fn as_word<S: serde::Serializer>(
    value: &impl code::parse::Choice,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&code::parse::word(value))
}

/// Tells the codewords of a guess.
pub struct Judge<'a> {
    alphabet: &'a Alphabet,
    code: Code,
    divider: Divider,
}

impl<'a> Judge<'a> {
    /// `None` if the guess is no code that the generator takes.
    pub fn new(alphabet: &'a Alphabet, guess: &Guess) -> Option<Self> {
        let (Guess { run, shape, .. }, period) = (guess, alphabet.field.period());
        let n = shape.longest(period) - shape.gap;
        let k = n
            .checked_sub(run.checks)
            .filter(|&k| k > 0 && run.checks + shape.puncture <= MOST_PARITY as usize)?;
        let b = (0..period).find(|b| b * run.spacing % period == run.start)?;
        let code = Code::shaped(alphabet.field.clone(), n, k, b as u32, run.spacing as u32, *shape);
        Some(Self { alphabet, divider: Divider::new(&code), code })
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        let (n, r) = (self.code.n(), self.code.r());
        let shortest = if self.code.gap() > 0 { n } else { r + 1 };
        (shortest..=n).contains(&word.len()) && {
            let word = self.alphabet.elements(word);
            let (message, parity) = word.split_at(word.len() - r);
            self.divider.parity(message) == parity
        }
    }

    /// `fields` is the number of alphabets that were tried.
    pub fn weigh(&self, cut: &Cut, fields: usize) -> Option<Candidate> {
        let (code, words) = (&self.code, cut.words.len());
        let fitting: Vec<_> = cut.words.iter().filter(|word| self.accepts(word)).collect();
        let (m, r, n) = (code.m(), code.r(), fitting.iter().map(|word| word.len()).max()?);
        let shape =
            code::Shape { puncture: code.puncture(), extend: code.extend(), gap: code.gap() };
        let price = chance::of_roots(fields, m, r)
            + chance::of_kind(shape, cut.depth, 2 * fitting.len() <= words)
            + if cut.is_searched { chance::of_framing(m) } else { 0.0 };
        Some(Candidate {
            m,
            n,
            k: n - r,
            poly: code.field().poly(),
            b: code.b() as usize,
            spacing: code.spacing() as usize,
            basis: self.alphabet.basis,
            extend: shape.extend,
            puncture: shape.puncture,
            pad: if shape.gap > 0 { Pad::Trailing } else { Pad::Leading },
            interleave: cut.depth,
            offset: cut.offset,
            fitting: fitting.len(),
            words,
            surprise: chance::evidence(free_bits(&fitting, m), r, fitting.len(), words) - price,
        })
    }
}

/// The bits in which the symbols are free. Data of few values, such as 0 and 255, passes checks more easily.
fn free_bits(words: &[&Vec<Symbol>], m: usize) -> usize {
    let symbols = || words.iter().flat_map(|word| word.iter().map(|symbol| symbol ^ words[0][0]));
    let mut basis: Vec<Symbol> = Vec::new();
    for symbol in symbols() {
        let rest = basis.iter().fold(symbol, |rest, base| rest.min(rest ^ base));
        basis.extend((rest != 0).then_some(rest));
    }
    if symbols().count() < 2 * m { m } else { basis.len() }
}

impl Candidate {
    pub fn options(&self) -> Options {
        let numbers = [
            self.m,
            self.n,
            self.k,
            self.b,
            self.spacing,
            self.extend,
            self.puncture,
            self.interleave,
        ];
        let [m, n, k, b, spacing, extend, puncture, interleave] =
            numbers.map(|number| Some(number as u32));
        let (poly, basis, pad) = (Some(self.poly), Some(self.basis), Some(self.pad));
        Options {
            m,
            n,
            k,
            b,
            spacing,
            extend,
            puncture,
            interleave,
            poly,
            basis,
            pad,
            ..Options::default()
        }
    }

    /// Whether the data speaks no more for this code than for `other`.
    pub fn ties_with(&self, other: &Self) -> bool {
        (self.surprise - other.surprise).abs() < 1.0
    }

    /// One check, such as a plain XOR, also holds in other fields and for other shapes of code.
    pub(super) fn is_decisive(&self) -> bool {
        self.surprise >= chance::MARGIN && self.n - self.k > 1
    }
}
