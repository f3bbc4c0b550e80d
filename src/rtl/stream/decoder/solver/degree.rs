//! Which steps of a solver swap, and the degree that the locator reaches.

use super::Context;
use super::signals::{decisions, phases, skipping_last};
use crate::rtl::parts::{Bus, Interface, Module, Signal, Signals};
use crate::rtl::stream::plan::Folding;
use askama::Template;

/// The bits that one LUT can OR beside a control signal.
const LUT_OR_BITS: usize = 5;

pub fn build(cx: Context, plan: Folding, discrepancy: Signal) -> Interface {
    let (m, folded, skips_last) = (cx.m(), plan.fold > 1, cx.may_skip_last());
    let (has_tail, erases) = (skips_last && cx.spec.erasures, cx.takes_erasures());
    // Unfolded, δ₀ comes straight from the cells, and only one more LUT fits behind them.
    let part = if folded { m } else { LUT_OR_BITS };
    let (k, swap_parts) = (Bus::holding(2 * cx.plan.steps), Bus::bits(m.div_ceil(part)));
    // These registers are outputs themselves, unless the decision needs more logic.
    let shows_swap = swap_parts.count == 1 && decisions(cx).has("swap");
    let shows_blank = folded && !skips_last;
    let inner = Signals::from([
        Signal::new("swap_q", swap_parts)
            .when(!shows_swap)
            .meaning("any bit says that the step swaps"),
        Signal::flag("blank_q").when(!shows_blank).meaning("no earlier step has swapped"),
    ]);
    let is_register =
        |it: &Signal| (it.name == "swap" && shows_swap) || (it.name == "blank" && shows_blank);
    let (registers, wires): (Vec<_>, Vec<_>) = decisions(cx).iter().cloned().partition(is_register);
    let module = (cx.library.module("solver_degree", "clk run"))
        .inputs(phases(plan).without("phase") + discrepancy)
        .inputs([
            Signal::flag("idle"),
            Signal::flag("erasure_pending").when(erases),
            Signal::flag("skipping")
                .when(cx.spec.variable_parity)
                .meaning("the step drops a missing syndrome"),
            Signal::flag("opens_last_step").when(skips_last),
            Signal::flag("in_tail_erased").when(has_tail),
        ])
        .outputs(
            Signals::from_iter(wires)
                + ["swap", "is_barred", "blank"].map(|it| Signal::flag(it).when(false))
                + skipping_last(cx).without("skipped_discrepancy").when(!plan.divides),
        )
        .outputs([
            Signal::flag("k_negative").meaning("after the last step: there are too many errors"),
            Signal::flag("tail_was_used").when(has_tail).meaning("although it is erased"),
        ])
        .registers(Signals::from_iter(registers) + skipping_last(cx).without("skipping_last"))
        .registers(Signal::new("out_degree", cx.degree()));

    // The bits of the discrepancy that each bit of swap_q stands for, the highest first.
    let parts = (0..m)
        .step_by(part)
        .rev()
        .map(|low| Bus::bits(m).part("discrepancy", low..m.min(low + part)));
    let parts = parts.collect();
    module.finish(DegreeTemplate { module: &module, cx, folded, k, swap_parts, inner, parts })
}

#[derive(Template)]
#[template(path = "decoder/solver/degree.v", escape = "none")]
struct DegreeTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    folded: bool,
    k: Bus,
    swap_parts: Bus,
    inner: Signals,
    parts: Vec<String>,
}
