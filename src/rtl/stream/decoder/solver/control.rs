//! What steers the steps of one codeword: their order, the swaps, and the locator's degree.

use super::{Context, erasures};
use crate::rtl::parts::{Block, Bus, Counter, Sequence, Signal, Signals, text, verilog};
use crate::rtl::stream::plan::Folding;

/// The bits that one LUT can OR beside a control signal.
const LUT_OR_BITS: usize = 5;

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
    Signals::from([
        match cx.plan.solver.is_pipelined() {
            true => Signal::flag("will_swap").meaning("as the step opens"),
            false => Signal::flag("swap").meaning("from one clock after the step opens"),
        },
        Signal::flag("blank").meaning("theta counts as zero"),
        Signal::flag("erasing").when(cx.takes_erasures()).meaning("the step takes an erasure"),
    ])
}

pub fn erasure_locator(cx: Context) -> Signal {
    Signal::new("erasure_locator", cx.symbol()).when(cx.takes_erasures())
}

fn skipping_last(cx: Context) -> Signals {
    Signals::from([
        Signal::flag("skipping_last").meaning("the step only moves delta down"),
        Signal::new("skipped_head", cx.symbol())
            .meaning("what that moved out: the evaluator's lowest term"),
    ])
    .when(cx.may_skip_last())
}

/// The control for `job`, whose steps take the clocks of `plan`.
pub fn block(cx: Context, job: &Signals, plan: Folding) -> Block {
    let (library, steps, folded) = (cx.library, cx.plan.steps, plan.fold > 1);
    let head = Signal::new("head", cx.symbol()).meaning("delta[0], as a step opens");
    let idle = Signal::flag("idle").meaning("the inputs are loaded in every clock");
    let mut module = library
        .module("solver_control", "clk rst run")
        .inputs((job.without("syndromes") + Signal::flag("valid")).prefixed("in_") + head.clone())
        .registers([idle, Signal::flag("out_valid").control().meaning("the next job may come")])
        .outputs(
            phases(plan)
                + decisions(cx)
                + erasure_locator(cx)
                + cx.locator_facts().prefixed("out_"),
        )
        .outputs(Signals::from_iter(
            skipping_last(cx).iter().skip(usize::from(plan.divides)).cloned(),
        ));

    if folded {
        let counter = Counter::new("phase", plan.fold)
            .flag("opening", 0..1)
            .flag("solution_ready", plan.last_fold - 1..plan.last_fold)
            .last("closing");
        let counter = if plan.has_ram() { counter.addressing() } else { counter };
        let counter =
            library.counter("solver_phases", "The clocks of one step.", counter).named("phases");
        module.add(
            counter
                .link("step", "run")
                .link("restart", "idle_q || finishing")
                .link("count", "phase"),
        );
    }
    // A step is counted in its first clock, so the count is one ahead in any later clock.
    let opens = text::all(&["run", text::when(folded, "opening")]);
    let counter = Counter::new("step", steps + usize::from(plan.last_fold > 1))
        .flag_if(cx.may_skip_last(), "opens_last_step", steps - 1..steps)
        .last("last_step");
    let counter = library.counter("solver_steps", "The solver's steps.", counter).named("steps");
    module.add(counter.link("step", &opens).link("restart", "idle_q"));
    if cx.takes_erasures() {
        let source = erasures::block(cx).named("erasures").link("load", "idle_q");
        module.add(source.link("pop", if folded { "opening" } else { "1'b1" }));
    }
    if cx.spec.variable_parity {
        module.declare(Signal::flag("skipping"));
    }
    let fails = text::any(&[
        text::when(cx.spec.erasures, "erasure_pending || too_many_erasures"),
        text::when(cx.spec.erasures && cx.may_skip_last(), "tail_was_used"),
        text::when(cx.spec.variable_parity, "|skips_q"),
    ]);
    let k_negative = if fails.is_empty() { "out_uncorrectable" } else { "k_negative" };
    module.add(
        degree(cx, plan, head)
            .named("degree")
            .link("idle", "idle_q")
            .link("k_negative", k_negative),
    );
    let finishing = text::all(&["!idle_q", "last_step", text::when(folded, "solution_ready")]);
    let skips = text::all(&["|skips_q", text::when(cx.takes_erasures(), "!erasing")]);
    verilog!(module, "decoder/solver/control.v",
        cx: Context<'a>, opens: String, finishing: String, fails: String, skips: String)
}

fn degree(cx: Context, plan: Folding, head: Signal) -> Block {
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
        .inputs(phases(plan).without("phase") + head)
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
                + skipping_last(cx).without("skipped_head").when(!plan.divides),
        )
        .outputs([
            Signal::flag("k_negative").meaning("after the last step: there are too many errors"),
            Signal::flag("tail_was_used").when(has_tail).meaning("although it is erased"),
        ])
        .registers(Signals::from_iter(registers) + skipping_last(cx).without("skipping_last"))
        .registers(Signal::new("out_degree", cx.degree()));

    let nonzero = |low: usize| format!("|{}", Bus::bits(m).part("head", low..m.min(low + part)));
    let head_nonzero = text::concat((0..m).step_by(part).rev().map(nonzero));
    let (swap, erasing) =
        (if module.has("swap") { "swap" } else { "swap_q" }, text::when(erases, "erasing"));
    let unswapped = if folded { "blank_q".into() } else { format!("(blank_q && !{swap})") };
    let blank = text::any(&[&unswapped, text::when(skips_last, "skipping_last")]);
    let swap_ends = text::all(&[text::when(folded, "closing"), swap]);
    let opens = text::all(&["run", text::when(folded, "opening")]);
    let uncounted = text::any(&[erasing, text::when(cx.spec.variable_parity, "skipping")]);
    let barred = text::any(&["k_negative", text::when(skips_last, "skips_last"), &uncounted]);
    let grows =
        cx.degree().extend(if erases { "(k_negative || erasing)" } else { "k_negative" }, 1);
    verilog!(module, "decoder/solver/degree.v",
        cx: Context<'a>, folded: bool, k: Bus, swap_parts: Bus, inner: Signals, swap: &'a str, blank: String,
        head_nonzero: String, swap_ends: String, opens: String, uncounted: String, barred: String, grows: String)
}
