//! How the encoder is built.

use super::{Division, Gearing, Layout};
use crate::code::{Optimize, Spec};
use crate::rtl::parts::Pipelining;

/// Entries that the output gearbox needs beyond the core's unevenness, for the clocks that a stall takes to act.
const FIFO_SLACK: usize = 4;
/// Up to this many bits of feedback, as in one lane of any code, the divider's loop is shallow enough.
const SHALLOW_LOOP_BITS: usize = 16;

pub struct EncoderPlan {
    /// The block as one long row of symbols: the divider keeps its codewords apart.
    pub layout: Layout,
    /// The time slots of the codewords, each with its own copy of the state.
    pub slots: usize,
    /// Whether the schedule counts symbols, since a block's beats depend on more than where tlast is.
    pub counts_symbols: bool,
    pub method: Method,
    pub packing: Option<Packing>,
}

/// How the parity is computed.
#[derive(Clone, Copy)]
pub enum Method {
    /// The LFSR divider, for a message that ends in a known lane.
    Lfsr(Lfsr),
    /// For one that may end in any lane.
    LongDivision,
    /// First-order dividers in series, for a generator that is chosen at run time.
    Cascade,
}

#[derive(Clone, Copy)]
pub struct Lfsr {
    /// Lanes that the last message beat leaves for parity.
    pub spare_lanes: usize,
    /// Whether beats of parity alone follow.
    pub drains: bool,
    /// How the data that does not pass through the feedback is summed, if there is any.
    pub bypass: Option<Pipelining>,
    /// Whether the divider can still hold something when a block starts: in a RAM, which a reset does
    /// not clear, from a block that was cut short, or as parity that was punctured or left in the spare lanes.
    pub restarts: bool,
    pub form: Loop,
}

/// The form of the divider's loop. All but the plain one find the remainder outside it, some clocks later.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Loop {
    Plain,
    /// The feedback takes two steps to arrive, so that the loop has a further register.
    LookAhead,
    /// The loop of a single lane, between the two matrices of Derby's transform.
    Companion {
        input: Pipelining,
        output: Pipelining,
    },
}

impl Loop {
    fn new(spec: &Spec, division: &Division) -> Self {
        let (m, lanes, length) = (spec.code.m(), division.lanes(), division.length());
        if spec.optimize != Optimize::Clock || division.loop_bits() <= SHALLOW_LOOP_BITS {
            Self::Plain
        } else if 2 * lanes >= length {
            // It is faster than looking ahead, and from here on its matrices are at most half as large again.
            let pipelining = |symbols| Pipelining::for_clock_rate(length * m, symbols * m);
            Self::Companion { input: pipelining(lanes), output: pipelining(length) }
        } else if spec.code.extend() == 0 {
            Self::LookAhead
        } else {
            // Extension symbols do not just shift from one step to the next, as looking ahead needs.
            Self::Plain
        }
    }
}

/// The gearboxes for packed blocks.
#[derive(Clone, Copy)]
pub struct Packing {
    pub input: Gearing,
    pub output: Gearing,
    /// The clocks until the input holds the core's first beat, and those that this beat then waits.
    pub filling: usize,
    pub head_start: usize,
    pub fifo_depth: usize,
}

impl EncoderPlan {
    pub fn new(spec: &Spec) -> Self {
        let (code, depth, layout) = (&spec.code, spec.interleave, Layout::of(spec, 1));
        let (block, message, lanes) = (depth * code.n(), depth * code.k(), layout.lanes);
        let slots = if depth.is_multiple_of(lanes) { depth / lanes } else { 1 };
        let counts_symbols = spec.variable_parity || (spec.variable_length && lanes * depth > 1);
        let method = if spec.variable_parity {
            Method::Cascade
        } else if spec.variable_length && !depth.is_multiple_of(lanes) {
            Method::LongDivision
        } else {
            let division = Division::new(spec, lanes, depth / slots);
            let (state, bypassed) = (division.length(), division.bypassed().len());
            let drained = (layout.beats(block) - layout.beats(message)) * lanes;
            let form = Loop::new(spec, &division);
            let has_bypass = bypassed > 0 && !matches!(form, Loop::Companion { .. });
            Method::Lfsr(Lfsr {
                form,
                spare_lanes: lanes - layout.tail(message),
                drains: drained > 0,
                bypass: has_bypass.then(|| Pipelining::new(state * code.m(), bypassed * code.m())),
                restarts: form == Loop::Plain
                    && (slots > 1
                        || counts_symbols
                        || spec.drops_short_blocks()
                        || drained < state),
            })
        };
        let taken = if spec.no_stall { block } else { message };
        let packing = layout.packed.then(|| Packing::new(layout, taken, block, spec.no_stall));
        Self { layout, slots, counts_symbols, method, packing }
    }

    pub fn division<'a>(&self, spec: &'a Spec) -> Division<'a> {
        Division::new(spec, self.layout.lanes, spec.interleave / self.slots)
    }
}

impl Packing {
    /// Of each `block` the input has `taken` symbols. A packet that `is_endless` resumes at any beat.
    fn new(layout: Layout, taken: usize, block: usize, is_endless: bool) -> Self {
        // After as many blocks as the port has lanes, the pattern repeats.
        let lags = lags(layout, taken, block, layout.port_lanes + 2);
        let most = lags.iter().copied().max().unwrap_or(0);
        // After a stall, the FIFO must last through the most that the core can lose from any beat on.
        let losses = lags.iter().scan(lags[0], |least, &lag| {
            *least = lag.min(*least);
            Some(lag - *least)
        });
        let loss = losses.max().unwrap_or(0) as usize;
        let head_start = if is_endless { loss } else { (most - lags[0]) as usize };
        Self {
            input: layout.gearing(taken, true),
            output: layout.gearing(block, true),
            filling: lags[0] as usize,
            head_start,
            fifo_depth: loss + FIFO_SLACK,
        }
    }
}

/// For each core beat of a long packet: the clock in which the input gearbox lets it go, less the port
/// beat that needs it. The input gearbox stands still while the core gives parity.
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
