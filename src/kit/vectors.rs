//! Blocks to send into a core, each with what the model says must come out.

use super::damage::Channel;
use crate::code::{Core, Spec};
use crate::gf::Symbol;
use crate::model::Codec;
use anyhow::Result;
use serde::Serialize;

#[derive(Clone, Default, Serialize)]
pub struct Vector {
    pub sent: Vec<Symbol>,
    pub erased: Vec<usize>,
    /// `None` where the data of a failed codeword is unspecified.
    pub expected: Vec<Option<Symbol>>,
    pub corrected: usize,
    pub failed: Vec<usize>,
    /// Whether tlast comes before the full length.
    #[serde(skip)]
    pub early: bool,
}

pub struct Vectors<'a> {
    spec: &'a Spec,
    core: Core,
    codec: Codec,
    pub channel: Channel<'a>,
}

impl<'a> Vectors<'a> {
    pub fn new(spec: &'a Spec, core: Core, seed: u64) -> Self {
        Self { spec, core, codec: Codec::new(spec), channel: Channel::new(spec, seed) }
    }

    /// The next block. A `ragged` one is shortened or cut off, where that is possible.
    pub fn next(&mut self, ragged: bool) -> Result<Vector> {
        let (spec, depth) = (self.spec, self.spec.interleave);
        let shortened = ragged && spec.variable_length;
        let k =
            if shortened { self.channel.often_extreme(1, spec.code.k()) } else { spec.code.k() };
        let mut vector = Vector {
            sent: self.channel.message(k * depth),
            early: k < spec.code.k(),
            ..Vector::default()
        };
        if self.core == Core::Decoder {
            vector.sent = self.codec.encode(&vector.sent)?;
            for index in 0..depth {
                let damage = self.channel.damage(k + spec.code.r());
                vector.sent[index..]
                    .iter_mut()
                    .step_by(depth)
                    .zip(damage.errors)
                    .for_each(|(symbol, error)| *symbol ^= error);
                vector.erased.extend(damage.erased.iter().map(|place| place * depth + index));
            }
        }
        let beats = vector.sent.len().div_ceil(spec.lanes);
        if ragged && beats > 1 && (!shortened || self.channel.random.usize(..4) == 0) {
            let most = if shortened { spec.code.r().min(beats - 1) } else { beats - 1 };
            let length = self.channel.often_extreme(1, most) * spec.lanes;
            vector.sent.truncate(length);
            vector.erased.retain(|&place| place < length);
            vector.early = true;
        }
        self.predict(vector)
    }

    fn predict(&self, mut vector: Vector) -> Result<Vector> {
        let (spec, code, depth) = (self.spec, &self.spec.code, self.spec.interleave);
        let message = if spec.variable_length { 1 } else { code.k() };
        let least = depth * if self.core == Core::Decoder { message + code.r() } else { message };
        let mut block = vector.sent.clone();
        block.resize(block.len().max(least), 0);
        if self.core == Core::Encoder {
            vector.expected = self.codec.encode(&block)?.into_iter().map(Some).collect();
            return Ok(vector);
        }
        let mut decoded = self.codec.decode(&block, &vector.erased)?;
        if vector.sent.len() < least {
            block.truncate(decoded.symbols.len());
            (decoded.symbols, decoded.corrected, decoded.failed) = (block, 0, (0..depth).collect());
        }
        let specified =
            |place: usize| spec.passthrough() || !decoded.failed.contains(&(place % depth));
        vector.expected = decoded
            .symbols
            .iter()
            .enumerate()
            .map(|(place, &symbol)| specified(place).then_some(symbol))
            .collect();
        Ok(Vector { corrected: decoded.corrected, failed: decoded.failed, ..vector })
    }
}
