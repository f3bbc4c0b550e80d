//! The user's own blocks for a bench, and what the bench then tells of the core's answer.

use super::vectors::{Vector, Vectors};
use crate::code::{Core, Spec};
use crate::gf::Symbol;
use crate::rtl::parts::{Bus, Probe, Signal};
use crate::rtl::ports::Ports;
use anyhow::Result;

/// How a bench's line starts that has the `tdata` of a beat out, in binary.
pub const GIVEN: &str = "given ";
/// And one with a clock's number and the value of each of [`Recording::waves`], whenever any has changed.
pub const SAMPLE: &str = "sample ";

pub struct Recording {
    pub core: Core,
    pub(super) vectors: Vec<Vector>,
    /// What is sampled for a waveform: nothing, or the ports and some wires within the core.
    pub(super) ports: Vec<Probe>,
    pub(super) probes: Vec<Probe>,
}

impl Recording {
    /// Each block has its symbols, and the places that are erased. All have this `parity`.
    pub fn new(
        spec: &Spec,
        core: Core,
        parity: usize,
        blocks: Vec<(Vec<Symbol>, Vec<usize>)>,
    ) -> Result<Self> {
        let mut source = Vectors::new(spec, core, 0);
        let predict = |(mut sent, erased): (Vec<_>, _)| {
            if core == Core::Encoder && spec.no_stall {
                sent.resize(spec.interleave * spec.code.n(), 0);
            }
            source.predict(Vector { sent, erased, parity, ..Vector::default() }, false)
        };
        let vectors = blocks.into_iter().map(predict).collect::<Result<_>>()?;
        Ok(Self { core, vectors, ports: Vec::new(), probes: Vec::new() })
    }

    /// Samples the ports, and these `probes`.
    #[must_use]
    pub fn with_waves(self, spec: &Spec, probes: Vec<Probe>) -> Self {
        let ports = Ports::new(spec, self.core).list.into_iter().filter(|port| port.name != "clk");
        let ports = ports.map(|port| Probe { path: port.name.clone(), signal: port.signal });
        Self { ports: ports.collect(), probes, ..self }
    }

    /// The signals of a sample, in order. One from a wrapped core ends after the ports.
    pub fn waves(&self) -> Vec<Signal> {
        self.ports.iter().chain(&self.probes).map(|it| it.signal.clone()).collect()
    }

    /// The bus of all that is sampled, and one bit more.
    pub(super) fn sampled(&self) -> Bus {
        Bus::bits(1 + Signal::joint_bus(&self.waves()).width())
    }

    pub fn blocks(&self) -> usize {
        self.vectors.len()
    }

    /// The blocks that the model fails.
    pub fn failures(&self) -> usize {
        self.vectors.iter().filter(|vector| !vector.failed.is_empty()).count()
    }

    /// The whole blocks in the `beats` that the core gave. A failed codeword stands as it was received.
    pub fn answers(&self, spec: &Spec, beats: &[String]) -> Vec<Vec<Symbol>> {
        let m = spec.code.m();
        let width = if spec.byte_aligned { m.next_multiple_of(8) } else { m };
        let symbol =
            |bits: &[u8]| bits.iter().fold(0, |sum, &bit| sum << 1 | Symbol::from(bit == b'1'));
        let symbols: Vec<_> =
            beats.iter().flat_map(|beat| beat.as_bytes().rchunks(width)).map(symbol).collect();

        let (mut start, mut answers) = (0, Vec::new());
        for Vector { sent, expected, .. } in &self.vectors {
            let Some(given) = symbols.get(start..start + expected.len()) else { break };
            let chosen = |(place, &symbol): (usize, &Symbol)| match expected[place] {
                Some(_) => symbol,
                None => sent.get(place).copied().unwrap_or(0),
            };
            answers.push(given.iter().enumerate().map(chosen).collect());
            start += expected.len().next_multiple_of(if spec.packed { 1 } else { spec.lanes });
        }
        answers
    }
}
