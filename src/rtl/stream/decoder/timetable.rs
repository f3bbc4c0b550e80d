//! The decoder's timetable. No stage waits for another, so it is the sum of the clocks that they state.

use super::signals::FETCH_CLOCKS;
use super::{
    chien_control, dispatcher, error_search, framer, holding, output, solution_buffer, solver,
    syndrome_stage, verdict,
};
use crate::code::Spec;
use crate::rtl::stage::Stage;
use crate::rtl::stream::gearbox;
use crate::rtl::stream::plan::{DecoderPlan, Divisions};

#[derive(Clone, Copy)]
pub struct Timetable {
    /// For a full block whose first beat is taken in clock 0: when its last beat is in the framer's
    /// register, when its syndromes are complete, and when it is solved.
    framed: usize,
    summed: usize,
    solved: usize,
    /// In clocks after that: when the Chien search is loaded, and when the first beat's received symbols are needed.
    pub load: usize,
    pub fetched: usize,
    /// When they meet their errors, and when the status so far is there.
    pub corrected: usize,
    pub reported: usize,
    pub latency: usize,
}

impl Timetable {
    pub fn new(spec: &Spec, plan: &DecoderPlan) -> Self {
        let (port_beats, block) = (spec.beats_per_block(), spec.interleave * spec.code.n());
        // The last beat in may complete two beats of the core.
        let spills = block - plan.layout.tail(spec.code.n()) > (port_beats - 1) * spec.lanes;
        let gearbox =
            plan.gearings(spec).map(|[it, _]| gearbox::input::clocks(it) + usize::from(spills));
        let framed = port_beats - 1 + framer::clocks(spec, plan);
        let summed = framed + gearbox.unwrap_or(0) + syndrome_stage::clocks(plan);
        let solved = summed + dispatcher::clocks(plan) + solver::clocks(plan);

        let popped = chien_control::CLOCKS + solution_buffer::READ_CLOCKS;
        let load = if solution_buffer::is_needed(plan) { popped } else { 0 };
        let (search, held) = (error_search::clocks(plan), holding::clocks(spec, plan));
        let errors = load + search.errors;
        let reported = errors.max(load + search.verdict + verdict::report_clocks(plan));
        // The errors keep one register, which parts Forney's multipliers from a gearbox's shifter.
        let leeway = if held == 0 { output::leeway(spec, plan) } else { 0 };
        let corrected = reported.saturating_sub(leeway).max(errors + 1).min(reported);
        let fetched = if spec.code.extend() > 0 { load + search.forney } else { corrected };
        let latency = solved + corrected + held + output::clocks(spec, plan, reported - corrected);
        Self { framed, summed, solved, load, fetched, corrected, reported, latency }
    }

    /// The beats that the data FIFO must hold.
    pub fn buffered_beats(&self, plan: &DecoderPlan) -> usize {
        let (clocks, period) =
            (self.solved + self.fetched - FETCH_CLOCKS, plan.beats + plan.shortfall);
        clocks / period * plan.beats + (clocks % period).min(plan.beats)
    }

    /// The blocks that can be wholly in and not yet searched.
    pub fn unsearched_blocks(&self, plan: &DecoderPlan) -> usize {
        let completing = plan.layout.gearbox_jitter();
        let clocks = self.solved - self.framed + completing + plan.beats - plan.least_beats;
        clocks.div_ceil(plan.least_beats + plan.shortfall)
    }

    /// The last of these is the output.
    pub fn stages(&self, spec: &Spec, plan: &DecoderPlan) -> Vec<Stage> {
        let (layout, beats, port_beats) = (plan.layout, plan.beats, spec.beats_per_block());
        let (search, loaded) = (error_search::clocks(plan), self.solved + self.load);
        let (first_sum, corrected) = (self.summed + 1 - port_beats, self.solved + self.corrected);
        let [input, output] = match layout.has_gearboxes {
            true => ["Input gearbox", "Output gearbox"],
            false => ["Input register", "Output register"],
        };
        // The last beat out waits for the status, unless the first has already done so.
        let sent = spec.beats(spec.kept_symbols());
        let waits = !plan.holds_blocks && sent > 1;
        let sending = sent.max(if waits { beats - usize::from(layout.has_gearboxes) } else { 0 });
        let pushed = first_sum + 1 - syndrome_stage::clocks(plan);
        let fifo = Stage::new("Data FIFO", 1, pushed, corrected + beats - pushed);
        let mut stages = vec![
            Stage::new(input, 1, 0, port_beats),
            Stage { is_bypass: true, ..fifo },
            Stage::new("Syndrome stage", layout.groups, first_sum, port_beats),
            Stage::new(
                if plan.solver.is_direct() {
                    "Locator of one error"
                } else {
                    "Key-equation solver"
                },
                plan.solvers(),
                self.summed,
                self.solved + 1 - self.summed,
            ),
            Stage::new("Chien search", layout.groups, loaded + 1, search.values - 1 + beats),
            Stage::new(
                if plan.solver.is_direct() { "Error value" } else { "Forney's formula" },
                if plan.divisions == Divisions::EachPosition {
                    layout.lanes
                } else {
                    layout.groups
                },
                loaded + search.values,
                search.errors - search.values + beats,
            ),
        ];
        stages.extend(plan.holds_blocks.then(|| {
            Stage::new("Passthrough buffer", 1, corrected, self.latency + sending - 1 - corrected)
        }));
        stages.push(Stage::new(output, 1, self.latency, sending));
        stages
    }
}
