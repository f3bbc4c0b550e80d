//! The correction itself: what a beat has on its way out.

use super::context::Context;
use crate::rtl::parts::{Bus, Interface, Module, Signal, Signals};
use askama::Template;

/// What goes out in each lane.
pub fn lane_fields(cx: Context) -> Signals {
    Signals::from([
        Signal::new("data", cx.beat()),
        Signal::new("error_mask", cx.beat()).when(cx.spec.error_mask),
        Signal::new("bad", cx.lanes()).when(cx.spec.mark_failed),
        Signal::new("start", cx.lanes()).when(cx.spec.mark_start),
    ])
}

/// The lanes that go out in a full block's last beat.
fn tail(cx: Context) -> usize {
    cx.layout().tail(cx.spec.kept_symbols())
}

/// Whether some beats leave lanes unused, which the Chien control does not mark.
fn derives_keep(cx: Context) -> bool {
    !cx.marks().has("keep") && tail(cx) < cx.layout().lanes
}

/// Which lanes are in use, as the output register needs that.
pub fn keep(cx: Context) -> Signal {
    let has_spare_lanes = cx.marks().has("keep") || derives_keep(cx);
    Signal::new("keep", cx.lanes()).when(has_spare_lanes && !cx.layout().has_gearboxes)
}

pub fn build(cx: Context) -> Interface {
    let gearing = cx.plan.gearings(cx.spec).map(|[_, output]| output);
    let count = gearing.map_or(Bus::bits(0), |it| Bus::holding(it.core));
    let inputs = Signals::from([
        Signal::new("received", cx.beat()),
        Signal::new("errors", cx.beat()),
        Signal::new("keep", cx.lanes()).when(cx.marks().has("keep")),
        Signal::flag("last_sent").when(derives_keep(cx)).meaning("the block's last beat out"),
        Signal::flag("start").when(cx.spec.mark_start),
        cx.bad_lanes(),
    ]);
    let outputs = lane_fields(cx)
        + keep(cx)
        + Signal::new("count", count).meaning("the gearbox's units in use");
    let module = (cx.library.module("corrector", ""))
        .inputs(inputs.prefixed("in_").at(0))
        .outputs(outputs.prefixed("out_").at(0));
    let unit = gearing.map_or(1, |it| it.unit);
    module.finish(CorrectorTemplate { module: &module, cx, tail: tail(cx), count, unit })
}

#[derive(Template)]
#[template(path = "decoder/corrector.v", escape = "none")]
struct CorrectorTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    tail: usize,
    count: Bus,
    unit: usize,
}
