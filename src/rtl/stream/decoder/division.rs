//! Division, as a reciprocal and a product: for Forney's formula, and for a solver.

use super::context::Context;
use super::reciprocal::{self, ALPHA, Reciprocal};
use crate::gf::Symbol;
use crate::rtl::parts::{Bus, Interface, Module, Multiplier, Products, Signal};
use crate::rtl::stream::plan::Inversion;
use askama::Template;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// The quotient is zero unless it is wanted, and is added to something.
    Forney,
    Evaluator,
    Solver,
}

/// The product is not registered. With more clocks here, the quotient is.
pub fn clocks(inversion: Inversion, m: usize) -> usize {
    reciprocal::clocks(inversion, m)
}

/// The division whose result is an error value, as it stands on the ports.
pub fn for_forney(cx: Context) -> Interface {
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
    let reciprocal =
        Reciprocal { inversion, scale: cx.constants.positions.scale, basis, matrix: None };
    build(cx, Purpose::Forney, reciprocal, &Multiplier::cheapest(field, column(basis), 1))
}

/// The division of each of the evaluator's terms by one denominator.
pub fn for_evaluator(cx: Context) -> Interface {
    let reciprocal = Reciprocal {
        inversion: cx.plan.inversion,
        scale: cx.constants.positions.scale,
        ..Reciprocal::PLAIN_TABLE
    };
    build(cx, Purpose::Evaluator, reciprocal, &plain_multiplier(cx))
}

fn plain_multiplier(cx: Context) -> Multiplier {
    Multiplier::cheapest(cx.field(), |a, bit| cx.field().mul(a, 1 << bit), 1)
}

pub fn for_solver(cx: Context) -> Interface {
    build(cx, Purpose::Solver, Reciprocal::PLAIN_TABLE, &plain_multiplier(cx))
}

fn build(
    cx: Context,
    purpose: Purpose,
    reciprocal: Reciprocal,
    multiplier: &Multiplier,
) -> Interface {
    let (role, count) = match purpose {
        Purpose::Forney => ("forney_division", 1),
        Purpose::Evaluator => ("evaluator_division", cx.evaluator().bus.count),
        Purpose::Solver => ("solver_division", 1),
    };
    let (inversion, symbol, numerators) = (reciprocal.inversion, cx.symbol(), cx.symbols(count));
    let is_gated = purpose == Purpose::Forney;
    let ready = reciprocal::clocks(inversion, cx.m());
    let wanted = Signal::flag("wanted").when(is_gated).meaning("without it the quotient is zero");
    let mut module = (cx.library.module(role, "clk run"))
        .inputs([
            Signal::new("denominator", symbol).at(0),
            Signal::new("numerator", numerators).at(ready - 1),
            wanted.at(ready - 1),
        ])
        .outputs(Signal::new("quotient", numerators).at(clocks(inversion, cx.m())));

    // One factor must become a matrix. An FPGA's ROM has room to hold the reciprocal as one,
    // and in a pipelined solver's loop the numerator has no time for it.
    let is_in_loop = purpose == Purpose::Solver && cx.plan.solver.is_pipelined();
    let in_rom =
        (cx.spec.lut_inputs.is_some() || is_in_loop) && reciprocal.can_hold(cx.m(), multiplier);
    let reciprocal = Reciprocal { matrix: in_rom.then_some(multiplier), ..reciprocal };
    module.add(reciprocal.build(cx).named("reciprocal").link("value", "denominator"));
    let (numerator, factor, [a, b]) = if in_rom {
        ("numerator", numerators, ["reciprocal", "numerator_q"])
    } else {
        let matrix = multiplier.matrix(cx.library).named("matrix").copies(count).at(ready - 1);
        module.add(matrix.link("in", "numerator").link("out", "matrix"));
        ("matrix", Bus::new(count, multiplier.factor.width()), ["numerator_q", "reciprocal"])
    };
    let product = multiplier
        .build(cx.library, Products::One, usize::from(is_gated))
        .named("multiplier")
        .copies(count);
    module.add(product.link("a", a).link("b", b).link("product", "quotient"));
    module.finish(DivisionTemplate { module: &module, factor, numerator })
}

#[derive(Template)]
#[template(path = "decoder/division.v", escape = "none")]
struct DivisionTemplate<'a> {
    module: &'a Module<'a>,
    factor: Bus,
    numerator: &'a str,
}
