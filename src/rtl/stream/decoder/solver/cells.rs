//! The two kinds of cell: with two multipliers, or with one and a shared division.

use super::super::quotient;
use super::Context;
use crate::rtl::parts::{Bus, HalfSums, Multiplier, text};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/solver/inversionless_cells.v", escape = "none")]
struct Inversionless<'a> {
    cx: Context<'a>,
    module: String,
    word: Bus,
    all: Bus,
    operands: HalfSums,
    multiplier: Multiplier,
}

#[derive(Template)]
#[template(path = "decoder/solver/dividing_cells.v", escape = "none")]
struct Dividing<'a> {
    cx: Context<'a>,
    module: String,
    word: Bus,
    all: Bus,
    operands: HalfSums,
    multiplier: Multiplier,
    division: String,
}

pub(super) fn add(cx: Context, word: Bus, all: Bus, operands: HalfSums) -> String {
    let field = cx.field();
    let multiplier = match cx.plan.solver.halves {
        true => Multiplier::halved(field, word.count),
        false => Multiplier::cheapest(field, |a, bit| field.mul(a, 1 << bit), word.count),
    };
    cx.library.add("solver_cells", |module| match cx.plan.solver.divides {
        true => Dividing {
            cx,
            module,
            word,
            all,
            operands,
            multiplier,
            division: quotient::for_solver(cx),
        }
        .to_string(),
        false => Inversionless { cx, module, word, all, operands, multiplier }.to_string(),
    })
}
