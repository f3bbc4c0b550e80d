//! The encoder: a block counter around the divider.

use super::parts::{Bus, Counter, Delay, Divider, LinearMap, Signal, Skid};
use super::plan::EncoderPlan;
use super::ports::Ports;
use crate::code::{Core, Spec};
use askama::Template;

#[derive(Template)]
#[template(path = "encoder/encoder.v", escape = "none")]
pub struct Encoder<'a> {
    spec: &'a Spec,
    ports: Ports,
    beat: Bus,
    counter: Counter,
    skew: Option<Skew>,
    /// The lanes beyond r, summed ahead of the divider's loop, and the delay that waits for them.
    bypass: Option<(LinearMap, Delay)>,
    /// What stands before the name of a signal when it reaches the divider.
    late: &'static str,
    /// The name of the beat that the divider reads.
    dividend: &'static str,
    /// Whether every lane of the output passes through the divider, in its own place.
    in_step: bool,
    divider: Divider,
    skid: Skid,
}

/// The part-selects of a code whose message does not end with a beat.
struct Skew {
    spare: Bus,
    /// The lanes that the last message beat uses, and the others.
    used_lanes: String,
    spare_lanes: String,
    /// The parity that has not gone into the spare lanes of the beat before.
    later_parity: String,
}

impl<'a> Encoder<'a> {
    pub fn new(spec: &'a Spec, plan: &EncoderPlan) -> Self {
        let ports = Ports::new(spec, Core::Encoder);
        let (beat, r) = (ports.symbols, spec.code.r());
        let (beats, message_beats) = (spec.clocks_per_block(), spec.beats(spec.code.k()));
        let mut counter = Counter::new("beat", beats, "step")
            .flag("message", 0..message_beats)
            .flag("message_end", message_beats - 1..message_beats)
            .last("last");
        if plan.restarts {
            counter = counter.flag("first", 0..spec.interleave);
        }
        if spec.variable_length {
            counter = counter.jump("accepting_q && s_axis_tlast", message_beats);
        }
        let used = beat.count - plan.spare_lanes;
        let skew = (plan.spare_lanes > 0).then(|| Skew {
            spare: Bus::new(plan.spare_lanes, beat.unit),
            used_lanes: beat.span(0..used),
            spare_lanes: beat.span(used..beat.count),
            later_parity: beat.span(plan.spare_lanes..beat.count),
        });
        let dividend = if skew.is_some() { "aligned" } else { "data" };
        let divider = Divider::new(spec, &ports.module, plan.restarts);
        let bypass = plan.bypass.map(|pipelining| {
            let shares = Divider::lane_shares(spec, r..beat.count);
            let purpose = "The remainder left by the lanes that need no feedback";
            let map = LinearMap::new("bypass", purpose, &shares, (dividend, beat, r), pipelining);
            let mut signals = ["step", "message", "last"].map(Signal::flag).to_vec();
            signals.extend(plan.restarts.then(|| Signal::flag("first")));
            signals.push(Signal::new("data", beat));
            if skew.is_some() {
                signals.extend([Signal::flag("message_end"), Signal::new("aligned", divider.fed)]);
            }
            let source = |signal: &Signal| match signal.name.as_str() {
                "aligned" => format!("aligned{}", divider.fed),
                name => name.into(),
            };
            let wait = Delay::new("wait", pipelining.clocks(), "run").cleared();
            (
                map,
                signals.iter().fold(wait, |wait, signal| {
                    wait.carry(source(signal), signal.prefixed("late_"))
                }),
            )
        });
        Self {
            spec,
            beat,
            counter,
            in_step: skew.is_none() && bypass.is_none(),
            skew,
            late: if bypass.is_some() { "late_" } else { "" },
            dividend,
            bypass,
            divider,
            skid: Skid::new(&ports.module, Bus::bits(beat.width() + 1)),
            ports,
        }
    }
}
