//! Whole blocks, with every option that changes what the cores give.

use super::search::Search;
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
    search: Search,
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
        Self {
            spec: spec.clone(),
            divider: Divider::new(&spec.code),
            search: Search::new(&spec.code),
        }
    }

    /// The model of the same cores while `cfg_parity` is `parity`. It needs `variable_parity`.
    ///
    /// As on the port, 0 and values above r mean r. The result has tables of its own, so keep it.
    ///
    /// ```
    /// let options = rsgen::Options::from_toml("m = 3\nk = 3\nvariable-parity = true")?;
    /// let codec = rsgen::model::Codec::new(&options.resolve()?).with_parity(2)?;
    /// assert_eq!(codec.encode(&[0, 0, 0, 0, 1])?, [0, 0, 0, 0, 1, 6, 3]);
    /// # Ok::<(), anyhow::Error>(())
    /// ```
    pub fn with_parity(&self, parity: usize) -> Result<Self> {
        ensure!(
            self.spec.variable_parity,
            "a block's own parity needs the option --variable-parity"
        );
        let is_fewer = (1..self.spec.code.r()).contains(&parity);
        Ok(if is_fewer { Self::new(&self.spec.with_parity(parity)) } else { self.clone() })
    }

    /// Encodes one block's message. It is an error if its length or a symbol is out of range.
    ///
    /// A variable-length message is completed with zeros to a multiple of the interleave.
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
        Ok(self.interleave((0..self.spec.interleave).map(encode).collect()))
    }

    /// Decodes one block, in which the symbols at the places `erased` are known to be unreliable.
    ///
    /// A codeword that cannot be corrected is no error: it is listed in [`Decoded::failed`]. So are
    /// all codewords of a variable-length block that had to be completed with zeros: to a multiple
    /// of the interleave, and to r + 1 symbols a codeword.
    pub fn decode(&self, block: &[Symbol], erased: &[usize]) -> Result<Decoded> {
        let (spec, code) = (&self.spec, &self.spec.code);
        self.check(block, code.n())?;
        ensure!(erased.is_empty() || spec.erasures, "erased symbols need the option --erasures");
        ensure!(
            erased.iter().all(|&place| place < block.len()),
            "an erased place lies beyond the block"
        );
        let whole = self.completed_length(block.len());
        if whole > block.len() {
            let mut symbols = block.to_vec();
            symbols.resize(whole - spec.interleave * (code.n() - spec.kept_symbols()), 0);
            return Ok(Decoded { symbols, corrected: 0, failed: (0..spec.interleave).collect() });
        }
        let (mut words, mut corrected, mut failed) = (Vec::new(), 0, Vec::new());
        for index in 0..spec.interleave {
            let mut word = self.codeword(block, index);
            let kept = word.len() - (code.n() - spec.kept_symbols());
            if let Some(errors) = self.find_errors(&word, &self.erasures(erased, index)) {
                corrected += errors.iter().filter(|(_, value)| *value != 0).count();
                errors.into_iter().for_each(|(place, value)| word[place] ^= value);
                if spec.divides_output() {
                    word = self.divider.quotient(word);
                }
            } else {
                failed.push(index);
            }
            word.truncate(kept);
            words.push(word);
        }
        Ok(Decoded { symbols: self.interleave(words), corrected, failed })
    }

    pub(crate) fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The length to which the decoder completes a block of `length` symbols.
    pub(crate) fn completed_length(&self, length: usize) -> usize {
        let depth = self.spec.interleave;
        length.next_multiple_of(depth).max(depth * (self.spec.code.r() + 1))
    }

    /// The errors in one codeword in the conventional basis, or `None` if it fails.
    pub(super) fn find_errors(&self, word: &[Symbol], erased: &[usize]) -> Option<decoder::Errors> {
        decoder::find_errors(&self.spec.code, &self.divider, &self.search, word, erased)
    }

    /// One codeword of a block, in the conventional basis.
    pub(super) fn codeword(&self, block: &[Symbol], index: usize) -> Vec<Symbol> {
        let depth = self.spec.interleave;
        // With room for the parity, which the encoder adds.
        let mut word = Vec::with_capacity(self.spec.code.n());
        match depth {
            1 => word.extend_from_slice(block),
            _ => word.extend(block.chunks(depth).map(|row| row.get(index).copied().unwrap_or(0))),
        }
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

    fn interleave(&self, mut words: Vec<Vec<Symbol>>) -> Vec<Symbol> {
        let row = |place| words.iter().map(move |word: &Vec<Symbol>| word[place]);
        let mut block = match words.len() {
            1 => words.swap_remove(0),
            _ => (0..words[0].len()).flat_map(row).collect(),
        };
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
