//! The one multiplier, its two registers, and the RAM of the polynomials.

use super::context::Context;
use crate::code::Spec;
use crate::gf::Matrix;
use crate::rtl::parts::{Interface, LinearMap, Module, Multiplier, Signal};
use askama::Template;

pub fn build(cx: Context) -> Interface {
    let (library, field, symbol) = (cx.library, cx.spec.code.field(), cx.symbol());
    let mut module = (library.module("arithmetic", "clk rst"))
        .inputs(cx.command() + cx.index_and_point())
        .inputs(Signal::new("symbol", symbol).meaning("from the buffer, a clock after the command"))
        .registers(cx.sum())
        .outputs(cx.sum_flags());
    module.add(
        (library.ram(symbol, cx.term_address(), 1).named("ram"))
            .link("write", "store_q")
            .link("write_address", "store_address_q")
            .link("write_data", "sum_q")
            .link("read_address", "{row, index}")
            .link("read_data", "term"),
    );
    module.declare(Signal::new("product", symbol));
    let multiplier = Multiplier::of_symbols(library, field).named("multiplier");
    module.add(multiplier.link("a", "factor_q").link("b", "sum_q"));
    let map = LinearMap::of_bits("squarer", "The square of a symbol, which is linear in its bits.");
    let squarer = library.linear_map(map, &Matrix::of_symbol(field.m(), |x| field.mul(x, x)));
    module.add(squarer.named("squarer").link("in", "factor_q").link("out", "square"));
    module.finish(ArithmeticTemplate { module: &module, cx, spec: cx.spec })
}

#[derive(Template)]
#[template(path = "serial/arithmetic.v", escape = "none")]
struct ArithmeticTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    spec: &'a Spec,
}
