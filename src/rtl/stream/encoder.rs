//! The encoder: a block counter around the divider.

use super::plan::EncoderPlan;
use crate::code::{Core, Spec};
use crate::rtl::parts::{Bus, Counter, Delay, Divider, LinearMap, Signal, Skid};
use crate::rtl::ports::Ports;
use askama::Template;

#[derive(Template)]
#[template(path = "encoder/encoder.v", escape = "none")]
pub struct Encoder<'a> {
    spec: &'a Spec,
    ports: Ports,
    beat: Bus,
    counter: Counter,
    skew: Option<Skew>,
    /// The share of the lanes beyond r, summed ahead of the divider's loop.
    bypass: Option<LinearMap>,
    /// The input register, and any further stages that wait for the bypass.
    beat_wait: Delay,
    /// All but the last of those stages, for the flags that the divider's controls are made from.
    control_wait: Delay,
    /// The lanes that are added to the remainder.
    dividend: String,
    /// Keeps the flags in step with the registers after the divider.
    flag_wait: Delay,
    divider: Divider,
    skid: Skid,
}

/// The part-selects of a code whose message does not end with a beat.
struct Skew {
    /// The lanes that the last message beat uses, and the others.
    used: Bus,
    spare: Bus,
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
            used: Bus::new(used, beat.unit),
            spare_lanes: beat.span(used..beat.count),
            later_parity: beat.span(plan.spare_lanes..beat.count),
        });
        let divider = Divider::new(spec, &ports.module, plan.restarts);
        let source = if skew.is_some() { "aligned" } else { "data" };
        let bypass = plan.bypass.map(|pipelining| {
            let shares = Divider::lane_shares(spec, r..beat.count);
            let purpose = "The remainder left by the lanes that need no feedback";
            LinearMap::new("bypass", purpose, &shares, (source, beat, r), pipelining)
        });

        let mut signals = vec![Signal::flag("last")];
        signals.extend(plan.restarts.then(|| Signal::flag("first")));
        signals.extend(skew.is_some().then(|| Signal::flag("message_end")));
        signals.push(Signal::new("data", beat));
        let mut beat_wait =
            Delay::new("beat_wait", plan.input_stages, "run").carry_all(&signals, "", "late_");
        if skew.is_some() {
            let aligned = Signal::new("late_aligned", divider.fed);
            beat_wait = beat_wait.carry(format!("aligned{}", divider.fed), aligned);
        }
        let control_wait = Delay::new("control_wait", plan.input_stages - 1, "run")
            .carry_all(&["offered", "message"].map(Signal::flag), "", "late_")
            .cleared();
        Self {
            spec,
            beat,
            counter,
            skew,
            bypass,
            beat_wait,
            control_wait,
            dividend: match divider.fed == beat {
                true => format!("late_{source}"),
                false => format!("late_{source}{}", divider.fed),
            },
            flag_wait: Delay::new("flag_wait", plan.output_stages, "run")
                .carry("valid_q", Signal::flag("out_valid"))
                .carry("late_last", Signal::flag("out_last"))
                .cleared(),
            divider,
            skid: Skid::new(&ports.module, Bus::bits(beat.width() + 1)),
            ports,
        }
    }
}
