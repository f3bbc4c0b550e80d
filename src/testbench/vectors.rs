//! Blocks to send into a core, each with what the model says must come out.

use super::damage::Channel;
use crate::code::{Core, Spec};
use crate::gf::Symbol;
use crate::model::Codec;
use anyhow::Result;

#[derive(Clone, Default)]
pub struct Vector {
    pub sent: Vec<Symbol>,
    pub erased: Vec<usize>,
    /// The block's r.
    pub parity: usize,
    /// `None` where the data of a failed codeword is unspecified.
    pub expected: Vec<Option<Symbol>>,
    /// The decoder's error mask, in the shape of `expected`.
    pub changes: Vec<Option<Symbol>>,
    pub corrected: usize,
    pub failed: Vec<usize>,
    /// For a histogram: the symbols changed in each codeword, or `None` if it failed.
    pub word_changes: Vec<Option<usize>>,
}

impl Vector {
    pub fn is_dropped(&self) -> bool {
        self.expected.is_empty()
    }
}

pub struct Vectors<'a> {
    spec: &'a Spec,
    core: Core,
    /// The model for the r that was last in use.
    codec: (usize, Codec),
    pub channel: Channel<'a>,
}

impl<'a> Vectors<'a> {
    pub fn new(spec: &'a Spec, core: Core, seed: u64) -> Self {
        let codec = (spec.code.r(), Codec::new(spec));
        Self { spec, core, codec, channel: Channel::new(spec, seed) }
    }

    /// The next block of full length.
    pub fn full(&mut self) -> Result<Vector> {
        self.of_length(|_, _| usize::MAX)
    }

    /// The next block, whose codewords are as long as `length` says for its r, but at most n.
    pub fn of_length(&mut self, length: impl Fn(&mut Channel, usize) -> usize) -> Result<Vector> {
        let (spec, depth, most) = (self.spec, self.spec.interleave, self.spec.code.r());
        let parity = if spec.variable_parity { self.channel.often_extreme(1, most) } else { most };
        let n = length(&mut self.channel, parity).min(spec.code.n());
        let sent = self.channel.message((n - parity) * depth);
        let mut vector = Vector { sent, parity, ..Vector::default() };
        if self.core == Core::Decoder {
            vector.sent = self.codec(parity).encode(&vector.sent)?;
            for index in 0..depth {
                let damage = self.channel.damage(n, parity)?;
                let symbols = vector.sent[index..].iter_mut().step_by(depth);
                symbols.zip(damage.errors).for_each(|(symbol, error)| *symbol ^= error);
                vector.erased.extend(damage.erased.iter().map(|place| place * depth + index));
            }
        } else if spec.no_stall {
            let mask = ((1u32 << spec.code.m()) - 1) as Symbol;
            let junk = |_| self.channel.random.u32(..) as Symbol & mask;
            vector.sent.extend((0..parity * depth).map(junk));
        }
        self.predict(vector, false)
    }

    /// Symbols in a block of full length that has `parity` parity symbols in each codeword.
    pub fn full_length(&self, parity: usize) -> usize {
        let unsent = if self.core == Core::Encoder && !self.spec.no_stall { parity } else { 0 };
        (self.spec.code.n() - unsent) * self.spec.interleave
    }

    fn codec(&mut self, parity: usize) -> &Codec {
        if self.codec.0 != parity {
            self.codec = (parity, Codec::new(&self.spec.with_parity(parity)));
        }
        &self.codec.1
    }

    /// Fills in what must come out. A block that is too short is completed with zeros; the decoder
    /// fails such a one, and one that is `misframed` in another way. A core that cannot stall
    /// has no time for that: its decoder drops the block, and its encoder gives as much as it took.
    pub fn predict(&mut self, mut vector: Vector, misframed: bool) -> Result<Vector> {
        let (spec, depth, decodes) = (self.spec, self.spec.interleave, self.core == Core::Decoder);
        let least = match spec.variable_length {
            true => depth * if decodes { vector.parity + 1 } else { 1 },
            false => self.full_length(vector.parity),
        };
        if spec.no_stall && vector.sent.len() < least {
            let expected = vec![None; if decodes { 0 } else { vector.sent.len() }];
            return Ok(Vector {
                sent: vector.sent,
                erased: vector.erased,
                parity: vector.parity,
                expected,
                ..Vector::default()
            });
        }
        let mut block = vector.sent.clone();
        block.resize(block.len().max(least).next_multiple_of(depth), 0);
        let codec = self.codec(vector.parity);
        if !decodes {
            if spec.no_stall {
                block.truncate(spec.code.k() * depth);
            }
            vector.expected = codec.encode(&block)?.into_iter().map(Some).collect();
            return Ok(vector);
        }
        let mut decoded = codec.decode(&block, &vector.erased)?;
        if misframed || vector.sent.len() < block.len() {
            decoded.symbols = block[..decoded.symbols.len()].to_vec();
            (decoded.corrected, decoded.failed) = (0, (0..depth).collect());
        }
        if spec.histogram > 0 {
            let nearest = match spec.keep_parity {
                true => decoded.symbols.clone(),
                false => codec.encode(&decoded.symbols)?,
            };
            let changes = |word: usize| {
                let places = (word..block.len()).step_by(depth);
                let changed = places.filter(|&place| nearest[place] != block[place]);
                (!decoded.failed.contains(&word)).then(|| changed.count())
            };
            vector.word_changes = (0..depth).map(changes).collect();
        }
        let specified = |(place, &symbol): (usize, &Symbol)| {
            (spec.passthrough() || !decoded.failed.contains(&(place % depth))).then_some(symbol)
        };
        vector.expected = decoded.symbols.iter().enumerate().map(specified).collect();
        let pairs = vector.expected.iter().zip(block);
        vector.changes = pairs.map(|(given, taken)| given.map(|given| given ^ taken)).collect();
        Ok(Vector { corrected: decoded.corrected, failed: decoded.failed, ..vector })
    }
}
