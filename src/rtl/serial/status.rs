//! The verdicts of a block's codewords, and the count of its changes.

use super::context::Context;
use crate::code::Spec;
use crate::rtl::parts::{Bus, Interface, Module, Signal};
use askama::Template;

pub fn build(cx: Context) -> Interface {
    let spec = cx.spec;
    let way = Signal::new("way", cx.way()).when(cx.interleaves() && spec.passthrough());
    let module = (cx.library.module("status", "clk"))
        .inputs(cx.progress() + cx.correct() + way + Signal::flag("m_axis_tlast"))
        .outputs([
            Signal::new("word_corrected", cx.changes()).when(spec.histogram > 0),
            cx.bad(),
            Signal::flag("m_axis_tuser"),
            Signal::new("stat_corrected", cx.total()),
            Signal::new("stat_failed", Bus::bits(spec.interleave)).when(cx.interleaves()),
            Signal::flag("stat_bad").when(spec.mark_failed),
        ]);
    module.finish(StatusTemplate { module: &module, cx, spec })
}

#[derive(Template)]
#[template(path = "serial/status.v", escape = "none")]
struct StatusTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    spec: &'a Spec,
}
