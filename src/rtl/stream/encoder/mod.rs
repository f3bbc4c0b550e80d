//! The encoder: a schedule that names each beat of a block, a coder, and the output.

mod coder;
mod schedule;

use super::packer::{self, Cargo};
use super::plan::{Coder, EncoderPlan};
use super::{port, unpacker};
use crate::code::Spec;
use crate::rtl::parts::{Bus, Delay, Gate, Library, Signal};
use crate::rtl::ports::Ports;
use askama::Template;

/// What the encoder's modules are built from, and the signals between them.
struct Context<'a> {
    library: &'a Library,
    spec: &'a Spec,
    plan: &'a EncoderPlan,
    beat: Bus,
    /// The inputs that come with the data, each with its port.
    sidebands: Vec<(&'static str, Signal)>,
    /// What the schedule tells the coder, and what it tells the output.
    cues: Vec<Signal>,
    marks: Vec<Signal>,
}

impl<'a> Context<'a> {
    /// Whether the parity goes from the divider straight to the port, and so by a way of its own.
    fn splits_parity(&self) -> bool {
        let is_direct = matches!(self.plan.coder, Coder::Tapped { output_clocks: 0, .. });
        is_direct && !self.spec.non_systematic && !self.spec.packed
    }

    fn new(library: &'a Library, spec: &'a Spec, plan: &'a EncoderPlan) -> Self {
        let lanes = Bus::bits(plan.layout.lanes);
        let (keep, id) = (Signal::new("keep", lanes), Signal::new("id", Bus::bits(spec.id_bits)));
        let parity = Signal::new("parity", Bus::holding(spec.code.r()));
        let (message, first, message_end) = match plan.coder {
            Coder::Tapped { restarts, spare_lanes, .. } => {
                (Bus::bits(1), restarts, spare_lanes > 0)
            }
            Coder::Ragged | Coder::Cascade => (lanes, true, false),
        };
        let sidebands = [
            (spec.variable_length && lanes.count > 1).then(|| ("s_axis_tkeep", keep.clone())),
            (spec.id_bits > 0).then(|| ("s_axis_tid", id.clone())),
            spec.variable_parity.then(|| ("cfg_parity", parity.clone())),
        ];
        let cues = [
            Some(Signal::new("message", message)),
            first.then(|| Signal::flag("first").meaning("the beat begins its codewords")),
            message_end.then(|| Signal::flag("message_end")),
            spec.variable_parity.then_some(parity),
        ];
        let marks = [
            (lanes.count > 1).then_some(keep),
            (spec.id_bits > 0).then_some(id),
            Some(Signal::flag("last")),
        ];
        Self {
            library,
            spec,
            plan,
            beat: Bus::new(lanes.count, spec.code.m()),
            sidebands: sidebands.into_iter().flatten().collect(),
            cues: cues.into_iter().flatten().collect(),
            marks: marks.into_iter().flatten().collect(),
        }
    }
}

#[derive(Template)]
#[template(path = "encoder/encoder.v", escape = "none")]
struct Encoder<'a> {
    cx: &'a Context<'a>,
    ports: Ports,
    is_public: bool,
    /// Packed: the framer, the unpacker, and the count of lanes between them.
    front: Option<(String, String, Bus)>,
    schedule: String,
    coder: String,
    /// Whether the coder works its enable out a clock early.
    early: bool,
    mark_wait: Delay,
    /// Clears the parity that is punctured.
    gate: Gate,
    output: String,
}

pub fn text(
    library: &Library,
    spec: &Spec,
    plan: &EncoderPlan,
    ports: Ports,
    is_public: bool,
) -> String {
    let cx = &Context::new(library, spec, plan);
    let (message, planes) = (spec.interleave * spec.code.k(), [Signal::new("data", ports.tdata)]);
    let front = spec.packed.then(|| {
        let framer = port::packet_framer(library, &planes, message, false, 0);
        (
            framer,
            unpacker::add(library, plan.layout, &planes, Some(message), false),
            Bus::holding(spec.lanes),
        )
    });
    let (marks, early) = (Signal::joint_bus(&cx.marks), matches!(plan.coder, Coder::Tapped { .. }));
    let cargo = Cargo { head_start: plan.head_start, announces: early, ..Cargo::default() };
    let encoder = Encoder {
        cx,
        ports,
        is_public,
        front,
        schedule: schedule::add(cx),
        coder: coder::add(cx),
        early,
        mark_wait: library.delay(marks, plan.coder.clocks(), false),
        gate: Gate::when(spec.code.puncture() > 0 && cx.beat.count > 1, cx.beat),
        output: match spec.packed {
            true => packer::add(library, plan.layout, spec.code.m(), plan.backlog, &cargo),
            false => port::skid(
                library,
                cx.beat.width() + marks.width(),
                early,
                cx.splits_parity().then_some(cx.beat),
            ),
        },
    };
    encoder.to_string()
}
