//! The correction itself, any stage that must come before it, and the way to the port.

use super::context::Context;
use crate::rtl::parts::{Bus, Delay, Gate, Signal, text};
use crate::rtl::stream::divider::Divider;
use crate::rtl::stream::packer::{self, Cargo};
use crate::rtl::stream::plan::Division;
use crate::rtl::stream::port;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/passthrough.v", escape = "none")]
struct Passthrough<'a> {
    cx: Context<'a>,
    module: String,
    marks: Vec<Signal>,
    hold: Delay,
    verdicts: String,
    gate: Gate,
}

#[derive(Template)]
#[template(path = "decoder/unscaler.v", escape = "none")]
struct Unscaler<'a> {
    cx: Context<'a>,
    module: String,
    hold: Delay,
    divider: Divider,
}

/// The stage between the search and the output, if there is one, and the name of its instance.
pub(super) fn finisher(cx: Context) -> Option<(String, &'static str)> {
    let (library, mut marks) = (cx.library, cx.marks());
    let verdict = Bus::bits(cx.verdicts().width() + cx.corrected().width());
    if cx.plan.times.holds_blocks {
        marks.retain(|mark| mark.name != "last");
        let build = |module| Passthrough {
            cx,
            module,
            hold: library.delay(
                Bus::bits(Signal::joint_bus(&marks).width() + 2 * cx.beat().width()),
                cx.plan.beats,
                true,
            ),
            verdicts: library.queue(
                "verdicts",
                "The verdicts of the blocks that are held.",
                verdict,
                cx.plan.waiting_blocks(),
                0,
            ),
            gate: Gate::new(cx.beat()),
            marks,
        };
        return Some((library.add("passthrough", build), "passthrough"));
    }
    let build = |module| Unscaler {
        cx,
        module,
        divider: Divider::new(library, &Division::new(cx.spec, 1, 1), cx.m(), 1, true),
        hold: library.delay(
            Bus::bits(Signal::joint_bus(&marks).width() + verdict.width() + cx.m()),
            1,
            true,
        ),
    };
    cx.spec.divides_output().then(|| (library.add("message", build), "message"))
}

#[derive(Template)]
#[template(path = "decoder/output.v", escape = "none")]
struct Aligned<'a> {
    cx: Context<'a>,
    module: String,
    outputs: &'a [Signal],
    /// The output register's fields, and the concatenation of their ports.
    beat: Vec<Signal>,
    shown: String,
    skid: String,
    gate: Gate,
}

#[derive(Template)]
#[template(path = "decoder/regrouped_output.v", escape = "none")]
struct Regrouped<'a> {
    cx: Context<'a>,
    module: String,
    outputs: &'a [Signal],
    /// The verdicts of the codewords, and of the idle slots between them.
    failed: String,
    idle: String,
    /// From a block's last beat to its verdicts.
    report_wait: Option<Delay>,
    packer: String,
    gate: Gate,
}

pub(super) fn add(cx: Context, outputs: &[Signal]) -> String {
    let (library, spec, layout) = (cx.library, cx.spec, cx.layout());
    let has_spare_lanes = layout.rows > 1
        && (spec.variable_length || !spec.kept_symbols().is_multiple_of(layout.rows));
    let (gate, id) = (Gate::when(has_spare_lanes, cx.beat()), Bus::bits(spec.id_bits));
    library.add("output", |module| {
        if layout.regroups {
            let slots = Bus::bits(cx.verdicts().width());
            let verdicts = |used| {
                slots.gather(
                    "in_failed",
                    (0..slots.count).filter(|&slot| layout.is_codeword(slot) == used),
                )
            };
            let report = Some(Bus::bits(spec.interleave + cx.corrected().width()));
            let cargo = Cargo {
                has_mask: spec.error_mask,
                id: (id.count > 0).then_some(id),
                report,
                ..Cargo::default()
            };
            let packer = packer::add(library, layout, cx.m(), cx.plan.backlog(spec), &cargo);
            let late = cx.plan.times.stages.reported - cx.plan.times.stages.correction;
            return Regrouped {
                cx,
                module,
                outputs,
                failed: verdicts(true),
                idle: verdicts(false),
                report_wait: (late > 0).then(|| library.delay(Bus::bits(1), late, true)),
                packer,
                gate,
            }
            .to_string();
        }
        let fields = [
            (true, "data", cx.beat(), "m_axis_tdata"),
            (spec.error_mask, "mask", cx.beat(), "stat_error_mask"),
            (spec.lanes > 1, "keep", cx.lanes(), "m_axis_tkeep"),
            (id.count > 0, "id", id, "m_axis_tid"),
            (true, "last", Bus::bits(1), "m_axis_tlast"),
            (
                true,
                "failed",
                cx.verdicts(),
                text::pick(spec.interleave > 1, "stat_failed", "m_axis_tuser"),
            ),
            (true, "corrected", cx.corrected(), "stat_corrected"),
        ];
        let present = fields.into_iter().filter(|field| field.0);
        let (beat, ports): (Vec<_>, Vec<_>) =
            present.map(|(_, name, bus, port)| (Signal::new(name, bus), port)).unzip();
        let skid = port::skid(library, Signal::joint_bus(&beat).width(), true, None);
        Aligned { cx, module, outputs, beat, shown: text::concat(ports), skid, gate }.to_string()
    })
}
