//! The output register of several lanes, where the parity joins the message.

use super::context::Context;
use crate::rtl::parts::{Bus, Interface, Module, Signal};
use crate::rtl::stream::plan::Lfsr;
use askama::Template;

/// The divider gives the `fed` leading symbols of its remainder.
pub fn build(cx: Context, lfsr: Lfsr, fed: Bus) -> Interface {
    let (beat, used) = (cx.beat(), cx.beat().count - lfsr.spare_lanes);
    let module = (cx.library.module("splicer", "clk run"))
        .inputs([
            Signal::new("data", beat),
            Signal::flag("draining").when(lfsr.drains).meaning("the beat is parity alone"),
            Signal::flag("message_end").when(lfsr.spare_lanes > 0),
            Signal::new("leading", fed).meaning("the remainder's next symbols"),
        ])
        .registers(Signal::new("out_data", beat));
    // Some lanes of `leading`, with zeros beyond its end.
    let parity = |lanes: std::ops::Range<usize>| match lanes.start..lanes.end.min(fed.count) {
        own if own.is_empty() => beat.with_count(lanes.len()).zero(),
        own => (beat.with_count(lanes.len()))
            .extend(&fed.part("leading", own.clone()), own.len() * fed.unit),
    };
    let (high, low) = (0..lfsr.spare_lanes, lfsr.spare_lanes..beat.count);
    let unused =
        (!lfsr.drains && fed.count > high.end).then(|| fed.part("leading", high.end..fed.count));
    let (high, low) = (if high.is_empty() { String::new() } else { parity(high) }, parity(low));
    module.finish(SplicerTemplate { module: &module, beat, used, high, low, unused })
}

#[derive(Template)]
#[template(path = "encoder/splicer.v", escape = "none")]
struct SplicerTemplate<'a> {
    module: &'a Module<'a>,
    beat: Bus,
    used: usize,
    high: String,
    low: String,
    unused: Option<String>,
}
