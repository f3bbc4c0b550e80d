//! Blocks put into packets, with their `tlast` in the right place or a wrong one.

use crate::code::{Core, Spec};
use crate::testbench::vectors::{Vector, Vectors};
use anyhow::Result;

/// Blocks in a packet of mixed traffic, at most.
const LONGEST_PACKET: usize = 5;
/// Beats by which the `tlast` of [`Traffic::Late`] is late.
const LATE_BEATS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Traffic {
    /// Full blocks, which form one packet if the core is packed.
    Full,
    /// The same with `tlast` tied low.
    Unframed,
    /// Blocks and packets of every length that the core takes.
    Mixed,
    /// A full block, and behind it the shortest ones for which the decoder is gapless.
    Shortest,
    /// Mixed traffic in which two packets of three have their `tlast` misplaced.
    Misframed,
    /// Full blocks, of which half are cut short, in runs of any length.
    Slipping,
    /// Zeros that end at once. They would decode, so only the framing can fail them.
    Early,
    /// Zeros whose `tlast` comes late.
    Late,
}

/// Where a packet's `tlast` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Right,
    Early,
    Missing,
    /// By this many beats.
    Late(usize),
}

/// One block, unless the core is packed.
pub struct Packet {
    pub blocks: Vec<Vector>,
    pub ending: Ending,
    /// Whether its last block has the full length.
    pub full: bool,
}

pub struct Source<'a> {
    spec: &'a Spec,
    /// Whether the core insists on `tlast`.
    strict: bool,
    pub vectors: Vectors<'a>,
}

impl<'a> Source<'a> {
    pub fn new(spec: &'a Spec, core: Core, seed: u64) -> Self {
        let strict = spec.strict_tlast && core == Core::Decoder;
        Self { spec, strict, vectors: Vectors::new(spec, core, seed) }
    }

    pub fn packets(&mut self, traffic: Traffic, mut blocks: usize) -> Result<Vec<Packet>> {
        let mut packets = Vec::new();
        while blocks > 0 {
            let size = match traffic {
                _ if !self.spec.packed => 1,
                Traffic::Full | Traffic::Unframed => blocks,
                Traffic::Early => 1,
                _ => self.vectors.channel.random.usize(1..=blocks.min(LONGEST_PACKET)),
            };
            packets.push(self.packet(traffic, packets.len(), size)?);
            blocks -= size;
        }
        Ok(packets)
    }

    /// The packets for `blocks` that are given, each with its `tlast` in the right place.
    pub fn packets_of(&mut self, mut blocks: Vec<Vector>) -> Result<Vec<Packet>> {
        if self.spec.is_endless() {
            // The first of these fills the last beat out, and the source stops within the second.
            for _ in 0..2 {
                let zeros = blank(self.vectors.full()?);
                blocks.push(self.vectors.predict(zeros, false)?);
            }
            return Ok(vec![Packet { blocks, ending: Ending::Missing, full: true }]);
        } else if self.spec.packed {
            return Ok(vec![Packet { blocks, ending: Ending::Right, full: true }]);
        }
        let packet = |block: Vector| {
            let full = block.sent.len() == self.vectors.full_length(block.parity);
            Packet { blocks: vec![block], ending: Ending::Right, full }
        };
        Ok(blocks.into_iter().map(packet).collect())
    }

    fn packet(&mut self, traffic: Traffic, number: usize, size: usize) -> Result<Packet> {
        let mut blocks = (1..size).map(|_| self.vectors.full()).collect::<Result<Vec<_>>>()?;
        let lane = blocks.iter().map(|block| block.sent.len()).sum::<usize>() % self.spec.lanes;
        let (last, ending) = match traffic {
            Traffic::Unframed => (self.vectors.full()?, Ending::Missing),
            Traffic::Early => {
                let block = blank(self.vectors.full()?);
                self.cut(block, lane, true)?
            }
            Traffic::Late => {
                let block = blank(self.vectors.full()?);
                (self.vectors.predict(block, true)?, Ending::Late(LATE_BEATS))
            }
            Traffic::Slipping if self.vectors.channel.random.bool() => {
                let block = self.vectors.full()?;
                self.cut(block, lane, false)?
            }
            // Every third is whole, to show that it is unharmed.
            Traffic::Misframed if number % 3 != 2 => self.misframed(lane)?,
            Traffic::Mixed | Traffic::Misframed => (self.any_length()?, Ending::Right),
            Traffic::Shortest if number > 0 => (self.shortest()?, Ending::Right),
            Traffic::Full | Traffic::Shortest | Traffic::Slipping => {
                (self.vectors.full()?, Ending::Right)
            }
        };
        let full = last.sent.len() == self.vectors.full_length(last.parity);
        blocks.push(last);
        Ok(Packet { blocks, ending, full })
    }

    fn any_length(&mut self) -> Result<Vector> {
        let spec = self.spec;
        self.vectors.of_length(|channel, r| match channel.random.usize(..6) {
            _ if !spec.variable_length => spec.code.n(),
            0 => spec.min_length,
            _ => channel.often_extreme(r + 1, spec.code.n()),
        })
    }

    fn shortest(&mut self) -> Result<Vector> {
        let (least, n) = (self.spec.min_length, self.spec.code.n());
        self.vectors.of_length(|_, r| if least < n { least } else { r + 1 })
    }

    fn misframed(&mut self, lane: usize) -> Result<(Vector, Ending)> {
        let channel = &mut self.vectors.channel;
        let late = channel.often_extreme(1, self.spec.beats_per_block() + 3);
        let (overruns, zeros) = (channel.random.usize(..3) == 0, channel.random.usize(..3) == 0);
        let block = if overruns { self.vectors.full()? } else { self.any_length()? };
        let block = if zeros { blank(block) } else { block };
        Ok(match overruns && !self.spec.packed {
            true if self.strict => (self.vectors.predict(block, true)?, Ending::Late(late)),
            true => (self.vectors.predict(block, false)?, Ending::Missing),
            false => self.cut(block, lane, false)?,
        })
    }

    /// Cuts off a block that starts in `lane`, if it is long enough for that.
    fn cut(&mut self, mut block: Vector, lane: usize, at_once: bool) -> Result<(Vector, Ending)> {
        // Without tkeep a cut falls at the end of a beat, and of one in which no other block ends.
        let step = if self.spec.variable_length { 1 } else { self.spec.lanes };
        let first = step + (step - lane) % step;
        let Some(room) = block.sent.len().checked_sub(first + 1) else {
            return Ok((self.vectors.predict(block, false)?, Ending::Right));
        };
        let steps = if at_once { 0 } else { self.vectors.channel.often_extreme(0, room / step) };
        let length = first + steps * step;
        block.sent.truncate(length);
        block.erased.retain(|&place| place < length);
        Ok((self.vectors.predict(block, false)?, Ending::Early))
    }
}

fn blank(block: Vector) -> Vector {
    Vector { sent: vec![0; block.sent.len()], parity: block.parity, ..Vector::default() }
}
