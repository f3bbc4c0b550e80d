//! The RAM that holds the block, as its symbols stand on the ports.

use super::context::Context;
use crate::code::Spec;
use crate::gf::Matrix;
use crate::rtl::parts::{Interface, LinearMap, Module, Signal, Signals, text};
use askama::Template;

pub fn build(cx: Context) -> Interface {
    let (spec, symbol) = (cx.spec, cx.symbol());
    let mut module = (cx.library.module("buffer", "clk"))
        .inputs(cx.place_and_way() + cx.filling())
        .inputs([Signal::new("s_axis_tdata", symbol), cx.erased().renamed("s_axis_tuser")])
        .outputs([Signal::new("symbol", symbol), cx.erased()])
        .inputs(cx.rewriting() + cx.sum() + cx.bad())
        .outputs(Signal::new("m_axis_tdata", symbol))
        .outputs(Signal::new("stat_error_mask", symbol).when(spec.error_mask));

    let change = Signal::new("change", symbol).when(cx.keeps_changes());
    let word = Signals::from([cx.erased(), change, Signal::new("data", symbol)]);
    let position = cx.place_and_way();
    let address = text::concat(position.iter().rev().map(|signal| &signal.name));
    module.declare(word.prefixed("new_"));
    module.add(
        (cx.library.ram(word.bus(), position.bus(), 1).named("ram"))
            .link("write_address", &address)
            .link("write_data", word.prefixed("new_"))
            .link("read_address", &address)
            .drives("read_data", word.prefixed("stored_")),
    );
    if cx.is_dual() {
        add_changes_of_basis(cx, &mut module);
    }
    module.finish(BufferTemplate { module: &module, cx, spec })
}

fn add_changes_of_basis(cx: Context, module: &mut Module) {
    let (m, basis) = (cx.spec.code.m(), cx.spec.basis);
    let map = LinearMap::of_bits("to_field", "From the dual basis of the ports to the usual one.");
    let inward = cx.library.linear_map(map, &Matrix::of_symbol(m, |x| basis.inward(x)));
    module.add(inward.named("to_field").link("in", "stored_data").link("out", "symbol"));
    let map = LinearMap::of_bits("to_port", "From the usual basis to the dual one of the ports.");
    let outward = cx.library.linear_map(map, &Matrix::of_symbol(m, |x| basis.outward(x)));
    module.add(outward.named("to_port").link("in", "sum").link("out", "port_sum"));
}

#[derive(Template)]
#[template(path = "serial/buffer.v", escape = "none")]
struct BufferTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    spec: &'a Spec,
}
