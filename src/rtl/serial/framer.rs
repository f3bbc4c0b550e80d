//! Takes a block into the buffer, has each of its codewords decoded, and sends it.

use super::context::Context;
use crate::code::Spec;
use crate::rtl::parts::{Bus, Interface, Module, Port, Signal};
use askama::Template;

pub fn build(cx: Context) -> Interface {
    let (spec, tag) = (cx.spec, Bus::bits(cx.spec.id_bits));
    let output_tag = Port { is_register: true, ..Port::output(Signal::new("m_axis_tid", tag)) };
    let module = (cx.library.module("framer", "clk rst"))
        .inputs([Signal::flag("s_axis_tvalid"), Signal::flag("s_axis_tlast")])
        .inputs([Signal::new("s_axis_tid", tag), cx.parity().renamed("cfg_parity")])
        .outputs(["s_axis_tready", "m_axis_tvalid", "m_axis_tlast"].map(Signal::flag))
        .ports((spec.id_bits > 0).then_some(output_tag))
        .outputs(Signal::flag("stat_start").when(spec.mark_start))
        .inputs(Signal::flag("m_axis_tready"))
        .inputs(cx.place_and_way().without("way") + cx.way_flags())
        .outputs(cx.framing() + cx.filling() + cx.decode())
        .registers([cx.last_place(), cx.parity()])
        .inputs(cx.verdict())
        .outputs(cx.progress());
    module.finish(FramerTemplate { module: &module, cx, spec })
}

#[derive(Template)]
#[template(path = "serial/framer.v", escape = "none")]
struct FramerTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    spec: &'a Spec,
}
