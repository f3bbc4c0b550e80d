//! A guess, put to the test on every word with the model's own encoder.

use super::alphabet::Alphabet;
use super::chance;
use super::cut::{Cut, commonest};
use super::shapes::Guess;
use super::variety::{copies, free_bits, have_fixed_edge};
use crate::code::parse::{Choice, word};
use crate::code::{Basis, Code, MOST_PARITY, Options, Pad, Shape};
use crate::gf::Symbol;
use crate::model::Divider;
use serde::{Serialize, Serializer};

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
    /// Symbols before the block in each line.
    pub sync: usize,
    /// What turns each block into codewords when it is added. Its message is all zeros.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub mask: Vec<Symbol>,
    /// How many of the distinct words are codewords.
    pub fitting: usize,
    pub words: usize,
    /// Whether the mask may be only the effect of a sync word that was taken for part of the block.
    #[serde(skip)]
    pub may_hold_sync: bool,
    /// By how many bits the match is less likely than chance would make it.
    #[serde(skip)]
    pub(super) surprise: f64,
}

fn as_word<S: Serializer>(value: &impl Choice, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&word(value))
}

/// Tells the codewords of a guess.
pub struct Judge<'a> {
    alphabet: &'a Alphabet,
    code: Code,
    shape: Shape,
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
        Some(Self { alphabet, divider: Divider::new(&code), code, shape: *shape })
    }

    /// What must be added to the parity of `word` to make it a codeword, if it has a codeword's length.
    pub fn remainder(&self, word: &[Symbol]) -> Option<Vec<Symbol>> {
        let (n, r) = (self.code.n(), self.code.r());
        let shortest = if self.code.gap() > 0 { n } else { r + 1 };
        let k = (shortest..=n).contains(&word.len()).then(|| word.len() - r)?;
        let due = self.divider.parity(&self.alphabet.elements(&word[..k])).into_iter();
        Some(due.zip(&word[k..]).map(|(due, is)| self.alphabet.basis.outward(due) ^ is).collect())
    }

    /// `fields` is the number of alphabets that were tried.
    pub fn weigh(&self, cut: &Cut, fields: usize) -> Option<Candidate> {
        let (code, shape, depth, words) = (&self.code, self.shape, cut.depth, cut.words.len());
        let (m, r) = (code.m(), code.r());
        let judged =
            cut.words.iter().flat_map(|(at, word)| Some((*at, word, self.remainder(word)?)));
        let judged: Vec<_> = judged.collect();
        // A mask leaves the same remainder in every clean word that has one place in its block.
        let usual = |at| commonest(judged.iter().filter(|it| it.0 == at).map(|it| it.2.clone()));
        let masks: Vec<_> =
            (0..depth).map(|at| cut.sums.as_ref().map_or(vec![0; r], |_| usual(at))).collect();
        let fitting: Vec<_> =
            judged.iter().filter(|it| it.2 == masks[it.0]).map(|it| it.1).collect();
        let n = fitting.iter().map(|word| word.len()).max()?;
        let mask =
            |at: usize| *masks[at % depth].get((at / depth).wrapping_sub(n - r)).unwrap_or(&0);
        let has_mask = masks.iter().flatten().any(|&symbol| symbol != 0);
        let is_masked = cut.sync > 0 || has_mask;
        let first_words = judged.iter().filter(|it| it.0 == 0 && it.2 == masks[0]).map(|it| it.1);
        let may_hold_sync =
            has_mask && !cut.is_sync_known && have_fixed_edge(&first_words.collect::<Vec<_>>());
        let varied = cut.sums.as_ref().map_or(fitting.clone(), |sums| sums.iter().collect());
        let copies = copies(&fitting, m);
        let evidence =
            chance::evidence(free_bits(&varied, m), r, fitting.len() - copies, words - copies);
        let price = chance::of_roots(fields, m, r)
            + chance::of_kind(shape, depth, 2 * fitting.len() <= words)
            + if cut.is_searched { chance::of_framing(m) } else { 0.0 }
            + if cut.sums.is_some() { chance::of_mask(m, r, depth) } else { 0.0 };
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
            interleave: depth,
            offset: cut.offset + cut.sync,
            sync: cut.sync,
            mask: (0..n * depth).filter(|_| is_masked).map(mask).collect(),
            fitting: fitting.len(),
            words,
            may_hold_sync,
            surprise: evidence - price,
        })
    }
}

impl Candidate {
    pub fn options(&self) -> Options {
        let some = |number: usize| Some(number as u32);
        let mut options = Options { poly: Some(self.poly), ..Options::default() };
        (options.m, options.n, options.k) = (some(self.m), some(self.n), some(self.k));
        (options.b, options.spacing) = (some(self.b), some(self.spacing));
        (options.extend, options.puncture) = (some(self.extend), some(self.puncture));
        (options.basis, options.pad) = (Some(self.basis), Some(self.pad));
        Options { interleave: some(self.interleave), ..options }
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
