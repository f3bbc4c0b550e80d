//! The key-equation solver. `model::ribm` is the same algorithm, unfolded.

use super::context::Context;
use super::erasures;
use super::quotient::Quotient;
use crate::rtl::parts::{Bus, Counter, Delay, Multiplier, Signal, text};
use askama::Template;
use std::ops::Range;

/// From this fold on θ lives in a RAM, whose write enable replaces a multiplexer.
const RAM_FOLD: usize = 5;
/// The bits that one LUT can OR beside a control signal.
const LUT_OR_BITS: usize = 5;

#[derive(Template)]
#[template(path = "decoder/solver.v", escape = "none")]
pub struct Solver<'a> {
    cx: Context<'a>,
    pub module: String,
    /// One entry for each cell.
    word: Bus,
    /// All words of δ, and those of them that wait while the cells compute the last.
    all: Bus,
    ring: Option<Bus>,
    initial: String,
    /// Whether the 1 above the syndromes lies just beyond `all`, and so is shifted in by the first step.
    seeded: bool,
    moved_down: String,
    evaluator: String,
    locator: String,
    /// Whether δ₀ is not zero, in one part or several.
    head_nonzero: String,
    swap_parts: Bus,
    balance: Bus,
    phases: Counter,
    steps: Counter,
    theta: ThetaStore,
    queue: Option<erasures::Queue<'a>>,
    /// The division, and the place of the next δ₀ three clocks before its step.
    division: Option<(Quotient<'a>, String)>,
    /// What a step multiplies θ by.
    factor: String,
    multiplier: Multiplier,
}

enum ThetaStore {
    /// Unfolded, θ is the cells' operand and nothing more.
    InCells,
    Registers(Delay),
    /// The two addresses that trail the phase counter, as they stand in phase 0.
    Ram(String, String),
}

impl<'a> Solver<'a> {
    pub(super) fn new(cx: Context<'a>) -> Self {
        let (field, r, shape) = (cx.field(), cx.spec.code.r(), cx.plan.shape);
        let (cells, fold) = (cx.plan.solver.cells, cx.plan.solver.fold);
        let (word, all, symbol) = (cx.symbols(cells), cx.symbols(cells * fold), cx.symbol());

        let seeded = r + shape.capacity == all.count;
        let mut initial = vec![cx.symbols(shape.capacity).zero(), "syndromes".into()];
        if !seeded {
            initial.insert(0, cx.symbols(all.count - r - shape.capacity).one());
        }
        let beyond = if seeded { symbol.extend("seed_q", 1) } else { symbol.zero() };
        let mut moved_down = vec![match fold {
            1 => beyond,
            _ => format!("closing ? {beyond} : delta{}", all.at(cells)),
        }];
        moved_down.extend((cells > 1).then(|| format!("delta{}", all.span(1..cells))));

        // Unfolded, δ₀ comes straight from the cells, and only one more LUT fits behind them.
        let part = if fold == 1 { LUT_OR_BITS } else { symbol.width() };
        let lows = (0..symbol.width()).step_by(part).rev();
        let nonzero = |low: usize| {
            format!("|delta{}", Bus::bits(1).span(low..symbol.width().min(low + part)))
        };
        let head_nonzero: Vec<_> = lows.map(nonzero).collect();

        let last_fold = cx.plan.solver.last_fold;
        let mut phases = Counter::new("phase", fold, "run")
            .parked_by("idle_q || finishing")
            .flag("opening", 0..1)
            .flag("solution_ready", last_fold - 1..last_fold);
        if fold > 1 || seeded {
            phases = phases.last("closing");
        }
        // A step is counted in its first clock, so the count is one ahead in any later clock.
        let steps = Counter::new("step", r + usize::from(last_fold > 1), "run && opening")
            .parked_by("idle_q")
            .last("last_step");
        // The words that the last step leaves alone lie below the solution.
        let skipped = cells * (fold - last_fold);
        let place =
            |entries: Range<usize>| all.span(skipped + entries.start..skipped + entries.end);
        let theta = if fold >= RAM_FOLD {
            phases = phases.addressing();
            ThetaStore::Ram(phases.sequence.after(fold - 1), phases.sequence.after(fold - 2))
        } else if fold == 1 {
            ThetaStore::InCells
        } else {
            let store = Delay::new("theta_ring", fold - 1, "run");
            ThetaStore::Registers(
                store.carry("swap ? up_q : theta_q", Signal::new("theta_next", word)),
            )
        };
        Self {
            cx,
            module: cx.module("solver"),
            word,
            all,
            ring: (fold > 1).then(|| cx.symbols(cells * (fold - 1))),
            initial: text::concat(initial),
            seeded,
            moved_down: text::concat(moved_down),
            evaluator: place(0..shape.capacity),
            locator: place(shape.locator()),
            swap_parts: Bus::bits(head_nonzero.len()),
            head_nonzero: text::concat(head_nonzero),
            balance: Bus::holding(2 * r),
            phases,
            steps,
            theta,
            queue: erasures::Queue::new(cx),
            division: cx.plan.solver.divides.then(|| (Quotient::for_solver(cx), all.at(3 * cells))),
            factor: if cx.plan.solver.divides {
                "quotient_q".into()
            } else {
                format!("delta{symbol}")
            },
            multiplier: Multiplier::cheapest(field, |a, bit| field.mul(a, 1 << bit), cells),
        }
    }
}
