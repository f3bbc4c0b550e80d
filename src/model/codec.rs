//! Whole blocks, with every option that changes what the cores give.

use super::{Divider, decoder};
use crate::code::{Basis, Spec};
use crate::gf::{Symbol, poly};
use anyhow::{Result, bail, ensure};

/// Encodes and decodes blocks exactly as the generated cores do.
///
/// Symbols stand as on the ports: in the chosen basis, with interleaved codewords woven together.
#[derive(Clone, Debug)]
pub struct Codec {
    spec: Spec,
    divider: Divider,
}

/// One decoded block.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The message, or the whole block with `keep_parity`. A failed codeword stands as received.
    pub symbols: Vec<Symbol>,
    /// How many symbols changed, parity included.
    pub corrected: usize,
    /// The codewords that failed, numbered from 0 within the block.
    pub failed: Vec<usize>,
}

impl Codec {
    /// The model of the cores of `spec`.
    pub fn new(spec: &Spec) -> Self {
        Self { spec: spec.clone(), divider: Divider::new(&spec.code) }
    }

    /// Encodes one block's message. It is an error if its length or a symbol is out of range.
    pub fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        let code = &self.spec.code;
        self.check(message, code.k())?;
        let encode = |index| {
            let mut word = self.codeword(message, index);
            if self.spec.non_systematic {
                return poly::multiply(code.field(), code.generator(), &word);
            }
            word.extend(self.divider.parity(&word));
            word
        };
        Ok(self.weave((0..self.spec.interleave).map(encode).collect()))
    }

    /// Decodes one block, in which the symbols at the places `erased` are known to be unreliable.
    ///
    /// A codeword that cannot be corrected is no error: it is listed in [`Decoded::failed`]. So is
    /// a variable-length block of r symbols or fewer, which is completed with zeros to r + 1.
    pub fn decode(&self, block: &[Symbol], erased: &[usize]) -> Result<Decoded> {
        let (spec, code) = (&self.spec, &self.spec.code);
        self.check(block, code.n())?;
        ensure!(erased.is_empty() || spec.erasures, "erased symbols need the option --erasures");
        ensure!(
            erased.iter().all(|&place| place < block.len()),
            "an erased place lies beyond the block"
        );
        if block.len() <= code.r() {
            let mut symbols = block.to_vec();
            symbols.resize(if spec.keep_parity { code.r() + 1 } else { 1 }, 0);
            return Ok(Decoded { symbols, corrected: 0, failed: vec![0] });
        }
        let (mut words, mut corrected, mut failed) = (Vec::new(), 0, Vec::new());
        for index in 0..spec.interleave {
            let mut word = self.codeword(block, index);
            if let Some(errors) =
                decoder::find_errors(code, &self.divider, &word, &self.erasures(erased, index))
            {
                corrected += errors.iter().filter(|(_, value)| *value != 0).count();
                errors.into_iter().for_each(|(place, value)| word[place] ^= value);
                if spec.divides_output() {
                    self.divider.divide(&mut word);
                }
            } else {
                failed.push(index);
            }
            word.truncate(word.len() - (code.n() - spec.kept_symbols()));
            words.push(word);
        }
        Ok(Decoded { symbols: self.weave(words), corrected, failed })
    }

    pub(crate) fn spec(&self) -> &Spec {
        &self.spec
    }

    pub(super) fn divider(&self) -> &Divider {
        &self.divider
    }

    /// One codeword of a block, in the conventional basis.
    pub(super) fn codeword(&self, block: &[Symbol], index: usize) -> Vec<Symbol> {
        let mut word: Vec<_> =
            block[index..].iter().step_by(self.spec.interleave).copied().collect();
        self.convert(&mut word, Basis::inward);
        word
    }

    /// The erased places of one codeword: distinct, and rising.
    pub(crate) fn erasures(&self, erased: &[usize], index: usize) -> Vec<usize> {
        let depth = self.spec.interleave;
        let mut places: Vec<_> = erased
            .iter()
            .filter(|&place| place % depth == index)
            .map(|place| place / depth)
            .collect();
        places.sort_unstable();
        places.dedup();
        places
    }

    fn weave(&self, words: Vec<Vec<Symbol>>) -> Vec<Symbol> {
        let mut block = vec![0; words.len() * words[0].len()];
        for (index, word) in words.iter().enumerate() {
            block[index..]
                .iter_mut()
                .step_by(words.len())
                .zip(word)
                .for_each(|(slot, &symbol)| *slot = symbol);
        }
        self.convert(&mut block, Basis::outward);
        block
    }

    fn convert(&self, symbols: &mut [Symbol], direction: fn(Basis, Symbol) -> Symbol) {
        if self.spec.basis != Basis::Conventional {
            symbols.iter_mut().for_each(|symbol| *symbol = direction(self.spec.basis, *symbol));
        }
    }

    fn check(&self, block: &[Symbol], full: usize) -> Result<()> {
        let (length, full) = (block.len(), full * self.spec.interleave);
        if self.spec.variable_length {
            ensure!((1..=full).contains(&length), "a block has 1 to {full} symbols, not {length}");
        } else {
            ensure!(length == full, "a block has {full} symbols, not {length}");
        }
        let (largest, limit) =
            (block.iter().copied().fold(0, Symbol::max), self.spec.code.field().period());
        if usize::from(largest) > limit {
            bail!(
                "symbol {largest} is out of range; with m = {} the largest is {limit}",
                self.spec.code.m()
            );
        }
        Ok(())
    }
}
