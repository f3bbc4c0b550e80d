//! The signals from a solver's control to its other parts.

use super::Context;
use crate::rtl::parts::{Sequence, Signal, Signals};
use crate::rtl::stream::plan::Folding;

/// The clocks of a step, as the storage of δ and θ needs them.
pub fn phases(plan: Folding) -> Signals {
    let phase = Signal::new("phase", Sequence::addresses(plan.fold).bus).when(plan.has_ram());
    Signals::from([
        Signal::flag("opening").meaning("a step's first clock"),
        Signal::flag("closing").meaning("a step's last clock"),
        phase.meaning("the clock within the step, as an address"),
    ])
    .when(plan.fold > 1)
}

/// What the step at hand does.
pub fn decisions(cx: Context) -> Signals {
    let is_pipelined = cx.plan.solver.is_pipelined();
    Signals::from([
        Signal::flag("is_barred")
            .when(is_pipelined)
            .meaning("the step may not swap, whatever its discrepancy"),
        Signal::flag("swap").when(!is_pipelined).meaning("from one clock after the step opens"),
        Signal::flag("blank").meaning("theta counts as zero"),
        Signal::flag("erasing").when(cx.takes_erasures()).meaning("the step takes an erasure"),
    ])
}

pub fn erasure_locator(cx: Context) -> Signal {
    Signal::new("erasure_locator", cx.symbol()).when(cx.takes_erasures())
}

pub fn skipping_last(cx: Context) -> Signals {
    Signals::from([
        Signal::flag("skipping_last").meaning("the step only moves delta down"),
        Signal::new("skipped_discrepancy", cx.symbol())
            .meaning("what that moved out: the evaluator's lowest term"),
    ])
    .when(cx.may_skip_last())
}
