//! Division, as a reciprocal and a product: for Forney's formula, and for a folded solver.

use super::context::Context;
use super::reciprocal::{self, ALPHA};
use crate::gf::Symbol;
use crate::rtl::parts::{Block, Bus, Multiplier, Products, Signal, verilog};
use crate::rtl::stream::plan::Inversion;

/// The product is not registered. With more clocks here, the quotient is.
pub fn clocks(inversion: Inversion, m: usize) -> usize {
    reciprocal::clocks(inversion, m)
}

/// The division whose result is an error value, as it stands on the ports.
pub fn for_forney(cx: Context) -> Block {
    let (field, m, inversion) = (cx.field(), cx.m(), cx.plan.inversion);
    let column =
        |basis: Symbol| move |a, bit: usize| cx.outward(field.mul(a, field.pow(basis, bit as i64)));
    // A table can hold any basis, so take one that makes the change to the ports' basis free.
    // An element's powers are a basis unless it lies in a subfield.
    let is_free = cx.plan.changes_basis && inversion == Inversion::Table;
    let spans = |&element: &Symbol| {
        is_free && (1..m).all(|squarings| field.pow(element, 1 << squarings) != element)
    };
    let bases = (ALPHA..=field.period() as Symbol).filter(spans);
    let basis = bases.min_by_key(|&it| Multiplier::matrix_luts(m, column(it))).unwrap_or(ALPHA);
    let reciprocal = || reciprocal::block(cx, inversion, cx.constants.frame.scale, basis);
    block(
        cx,
        "forney_division",
        inversion,
        reciprocal,
        &Multiplier::cheapest(field, column(basis), 1),
    )
}

pub fn for_solver(cx: Context) -> Block {
    let multiplier = Multiplier::cheapest(cx.field(), |a, bit| cx.field().mul(a, 1 << bit), 1);
    let reciprocal = || reciprocal::block(cx, Inversion::Table, 1, ALPHA);
    block(cx, "solver_division", Inversion::Table, reciprocal, &multiplier)
}

fn block(
    cx: Context,
    role: &str,
    inversion: Inversion,
    reciprocal: impl FnOnce() -> Block,
    multiplier: &Multiplier,
) -> Block {
    let (ready, symbol) = (reciprocal::clocks(inversion, cx.m()), cx.symbol());
    let mut module = (cx.library.module(role, "clk run"))
        .inputs([
            Signal::new("numerator", symbol).at(0),
            Signal::new("denominator", symbol).at(0),
            Signal::flag("wanted").at(ready - 1).meaning("without it the quotient is zero"),
        ])
        .outputs(Signal::new("quotient", symbol).at(clocks(inversion, cx.m())));
    module.add(reciprocal().named("reciprocal").link("value", "denominator"));
    let matrix = multiplier.matrix(cx.library).named("matrix").at(ready - 1);
    module.add(matrix.link("in", "numerator").link("out", "matrix"));
    let product = multiplier.block(cx.library, Products::One).named("multiplier");
    module.add(product.link("a", "matrix_q").link("b", "reciprocal").link("product", "quotient"));
    let factor = multiplier.factor;
    verilog!(module, "decoder/division.v", factor: Bus)
}
