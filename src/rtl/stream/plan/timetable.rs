//! The decoder's timetable. Its pipeline never waits within itself, so each stage has a constant
//! delay, and all else is their sum.

use super::constants::scales_solution;
use super::folding::{Folding, Workload};
use super::{Inversion, Part};
use crate::code::Spec;
use crate::rtl::parts::{Pipelining, Summing};

/// Clocks from a block's last job to the first that the spreader gives out.
const SPREADER_CLOCKS: usize = 2;
/// Clocks by which the sweep leads the Chien search when it must fetch the solutions first.
const GATHERER_CLOCKS: usize = 2;
/// Clocks from the buffer's pop to its word.
pub const BUFFER_CLOCKS: usize = 2;

/// How many registers the wide sums have. Fewer give a lower latency, and a lower clock rate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Fast,
    Lean,
    Bare,
}

/// The pipelines within the stages.
#[derive(Clone, Copy)]
pub struct Pipelines {
    /// The map from a beat to what it adds to the syndromes, unless that is the symbol itself.
    pub addends: Option<Pipelining>,
    /// The same for the syndromes that give the extension symbols' errors.
    pub extension: Pipelining,
    /// The maps from the Chien search's terms to their sums.
    pub sums: Pipelining,
    pub tally: Summing,
}

impl Pipelines {
    pub fn new(spec: &Spec, work: Workload, changes_basis: bool, pace: Pace) -> Self {
        let (code, m) = (&spec.code, work.m);
        let lanes = work.layout.rows * Part::all(code).len();
        let sized = |rows: usize, inputs: usize| match pace {
            Pace::Fast => Pipelining::new(rows * m, inputs * m),
            _ => Pipelining::RESULT_ONLY,
        };
        // A single symbol's map is shallow, unless a change of basis comes first.
        let addends = if pace == Pace::Bare || (work.layout.rows == 1 && !changes_basis) {
            Pipelining::NONE
        } else {
            sized(code.r() + code.puncture(), lanes)
        };
        Self {
            addends: (changes_basis || lanes > 1).then_some(addends),
            extension: sized(code.extend(), lanes),
            sums: sized(work.layout.rows, work.shape.capacity),
            tally: if pace == Pace::Bare { Summing::Direct } else { Summing::Pipelined },
        }
    }

    /// Clocks between the input register and the syndrome accumulators.
    pub fn input_clocks(self) -> usize {
        self.addends.map_or(0, Pipelining::clocks)
    }
}

/// When each result for a beat is ready, in clocks after the sweep named that beat.
#[derive(Clone, Copy)]
pub struct Stages {
    /// The Chien search's terms.
    pub terms: usize,
    /// The values of the locator's halves and of the evaluator.
    pub sums: usize,
    /// Forney's error values, and then those with the extension symbols'.
    pub forney: usize,
    pub errors: usize,
    /// How many lanes are roots.
    pub counted: usize,
    /// At a codeword's last beat: its verdict.
    pub verdict: usize,
    /// The verdicts set out to be joined, and arrive. That is at the correction, or later if a packer lets them catch up.
    pub reporting: usize,
    pub reported: usize,
    /// The received symbols.
    pub fetched: usize,
    /// Where errors and received symbols meet.
    pub correction: usize,
}

#[derive(Clone, Copy)]
pub struct Timetable {
    pub stages: Stages,
    /// Clocks from a full block's last beat in the input register to the start of its sweep.
    pub solving: usize,
    /// Beats that the delay buffer must hold.
    pub buffer_beats: usize,
    /// Whether a whole block waits for its verdict. Otherwise only its last beat does.
    pub holds_blocks: bool,
    pub latency: usize,
}

impl Stages {
    fn new(
        spec: &Spec,
        work: Workload,
        pipelines: Pipelines,
        gathers: bool,
        leeway: usize,
    ) -> Self {
        let (layout, extended) = (work.layout, spec.code.extend() > 0);
        let terms = if gathers { GATHERER_CLOCKS } else { 0 };
        let sums = terms + pipelines.sums.clocks() + usize::from(spec.code.gap() > 0);
        let forney = sums + Inversion::new(work.m).clocks();
        let errors = forney + if extended { pipelines.extension.clocks() + 1 } else { 0 };
        let flags = 1 + if extended { errors } else { sums };
        let counted = flags + pipelines.tally.clocks(layout.rows);
        let verdict = counted + 1;
        let joining = Summing::Pipelined.clocks(layout.groups) + usize::from(layout.turns > 1);
        let reported = errors.max(verdict + joining);
        // The errors keep one register, which parts Forney's multipliers from the packer's shifter.
        let correction = reported.saturating_sub(leeway).max(errors + 1).min(reported);
        let fetched = if extended { forney } else { correction };
        Self {
            terms,
            sums,
            forney,
            errors,
            counted,
            verdict,
            reporting: reported - joining,
            reported,
            fetched,
            correction,
        }
    }
}

impl Timetable {
    pub fn new(spec: &Spec, work: Workload, solver: Folding, pipelines: Pipelines) -> Self {
        let (layout, n) = (work.layout, spec.code.n());
        let (beats, port_beats) = (layout.beats(n), spec.clocks_per_block());
        let (jobs, queues) = (solver.shares * layout.turns, work.period < beats);
        // The last beat out waits for the verdict. If it is also the first for some blocks only, the latency would vary.
        let is_single = spec.beats(spec.kept_symbols()) == 1;
        let holds_blocks = spec.passthrough() || (is_single && spec.variable_parity);
        let finishing = if holds_blocks { beats } else { usize::from(spec.divides_output()) };
        let leeway = if layout.regroups && finishing == 0 { layout.placing_clocks() } else { 0 };
        let stages = Stages::new(spec, work, pipelines, jobs > 1 || queues, leeway);

        // The last beat in may complete two beats of the core.
        let spills = spec.interleave * n - layout.tail(n) > (port_beats - 1) * spec.lanes;
        let unpacking = if layout.regroups {
            layout.unpacker_clocks(spec.packed.then_some(n)) + usize::from(spills)
        } else {
            0
        };
        let surveying = pipelines.input_clocks() + 1;
        let spreading = if jobs > 1 { SPREADER_CLOCKS + (jobs - 1) * solver.interval() } else { 0 };
        let rebasing = if queues { work.steps + 1 } else { 0 };
        let turn_taking = usize::from(solver.solvers > 1);
        let scaling = usize::from(scales_solution(spec, work, solver));
        let solving =
            unpacking + surveying + spreading + rebasing + solver.clocks + turn_taking + scaling;

        // Clock 0 takes the block's first beat, so the input register has the last in clock `port_beats`.
        let sweep = port_beats + solving + 1;
        let held = if is_single && !holds_blocks { beats } else { 1 };
        let held = held + stages.reported - stages.correction;
        let output = if layout.regroups { held.max(layout.packer_clocks()) } else { held };
        Self {
            stages,
            solving,
            holds_blocks,
            buffer_beats: sweep + stages.fetched - BUFFER_CLOCKS,
            latency: sweep + stages.correction + finishing + output,
        }
    }
}
