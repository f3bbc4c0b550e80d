//! The traffic that a testbench plays: which blocks, under which gaps, stalls and resets.

use crate::code::Spec;
use fastrand::Rng;

/// How much is simulated.
#[derive(Clone, Copy, clap::Args)]
pub struct Effort {
    /// Blocks to send back to back; each other scenario sends a sixteenth as many, and at least two
    /// (default: 96, or fewer for long blocks)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub blocks: Option<u32>,
    /// Seed of the messages, the damage and the stalls
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub seed: u64,
}

const USUAL_BLOCKS: usize = 96;
const USUAL_SYMBOLS: usize = 25_000;

#[derive(Clone)]
pub struct Scenario {
    pub name: String,
    pub blocks: usize,
    /// The chances in 100 that the source offers a beat, and that the sink takes one.
    pub valid: usize,
    /// At 0 the sink waits to see tvalid before it raises tready.
    pub ready: usize,
    /// The sink stops altogether for this many clocks, then runs for as many.
    pub pause: usize,
    /// The clock at which a reset ends the scenario, or 0.
    pub reset_at: usize,
    pub tlast: bool,
    pub ragged: bool,
    /// Whether latency and block rate are checked.
    pub timed: bool,
    /// Whether the core is then left idle, and must stay silent.
    pub drains: bool,
}

impl Effort {
    /// Blocks in the back-to-back scenario. The rate cannot be timed on fewer than two.
    fn main_blocks(self, spec: &Spec) -> usize {
        let usual = (USUAL_SYMBOLS / (spec.code.n() * spec.interleave)).clamp(4, USUAL_BLOCKS);
        self.blocks.map_or(usual, |blocks| blocks as usize).max(2)
    }

    pub fn scenarios(self, spec: &Spec, latency: usize) -> Vec<Scenario> {
        let (main, period) = (self.main_blocks(spec), spec.clocks_per_block());
        let few = (main / 16).max(2);
        // Enough blocks to keep every stage busy at once.
        let filling = latency / period + 2;
        let plain = |name: &str| Scenario {
            name: name.into(),
            blocks: few,
            valid: 100,
            ready: 100,
            pause: 0,
            reset_at: 0,
            tlast: true,
            ragged: false,
            timed: false,
            drains: false,
        };
        let mut all = vec![
            Scenario { blocks: main, timed: true, drains: true, ..plain("back to back") },
            Scenario { tlast: false, timed: true, ..plain("tlast tied low") },
            Scenario { blocks: 2 * few, ragged: true, ..plain("early tlast") },
            Scenario {
                blocks: 2 * few,
                ragged: true,
                valid: 80,
                ready: 70,
                ..plain("early tlast with gaps and stalls")
            },
            Scenario {
                blocks: few.max(filling),
                pause: latency + period + 3,
                ..plain("long stalls")
            },
            Scenario { ready: 0, ..plain("sink waits for tvalid") },
        ];
        for (valid, ready) in [(100, 60), (60, 100), (85, 85), (90, 35), (35, 90), (50, 50)] {
            all.push(Scenario {
                valid,
                ready,
                ..plain(&format!("source {valid}%, sink {ready}%"))
            });
        }
        // Resets are spread over the time that a block takes to pass through.
        let (mut random, resets) = (Rng::with_seed(self.seed), few.min(24));
        for index in 0..resets {
            let span = latency + period;
            let reset_at = 1 + (index * span + random.usize(..span)) / resets;
            let (ragged, ready) = (index % 3 == 2, if index % 2 == 0 { 100 } else { 60 });
            all.push(Scenario {
                blocks: filling,
                reset_at,
                ragged,
                ready,
                ..plain("reset in mid-block")
            });
            all.push(Scenario { blocks: 1, timed: true, drains: true, ..plain("after a reset") });
        }
        all
    }
}
