//! One way to build the decoder.

use super::{Divisions, Folding, Gearing, Inversion, Layout, Pace, Pipelines, Workload};
use crate::code::{Basis, Optimize, Spec};
use crate::model::ribm::Shape;

/// The bits of LUT RAM that one address can reach at a high clock rate.
const WIDEST_SLICE: usize = 128;

#[derive(Clone, Copy)]
pub struct DecoderPlan {
    pub m: usize,
    /// Whether symbols stand in another basis on the ports.
    pub changes_basis: bool,
    pub is_padded: bool,
    pub layout: Layout,
    /// The core's beats in a full block, and the fewest to which a short one is padded.
    pub beats: usize,
    pub least_beats: usize,
    /// The solver's steps, one for each syndrome that it is given.
    pub steps: usize,
    /// Punctured symbols that it must take as erasures, since their positions depend on a block's length.
    pub moving_punctures: usize,
    pub shape: Shape,
    pub solver: Folding,
    pub scaling: Scaling,
    /// The clocks that the solvers need for a block beyond its beats. The input rests for them.
    pub shortfall: usize,
    pub divisions: Divisions,
    pub inversion: Inversion,
    /// Whether the solver and the search stand still for a clean codeword, and each division but for a root.
    pub skips_clean: bool,
    /// Whether Forney's formula waits for the verdict, rather than its result. That takes more
    /// flip-flops, but the product's last LUT can then add the received symbol too.
    pub divides_late: bool,
    pub pipelines: Pipelines,
    /// The data FIFO is this many side by side, so that no pointer has to reach a whole wide beat.
    pub buffer_slices: usize,
    /// Whether a whole block waits for its verdict. Otherwise only its last beat does.
    pub holds_blocks: bool,
}

/// Horner's rule counts positions from a block's end, and the Chien search counts them from its
/// start. Where the factors between the two are applied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scaling {
    /// A constant on each syndrome.
    Syndromes,
    /// A constant on each term of the solution. The LUTs that load a solver for several groups
    /// choose between jobs, and have no room for one.
    Solution,
    /// By general multipliers, since blocks differ in their beats.
    AtRunTime,
    /// Nowhere. In a code of full length the first position follows the last, so the search starts
    /// with the last, whose error is not needed, and finds every other error one row late.
    None,
}

impl Scaling {
    fn new(spec: &Spec, work: Workload, solver: Folding) -> Self {
        let code = &spec.code;
        let is_plain = !spec.erasures && code.puncture() + code.extend() + code.gap() == 0;
        let is_cyclic = code.n() == code.field().period() && !spec.variable_length;
        let has_no_room = solver.groups_per_bank > 1;
        // Unscaled syndromes can enter a solver word by word, which pays only in LUTs of a known size.
        let loads_words = spec.lut_inputs.is_some() && solver.has_ram();
        if work.period < work.layout.beats(code.n()) {
            Self::AtRunTime
        } else if !is_plain || work.layout.rows > 1 {
            Self::Syndromes
        } else if is_cyclic && !spec.keep_parity && loads_words {
            Self::None
        } else if has_no_room {
            Self::Solution
        } else {
            Self::Syndromes
        }
    }
}

/// The fewest equal slices of a beat's `bits` that are narrow enough.
fn buffer_slices(spec: &Spec, bits: usize) -> usize {
    let widest = if spec.optimize == Optimize::Clock { WIDEST_SLICE } else { bits };
    (1..=bits).find(|&slices| bits.is_multiple_of(slices) && bits / slices <= widest).unwrap_or(1)
}

impl DecoderPlan {
    pub fn new(
        spec: &Spec,
        work: Workload,
        solver: Folding,
        inversion: Inversion,
        pace: Pace,
    ) -> Self {
        let divisions = Divisions::new(spec, work);
        let changes_basis = spec.basis != Basis::Conventional || spec.code.spacing() != 1;
        // The last beat out waits for the verdict. If it is also the first for some blocks only, the latency would vary.
        let may_vary = spec.beats(spec.kept_symbols()) == 1 && spec.variable_parity;
        Self {
            m: work.m,
            changes_basis,
            is_padded: spec.code.gap() > 0,
            layout: work.layout,
            beats: work.layout.beats(spec.code.n()),
            least_beats: work.period,
            steps: work.steps,
            moving_punctures: work.steps - spec.code.r(),
            shape: work.shape,
            solver,
            scaling: Scaling::new(spec, work, solver),
            shortfall: work.shortfall(&solver),
            divisions,
            inversion,
            skips_clean: spec.asic,
            divides_late: (spec.lut_inputs == Some(6)
                || spec.asic
                || divisions != Divisions::EachPosition)
                && !work.layout.has_gearboxes
                && spec.code.extend() == 0,
            pipelines: Pipelines::new(spec, work, changes_basis, pace),
            buffer_slices: buffer_slices(spec, work.layout.lanes * work.m),
            holds_blocks: spec.passthrough() || may_vary,
        }
    }

    /// The clocks that the input rests after each block.
    pub fn pause(&self) -> usize {
        if self.shortfall > 0 { self.shortfall + self.layout.gearbox_jitter() } else { 0 }
    }

    /// Whether blocks differ in their beats, so that short ones may wait behind a long one.
    pub fn blocks_queue(&self) -> bool {
        self.least_beats < self.beats
    }

    /// Whether the locator of a block's end must be worked out.
    pub fn finds_end(&self) -> bool {
        self.moving_punctures > 0
    }

    /// The banks of solvers.
    pub fn banks(&self) -> usize {
        self.layout.groups / self.solver.groups_per_bank
    }

    /// The solvers of all banks.
    pub fn solvers(&self) -> usize {
        self.banks() * self.solver.solvers
    }

    /// The codewords of a block that go to one bank.
    pub fn jobs(&self) -> usize {
        self.solver.groups_per_bank * self.layout.slots
    }

    /// The blocks that can be waiting at once, if each waits as long as the search of a full one takes.
    pub fn waiting_blocks(&self) -> usize {
        self.beats.div_ceil(self.least_beats)
    }

    /// How the gearboxes see a block, if there are any: as it comes in, and as it goes out.
    pub fn gearings(&self, spec: &Spec) -> Option<[Gearing; 2]> {
        let gearing = |rows| self.layout.gearing(rows, !spec.variable_length);
        self.layout.has_gearboxes.then(|| [spec.code.n(), spec.kept_symbols()].map(gearing))
    }
}
