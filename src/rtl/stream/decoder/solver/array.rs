//! The two ways to store δ and θ: all at the cells, or as rings of words that pass them.

use super::Context;
use crate::rtl::parts::{Bus, Delay, HalfSums, Sequence, text};
use askama::Template;

/// From this fold on θ lives in a RAM, whose write enable replaces a multiplexer.
const RAM_FOLD: usize = 5;

struct Start {
    /// Whether the 1 above the syndromes lies just beyond δ, and so is shifted in by the first step.
    seeded: bool,
    /// δ as it is loaded, and what enters it from above.
    initial: String,
    beyond: String,
}

#[derive(Template)]
#[template(path = "decoder/solver/unfolded_array.v", escape = "none")]
struct Unfolded<'a> {
    cx: Context<'a>,
    module: String,
    word: Bus,
    all: Bus,
    operands: HalfSums,
    start: Start,
}

#[derive(Template)]
#[template(path = "decoder/solver/folded_array.v", escape = "none")]
struct Folded<'a> {
    cx: Context<'a>,
    module: String,
    word: Bus,
    all: Bus,
    operands: HalfSums,
    start: Start,
    /// The words of δ that wait while the cells compute the last.
    ring: Bus,
    /// θ is in one of these two.
    ram: Option<Sequence>,
    theta_ring: Option<Delay>,
}

pub(super) fn theta_addresses(cx: Context) -> Option<Sequence> {
    (cx.plan.solver.fold >= RAM_FOLD).then(|| Sequence::addresses(cx.plan.solver.fold))
}

pub(super) fn add(cx: Context, word: Bus, all: Bus, operands: HalfSums) -> String {
    let (fold, capacity) = (cx.plan.solver.fold, cx.plan.shape.capacity);
    let above = all.count - cx.plan.steps - capacity;
    let one = (above > 0).then(|| cx.symbols(above).one());
    let start = Start {
        seeded: above == 0,
        initial: text::concat(
            one.into_iter().chain([cx.symbols(capacity).zero(), "syndromes".into()]),
        ),
        beyond: if above == 0 { cx.symbol().extend("seed_q", 1) } else { cx.symbol().zero() },
    };
    cx.library.add("solver_array", |module| {
        if fold == 1 {
            return Unfolded { cx, module, word, all, operands, start }.to_string();
        }
        let (ring, ram) = (cx.symbols(all.count - word.count), theta_addresses(cx));
        let theta_ring = ram.is_none().then(|| cx.library.shift_register(word, fold - 1, false));
        Folded { cx, module, word, all, operands, start, ring, ram, theta_ring }.to_string()
    })
}
