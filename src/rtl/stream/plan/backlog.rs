//! How far a decoder's output gearbox can fall behind its input.

use super::DecoderPlan;
use crate::code::Spec;

/// Entries that the output gearbox needs beyond its backlog, for the clocks that a stall takes to act.
const FIFO_SLACK: usize = 6;

impl DecoderPlan {
    /// The entries of the output gearbox's FIFO.
    pub fn backlog(&self, spec: &Spec) -> usize {
        // Short blocks that waited behind a full one are searched at the core's rate, one after another.
        let queued = if self.blocks_queue() { self.beats } else { 0 };
        let lags = self.output_lags(spec).into_iter().scan(0, |least, lag| {
            *least = lag.min(*least);
            Some(lag - *least)
        });
        spec.beats_per_block() - self.beats + queued + lags.max().unwrap_or(0) as usize + FIFO_SLACK
    }

    /// The most clocks that the port needs to empty that FIFO, if there is one.
    pub fn backlog_clocks(&self, spec: &Spec) -> usize {
        let lanes = if self.layout.has_gearboxes { self.layout.lanes } else { 0 };
        (self.backlog(spec) * lanes).div_ceil(spec.lanes)
    }

    /// The clocks that the input must rest after a packet, for the output to make up what it lost in it.
    pub fn packet_pause(&self, spec: &Spec) -> usize {
        self.output_lags(spec).into_iter().fold(0, i64::max) as usize
    }

    /// The clocks that the first beat of an endless packet waits, so that no later one has to.
    /// A block that touches one beat more than the first is complete a clock later.
    pub fn head_start(&self, spec: &Spec) -> usize {
        let (block, lanes) = (spec.interleave * spec.code.n(), spec.lanes);
        let touched = |index: usize| (index * block % lanes + block).div_ceil(lanes);
        let blocks = if spec.no_stall && self.layout.packed { lanes } else { 1 };
        (0..blocks).map(touched).max().unwrap_or(0) - touched(0)
    }

    /// For packets of 1, 2 … blocks, until the pattern has repeated: the output's clocks less the input's.
    /// It loses a clock on each block whose last core beat completes no port beat.
    fn output_lags(&self, spec: &Spec) -> Vec<i64> {
        let (lanes, kept) = (spec.lanes, spec.kept_symbols());
        let mut lost = 0;
        let lag = |blocks: usize| {
            let beats = |rows: usize| spec.beats(blocks * rows) as i64;
            let lag = beats(kept) + lost - beats(spec.code.n());
            lost += i64::from(blocks * kept * spec.interleave % lanes >= self.layout.tail(kept));
            lag
        };
        (1..=if self.layout.packed { 2 * lanes } else { 0 }).map(lag).collect()
    }
}
