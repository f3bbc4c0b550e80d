//! The two ways to store δ and θ: all at the cells, or as rings of words that pass them.

use super::operands::{as_operands, operands};
use super::{Context, cells, serializer, signals};
use crate::rtl::parts::{Bus, Interface, Module, Multiplier, Sequence, Signal, text};
use askama::Template;

/// δ before the first step.
pub struct Start {
    /// The concatenation of its entries.
    pub value: String,
    /// Whether the 1 above the syndromes lies just beyond δ, and so is shifted in by the first step.
    pub is_seeded: bool,
}

impl Start {
    pub fn new(cx: Context, delta: Bus, syndromes: &str) -> Self {
        let capacity = cx.plan.shape.capacity;
        let above = delta.count - cx.plan.steps - capacity;
        let one = (above > 0).then(|| cx.symbols(above).one());
        let entries = one.into_iter().chain([cx.symbols(capacity).zero(), syndromes.into()]);
        Self { value: text::concat(entries), is_seeded: above == 0 }
    }

    /// What enters δ from above, where `first` says that the step is the first.
    pub fn beyond(&self, cx: Context, first: &str) -> String {
        if self.is_seeded { cx.symbol().extend(first, 1) } else { cx.symbol().zero() }
    }
}

pub fn build(cx: Context, multiplier: &Multiplier) -> Interface {
    let (library, plan, capacity) = (cx.library, cx.plan.solver, cx.plan.shape.capacity);
    let (word, delta) = (cx.symbols(plan.cells), cx.symbols(plan.cells * plan.fold));
    let mut module = library
        .module("solver_array", "clk run")
        .inputs(signals::phases(plan).without("opening") + signals::decisions(cx))
        .inputs([
            Signal::flag("idle"),
            Signal::new("in_syndromes", cx.symbols(cx.plan.steps)),
            Signal::new("result", word).meaning("of the cells"),
        ])
        .registers(operands(cx, multiplier))
        .outputs([
            Signal::new("discrepancy", cx.symbol()).meaning("delta[0], as a step opens"),
            Signal::new("next_discrepancy", cx.symbol())
                .when(plan.divides)
                .meaning("the same, in time to be divided"),
            Signal::new("out_locator", cx.symbols(capacity + 1)).meaning("after the last step"),
            Signal::new("out_evaluator", cx.symbols(capacity)),
        ]);
    let start = Start::new(cx, delta, "in_syndromes");
    if plan.fold == 1 {
        let up = as_operands(cx, &mut module, multiplier, "up");
        let erased =
            cx.takes_erasures().then(|| as_operands(cx, &mut module, multiplier, "result"));
        let zero = operands(cx, multiplier)[0].bus.zero();
        return module.finish(UnfoldedArrayTemplate {
            module: &module,
            cx,
            delta,
            start,
            up,
            erased,
            zero,
        });
    }

    let addresses = Sequence::addresses(plan.fold);
    if plan.has_ram() {
        module.add(
            (library.ram(word, addresses.bus, 1).named("theta_ram").assigned("write"))
                .link("write_address", "earlier_phase_q")
                .link("write_data", "up_q")
                .link("read", "run")
                .link("read_address", "phase")
                .link("read_data", "theta_next"),
        );
    } else {
        let ring = library.shift_register(word, plan.fold - 1).named("theta_ring");
        module.add(ring.assigned("in").link("out", "theta_next"));
    }
    let loads_words = cx.loads_words();
    if loads_words {
        let later = cx.symbols(cx.plan.steps).part("in_syndromes", 1..cx.plan.steps);
        module.add(
            serializer::build(cx)
                .named("serializer")
                .link("syndromes", later)
                .link("word", "first_word"),
        );
    }
    // The last step leaves the entries below the solution alone.
    let solution = plan.cells * (plan.fold - plan.last_fold);
    let next_discrepancy = delta.at(cells::QUOTIENT_CLOCKS * plan.cells);
    let ring = delta.with_count(delta.count - word.count);
    module.finish(FoldedArrayTemplate {
        module: &module,
        cx,
        word,
        delta,
        ring,
        start,
        addresses,
        loads_words,
        solution,
        next_discrepancy,
    })
}

#[derive(Template)]
#[template(path = "decoder/solver/unfolded_array.v", escape = "none")]
struct UnfoldedArrayTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    delta: Bus,
    start: Start,
    up: String,
    erased: Option<String>,
    zero: String,
}

#[derive(Template)]
#[template(path = "decoder/solver/folded_array.v", escape = "none")]
struct FoldedArrayTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    word: Bus,
    delta: Bus,
    ring: Bus,
    start: Start,
    addresses: Sequence,
    loads_words: bool,
    solution: usize,
    next_discrepancy: String,
}
