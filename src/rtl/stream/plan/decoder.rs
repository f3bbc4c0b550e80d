//! The decoder's timetable. Its pipeline never waits within itself, so every delay is a constant.

use super::{ConstantPlan, Folding, Inversion};
use crate::code::{Basis, Spec};
use crate::model::ribm::Shape;
use crate::model::root_basis::RootBasis;
use crate::rtl::parts::Pipelining;

/// Clocks from a pacer's last word in to its first word out.
const PACER_CLOCKS: usize = 2;

pub struct DecoderPlan {
    pub root_basis: RootBasis,
    /// Whether symbols stand in another basis on the ports.
    pub changes_basis: bool,
    pub shape: Shape,
    pub solver: Folding,
    pub constants: ConstantPlan,
    pub inversion: Inversion,
    /// The map from a beat to what it adds to the syndromes, unless that is the symbol itself.
    pub addends: Option<Pipelining>,
    /// The maps from the Chien search's terms to their sums.
    pub sums: Pipelining,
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
        let (m, beat_bits) = (spec.code.m(), spec.lanes * spec.code.m());
        let root_basis = RootBasis::new(&spec.code);
        let changes_basis = spec.basis != Basis::Conventional || spec.code.spacing() != 1;
        let addends = (changes_basis || spec.lanes > 1)
            .then(|| Pipelining::new(spec.code.r() * m, beat_bits));
        let input_stages = addends.map_or(0, Pipelining::clocks);
        let sums = Pipelining::new(beat_bits, shape.capacity * m);
        let stages = Stages::new(spec, sums.clocks(), &inversion);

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
            constants: ConstantPlan::new(&root_basis.code, spec.lanes, shape),
            root_basis,
            changes_basis,
            inversion,
            addends,
            sums,
            input_stages,
            stages,
            buffer_beats: first_corrected - 1,
            // One edge fills the output register, and the next hands the beat over.
            latency: first_corrected + last_stage + held + 2,
        }
    }
}

impl Stages {
    fn new(spec: &Spec, sums: usize, inversion: &Inversion) -> Self {
        let roots = sums + 1;
        let tally = roots
            + (0..).take_while(|&level| DecoderPlan::TALLY_FAN_IN.pow(level) < spec.lanes).count();
        let verdict = tally + 1 + usize::from(spec.interleave > 1);
        let errors = sums + inversion.clocks();
        Self { sums, tally, verdict, errors, correction: errors.max(verdict) }
    }
}
