//! The rules of timing, as bounds on the clocks between two beats.

use crate::code::{Core, Spec};
use crate::testbench::Timing;
use std::ops::{Range, RangeInclusive};

/// A beat, by its number in the file of inputs or of outputs.
#[derive(Clone, Copy)]
pub enum Beat {
    In(usize),
    Out(usize),
}

#[derive(Clone, Copy)]
pub enum Rule {
    Latency,
    BlockRate,
    TransitTime,
    LineRate,
}

impl Rule {
    /// In the order of the variants.
    pub const NAMES: [&str; 4] = [
        "the latency",
        "the time from one block to the next",
        "the time from a block's first beat in to its last out",
        "the time from a packet's first beat to its last",
    ];
}

pub struct Deadline {
    /// The packet that it is about, from 1.
    pub packet: usize,
    pub rule: Rule,
    pub from: Beat,
    pub to: Beat,
    pub clocks: RangeInclusive<usize>,
}

/// The beats of one packet.
pub struct Span {
    pub inputs: Range<usize>,
    pub outputs: Range<usize>,
    pub full: bool,
}

/// For packets that are offered back to back to an idle core, whose output is always ready.
pub fn deadlines(spec: &Spec, core: Core, timing: Timing, packets: &[Span]) -> Vec<Deadline> {
    use Beat::{In, Out};
    let (mut all, Timing { latency, period, is_bound }) = (Vec::new(), timing);
    let all_full = packets.iter().all(|packet| packet.full);
    for (number, Span { inputs, outputs, .. }) in packets.iter().enumerate() {
        let (first_in, first_out) = (In(inputs.start), Out(outputs.start));
        let (last_in, last_out) = (In(inputs.end - 1), Out(outputs.end - 1));
        let mut demand = |rule, from, to, clocks| {
            all.push(Deadline { packet: number + 1, rule, from, to, clocks })
        };
        let is_followed = number + 1 < packets.len();
        if number == 0 && packets[0].full {
            let least = if is_bound { 0 } else { latency };
            demand(Rule::Latency, first_in, first_out, least..=latency);
        }
        let feeds_a_line = match core {
            Core::Encoder => spec.packed || spec.no_stall,
            _ => spec.no_stall && spec.keep_parity,
        };
        if feeds_a_line {
            demand(Rule::LineRate, first_out, last_out, 0..=outputs.len() - 1);
        }
        match core {
            Core::Decoder if spec.packed => {
                demand(Rule::LineRate, first_in, last_in, 0..=inputs.len() - 1);
            }
            Core::Encoder if is_followed => {
                demand(Rule::BlockRate, first_out, Out(outputs.end), 0..=outputs.len());
            }
            Core::Decoder => {
                let gapless = inputs.len().max(spec.beats(spec.min_length));
                let allowed = if is_bound { period } else { gapless };
                if is_followed {
                    demand(Rule::BlockRate, first_in, In(inputs.end), 0..=allowed);
                }
                if is_followed && all_full && !is_bound {
                    demand(Rule::BlockRate, first_out, Out(outputs.end), period..=period);
                }
                if spec.variable_length {
                    demand(Rule::TransitTime, first_in, last_out, 0..=latency + allowed);
                }
            }
            _ => {}
        }
    }
    all
}
