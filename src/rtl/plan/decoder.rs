//! The decoder's timetable. Its pipeline never waits within itself, so every delay is a constant.

use super::{ConstantPlan, Folding, Inversion};
use crate::code::{Basis, Spec};
use crate::model::ribm::Shape;
use crate::rtl::parts::LinearMap;

/// Clocks from a pacer's last word in to its first word out.
const PACER_CLOCKS: usize = 2;

pub struct DecoderPlan {
    pub shape: Shape,
    pub solver: Folding,
    pub constants: ConstantPlan,
    pub inversion: Inversion,
    /// Clocks between the input register and the syndrome accumulators.
    pub input_stages: usize,
    pub stages: Stages,
    /// Beats that the delay buffer must hold.
    pub buffer_beats: usize,
    pub latency: usize,
}

/// When each result for a position is ready, in clocks after the Chien registers held that position.
pub struct Stages {
    /// The values of the locator's halves and of the evaluator.
    pub sums: usize,
    /// How many lanes are roots.
    pub tally: usize,
    /// At a block's last position: its verdict.
    pub verdict: usize,
    /// The error values.
    pub errors: usize,
    /// Where errors, verdict and received symbols meet.
    pub correction: usize,
}

impl DecoderPlan {
    /// Addends that one clock of a population count sums.
    pub const TALLY_FAN_IN: usize = 4;

    pub fn new(spec: &Spec) -> Self {
        let shape = Shape::new(spec.code.r(), spec.erasures);
        let (solver, inversion) = (Folding::new(spec, shape), Inversion::new(spec.code.m()));
        let input_stages = match (spec.lanes, spec.basis) {
            (1, Basis::Conventional) => 0,
            _ => LinearMap::stages(spec.lanes * spec.code.m()),
        };
        let stages = Stages::new(spec, shape, &inversion);

        // Clocks are numbered by the edge that starts them; edge 0 takes a block's first beat.
        let beats = spec.clocks_per_block();
        let syndromes_ready = beats + input_stages;
        let turn_taking = usize::from(solver.solvers > 1);
        let pacing = match spec.interleave {
            1 => 0,
            depth => 2 * PACER_CLOCKS + (depth - 1) * solver.interval(),
        };
        let chien_loaded = syndromes_ready + solver.clocks + turn_taking + pacing + 1;
        let first_corrected = chien_loaded + stages.correction;
        let last_stage =
            if spec.passthrough() { beats } else { usize::from(spec.divides_output()) };
        // The last beat out waits for the verdict, and it may also be the first.
        let held = if spec.beats(spec.kept_symbols()) == 1 { beats - 1 } else { 0 };
        Self {
            shape,
            solver,
            constants: ConstantPlan::new(spec, shape),
            inversion,
            input_stages,
            stages,
            buffer_beats: first_corrected - 1,
            // One edge fills the output register, and the next hands the beat over.
            latency: first_corrected + last_stage + held + 2,
        }
    }
}

impl Stages {
    fn new(spec: &Spec, shape: Shape, inversion: &Inversion) -> Self {
        let sums = LinearMap::stages(shape.capacity * spec.code.m());
        let roots = sums + 1;
        let tally = roots
            + (0..).take_while(|&level| DecoderPlan::TALLY_FAN_IN.pow(level) < spec.lanes).count();
        let verdict = tally + 1 + usize::from(spec.interleave > 1);
        let errors = sums + inversion.clocks();
        Self { sums, tally, verdict, errors, correction: errors.max(verdict) }
    }
}
