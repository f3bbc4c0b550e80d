//! The encoder's stages.

use super::{Division, Layout};
use crate::code::Spec;
use crate::rtl::parts::Pipelining;

/// Entries that the packer's queue needs beyond the core's unevenness, for the clocks that a stall takes to act.
const PACKER_SLACK: usize = 4;

pub struct EncoderPlan {
    /// The block as one long row of symbols: the divider keeps its codewords apart.
    pub layout: Layout,
    /// The beats in which the codewords take turns, each with its own copy of the state.
    pub turns: usize,
    /// Whether the schedule counts symbols, since a block's beats depend on more than where tlast is.
    pub measures: bool,
    pub coder: Coder,
    /// Packed: the clocks that a packet's first beat waits, and the entries of the packer's queue.
    pub head_start: usize,
    pub backlog: usize,
    pub latency: usize,
}

/// How the parity is computed.
#[derive(Clone, Copy)]
pub enum Coder {
    /// The LFSR divider, for a message that ends in a known lane.
    Tapped {
        /// Lanes that the last message beat leaves for parity.
        spare_lanes: usize,
        /// How the data that does not pass through the feedback is summed, if there is any.
        bypass: Option<Pipelining>,
        /// Whether the divider can still hold something when a block starts: in a RAM, which a reset
        /// does not clear, or as parity that was punctured or went out through the spare lanes.
        restarts: bool,
        /// Registers before the divider, and after it. One lane needs none there.
        input_clocks: usize,
        output_clocks: usize,
    },
    /// Long division, for one that may end in any lane.
    Ragged,
    /// First-order dividers in series, for a generator that is chosen at run time.
    Cascade,
}

impl Coder {
    pub fn clocks(self) -> usize {
        match self {
            Self::Tapped { input_clocks, output_clocks, .. } => input_clocks + output_clocks,
            Self::Ragged | Self::Cascade => 1,
        }
    }
}

impl EncoderPlan {
    pub fn new(spec: &Spec) -> Self {
        let (code, depth) = (&spec.code, spec.interleave);
        let (block, message) = (depth * code.n(), depth * code.k());
        let layout = Layout::new(spec.lanes, 1, block, spec.packed);
        let lanes = layout.lanes;
        let turns = if depth.is_multiple_of(lanes) { depth / lanes } else { 1 };
        let measures = spec.variable_parity || (spec.variable_length && lanes * depth > 1);
        let coder = if spec.variable_parity {
            Coder::Cascade
        } else if spec.variable_length && !depth.is_multiple_of(lanes) {
            Coder::Ragged
        } else {
            let division = Division::new(spec, lanes, depth / turns);
            let (spare_lanes, bypassed) = (lanes - layout.tail(message), division.bypassed().len());
            let bypass = (bypassed > 0)
                .then(|| Pipelining::new(division.length() * code.m(), bypassed * code.m()));
            let drained = (layout.beats(block) - layout.beats(message)) * lanes;
            Coder::Tapped {
                spare_lanes,
                bypass,
                restarts: turns > 1 || measures || drained < division.length(),
                input_clocks: bypass.map_or(1, Pipelining::clocks),
                output_clocks: usize::from(lanes > 1) + usize::from(spare_lanes > 0),
            }
        };
        let mut plan = Self {
            layout,
            turns,
            measures,
            coder,
            head_start: 0,
            backlog: 0,
            latency: usize::from(measures) + coder.clocks(),
        };
        if spec.packed {
            // After as many blocks as the port has lanes, the pattern repeats.
            let lags = lags(layout, message, block, spec.lanes + 2);
            let most = lags.iter().copied().max().unwrap_or(0);
            // After a stall, the queue must last through the most that the core can lose from any beat on.
            let losses = lags.iter().scan(lags[0], |least, &lag| {
                *least = lag.min(*least);
                Some(lag - *least)
            });
            plan.head_start = (most - lags[0]) as usize;
            plan.backlog = losses.max().unwrap_or(0) as usize + PACKER_SLACK;
            // The input register comes before the unpacker.
            plan.latency +=
                1 + layout.unpacker_clocks(Some(message)) + most as usize + layout.packer_clocks();
        }
        plan
    }

    pub fn division<'a>(&self, spec: &'a Spec) -> Division<'a> {
        Division::new(spec, self.layout.lanes, spec.interleave / self.turns)
    }
}

/// For each core beat of a long packet: the clock in which the unpacker lets it go, less the port
/// beat that needs it. The unpacker stands still while the core gives parity.
fn lags(layout: Layout, message: usize, block: usize, blocks: usize) -> Vec<i64> {
    let (port, mut lags) = (layout.port_lanes, Vec::new());
    let (mut clock, mut level) = (0, 0);
    for first in (0..blocks).map(|index| index * block) {
        for done in (0..block).step_by(layout.lanes) {
            let need = message.saturating_sub(done).min(layout.lanes);
            loop {
                clock += 1;
                level += if need > 0 && level < layout.lanes { port } else { 0 };
                if level >= need {
                    break;
                }
            }
            level -= need;
            lags.push(clock - 1 - ((first + done) / port) as i64);
        }
    }
    lags
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_packed_encoder_never_falls_further_behind_than_its_plan_has_seen() {
        for (block, message) in
            (2..48).flat_map(|block| (1..block).map(move |message| (block, message)))
        {
            for port in 1..=message {
                let layout = Layout::new(port, 1, block, true);
                let worst = |blocks| lags(layout, message, block, blocks).into_iter().max();
                assert_eq!(worst(port + 2), worst(4 * port + 8), "{block} {message} {port}");
            }
        }
    }
}
