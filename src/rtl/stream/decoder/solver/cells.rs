//! The two kinds of cell: with two multipliers, or with one and a division that serves them all.

use super::super::division;
use super::operands::operands;
use super::{Context, signals};
use crate::rtl::parts::{Bus, Interface, Module, Multiplier, Products, Signal};
use crate::rtl::stream::plan::Inversion;
use askama::Template;

/// The clocks from the next step's δ₀, in a register, to its quotient in one.
pub const QUOTIENT_CLOCKS: usize = 2;

/// The clocks that a step must last for the next one's quotient to be ready, if a solver can divide.
/// Its γ is known in the step's third clock, and the quotient takes a register.
pub fn dividing_fold(m: usize) -> Option<usize> {
    (Inversion::new(m) == Inversion::Table).then(|| 2 + division::clocks(Inversion::Table, m) + 1)
}

pub fn multiplier(cx: Context) -> Multiplier {
    let (field, plan) = (cx.field(), cx.plan.solver);
    match plan.halves {
        true => Multiplier::halved(field, plan.cells),
        false => Multiplier::cheapest(field, |a, bit| field.mul(a, 1 << bit), plan.cells),
    }
}

pub fn build(cx: Context, multiplier: &Multiplier) -> Interface {
    let (library, plan, symbol) = (cx.library, cx.plan.solver, cx.symbol());
    let (folded, skips) = (plan.fold > 1, cx.may_skip_last() && !plan.divides);
    let mut module = library
        .module("solver_cells", "clk run")
        .inputs(signals::decisions(cx).without("blank") + signals::erasure_locator(cx))
        .inputs([
            Signal::flag("idle").when(!plan.divides),
            Signal::flag("opening").when(folded),
            Signal::flag("closing").when(folded && !plan.divides),
            Signal::flag("skipping_last").when(skips),
            Signal::new("discrepancy", symbol).meaning("delta[0], as a step opens"),
            Signal::new("next_discrepancy", symbol)
                .when(plan.divides)
                .meaning("the same, in time to be divided"),
        ])
        .inputs(operands(cx, multiplier))
        .outputs(Signal::new("result", cx.symbols(plan.cells)));

    module.add(multiplier.matrix(library).named("matrix").assigned("in").link("out", "matrix"));
    let products = if plan.divides { Products::OnePlusAddend } else { Products::Two };
    let cells = multiplier.build(library, products, 0).named("multipliers").copies(plan.cells);
    let cells = cells.link("a", "factor_q").link("b", "theta").link("product", "result");
    module.add(
        cells
            .link_if_present("addend", "up")
            .link_if_present("c", "gamma_q")
            .link_if_present("d", "up"),
    );
    let factor = multiplier.factor;
    if plan.divides {
        let division =
            division::for_solver(cx).named("division").link("numerator", "next_discrepancy");
        module.add(division.link("denominator", "gamma_q"));
        return module.finish(DividingCellsTemplate { module: &module, factor });
    }
    module.finish(InversionlessCellsTemplate {
        module: &module,
        factor,
        folded,
        unity: multiplier.unity(),
    })
}

#[derive(Template)]
#[template(path = "decoder/solver/dividing_cells.v", escape = "none")]
struct DividingCellsTemplate<'a> {
    module: &'a Module<'a>,
    factor: Bus,
}

#[derive(Template)]
#[template(path = "decoder/solver/inversionless_cells.v", escape = "none")]
struct InversionlessCellsTemplate<'a> {
    module: &'a Module<'a>,
    factor: Bus,
    folded: bool,
    unity: String,
}
