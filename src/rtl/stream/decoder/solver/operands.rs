//! What a solver's cells multiply, in the form that their multipliers take.

use super::Context;
use crate::rtl::parts::{Module, Multiplier, Signal, Signals};

pub fn operands(cx: Context, multiplier: &Multiplier) -> Signals {
    let word = multiplier.operand.with_count(multiplier.operand.count * cx.plan.solver.cells);
    Signals::from([Signal::new("up", word).meaning("up(delta)"), Signal::new("theta", word)])
}

/// The wire that has each symbol of the wire `name` as an operand of `multiplier`.
pub fn as_operands(
    cx: Context,
    module: &mut Module,
    multiplier: &Multiplier,
    name: &str,
) -> String {
    let Some(block) = multiplier.half_sum(cx.library) else { return name.into() };
    let operands = format!("{name}_operands");
    module.add(
        block.named(&operands).copies(cx.plan.solver.cells).link("in", name).link("out", &operands),
    );
    operands
}
