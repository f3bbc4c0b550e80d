//! How much is simulated.

use super::Timing;
use crate::code::Spec;
use anyhow::{Result, ensure};

const USUAL_BLOCKS: usize = 96;
const USUAL_SYMBOLS: usize = 25_000;
/// Some faults show in only one codeword out of 2^m. Short blocks are cheap enough to send so many
/// for each element of the field, within this many symbols.
const BLOCKS_FOR_EACH_ELEMENT: usize = 4;
const SHORT_BLOCKS_SYMBOLS: usize = 4000;
const USUAL_CLOCKS: usize = 400_000;
/// The clocks for a block beyond which a decoder gets only a few scenarios, unless `--blocks` is given.
const LONGEST_THOROUGH_PERIOD: usize = 50_000;
/// The symbols that one core may be sent, since the vectors are held in memory here and in the simulator.
pub const MOST_SYMBOLS: usize = 1 << 25;

#[derive(Clone, Copy, clap::Args)]
pub struct Effort {
    /// Blocks to send back to back; most other scenarios send a sixteenth as many, and at least two
    /// (default: 96; fewer for long blocks and slow decoders, more for short blocks in a large field)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub blocks: Option<u32>,
    /// Seed of the messages, the damage and the stalls
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub seed: u64,
}

impl Effort {
    /// Blocks in the back-to-back scenario. The rate cannot be timed on fewer than two.
    pub fn main_blocks(self, spec: &Spec, timing: Timing) -> usize {
        let block = spec.code.n() * spec.interleave;
        let plain = (USUAL_SYMBOLS / block).min(USUAL_BLOCKS);
        let short = (SHORT_BLOCKS_SYMBOLS / block).min(BLOCKS_FOR_EACH_ELEMENT << spec.code.m());
        let usual = timing.blocks_within(USUAL_CLOCKS, plain.max(short)).max(4);
        self.blocks.map_or(usual, |blocks| blocks as usize).max(2)
    }

    /// Whether the core is too slow for the whole list of scenarios.
    pub fn is_brief(self, timing: Timing) -> bool {
        self.blocks.is_none() && timing.is_slower_than(LONGEST_THOROUGH_PERIOD)
    }

    /// Refuses a test of `blocks` blocks that would not fit in memory.
    pub fn ensure_room(self, spec: &Spec, blocks: usize) -> Result<()> {
        let most = MOST_SYMBOLS / (spec.code.n() * spec.interleave);
        let cure = match self.blocks {
            Some(blocks) if blocks > 2 => {
                "--blocks is too large; run again with other --seed values instead"
            }
            _ => "test a shorter --n or a shallower --interleave",
        };
        ensure!(
            blocks <= most,
            "the tests take {blocks} blocks, but only {most} of this code fit in memory; {cure}"
        );
        Ok(())
    }
}
