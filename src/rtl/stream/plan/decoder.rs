//! The decoder's plan: the smallest one that keeps up, and that meets any limit on latency.

use super::constants::scales_solution;
use super::folding::{Folding, Workload};
use super::timetable::{BUFFER_CLOCKS, Pace, Pipelines, Timetable};
use super::{ConstantPlan, Inversion, Layout};
use crate::code::{Basis, Optimize, Spec};
use crate::model::hardware_trace::Choices;
use crate::model::ribm::Shape;
use crate::model::root_basis::RootBasis;

/// Entries that the packer's queue needs beyond its backlog, for the clocks that a stall takes to act.
const PACKER_SLACK: usize = 6;

pub struct DecoderPlan {
    pub root_basis: RootBasis,
    /// Whether symbols stand in another basis on the ports.
    pub changes_basis: bool,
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
    pub constants: ConstantPlan,
    pub inversion: Inversion,
    pub pipelines: Pipelines,
    pub times: Timetable,
}

struct Candidate {
    pace: Pace,
    solver: Folding,
    pipelines: Pipelines,
    times: Timetable,
}

fn changes_basis(spec: &Spec) -> bool {
    spec.basis != Basis::Conventional || spec.code.spacing() != 1
}

fn workload(spec: &Spec) -> Workload {
    let code = &spec.code;
    let layout = Layout::new(spec.lanes, spec.interleave, code.n(), spec.packed);
    let known = if spec.variable_length { code.puncture() } else { 0 };
    let shape = Shape::with_known(code.r(), spec.erasures, known);
    Workload {
        m: code.m(),
        steps: code.r() + known,
        shape,
        layout,
        period: layout.beats(spec.min_length),
    }
}

/// The ways to build the decoder. Only a limit on latency is a reason to give up registers.
fn candidates(spec: &Spec, work: Workload) -> Vec<Candidate> {
    let paces: &[_] = if spec.max_latency.is_some() {
        &[Pace::Fast, Pace::Lean, Pace::Bare]
    } else {
        &[Pace::Fast]
    };
    let mut foldings = work.foldings();
    if spec.optimize == Optimize::Latency {
        foldings.retain(|solver| solver.cells == work.shape.entries && solver.shares == 1);
    }
    let with_pace = |&pace: &Pace| {
        let pipelines = Pipelines::new(spec, work, changes_basis(spec), pace);
        let candidate = move |&solver: &Folding| Candidate {
            pace,
            solver,
            pipelines,
            times: Timetable::new(spec, work, solver, pipelines),
        };
        foldings.iter().map(candidate)
    };
    paces.iter().flat_map(with_pace).collect()
}

/// The lowest latency that `--max-latency` can ask for.
pub fn least_latency(spec: &Spec) -> usize {
    let latencies = candidates(spec, workload(spec)).into_iter().map(|plan| plan.times.latency);
    latencies.min().expect("unfolded solvers keep up")
}

impl DecoderPlan {
    pub fn new(spec: &Spec) -> Self {
        let work = workload(spec);
        let rank = |plan: &Candidate| {
            let excess = spec.max_latency.map_or(0, |most| plan.times.latency.saturating_sub(most));
            (excess, plan.pace as usize, work.area(&plan.solver))
        };
        let Candidate { solver, pipelines, times, .. } =
            candidates(spec, work).into_iter().min_by_key(rank).expect("unfolded solvers keep up");
        let root_basis = RootBasis::new(&spec.code);
        Self {
            constants: ConstantPlan::new(
                &root_basis.code,
                work,
                scales_solution(spec, work, solver),
            ),
            root_basis,
            changes_basis: changes_basis(spec),
            layout: work.layout,
            beats: work.layout.beats(spec.code.n()),
            least_beats: work.period,
            steps: work.steps,
            moving_punctures: work.steps - spec.code.r(),
            shape: work.shape,
            solver,
            inversion: Inversion::new(work.m),
            pipelines,
            times,
        }
    }

    /// What a trace needs to show the hardware's values. It follows only the plain form of the solver.
    pub fn choices(&self, spec: &Spec) -> Option<Choices<'_>> {
        let code = &spec.code;
        let is_plain = code.puncture() + code.extend() + code.gap() == 0 && !spec.variable_parity;
        let (frame, divides) = (self.constants.frame, self.solver.divides);
        (is_plain && self.constants.solution_ratio.is_none()).then_some(Choices {
            basis: &self.root_basis,
            frame,
            divides,
            rows: self.layout.rows,
        })
    }

    /// Whether blocks differ in their beats, so that short ones may wait behind a long one.
    pub fn blocks_queue(&self) -> bool {
        self.least_beats < self.beats
    }

    /// Whether the locator of a block's end must be worked out.
    pub fn finds_end(&self) -> bool {
        self.moving_punctures > 0
    }

    /// The solvers of all banks.
    pub fn solvers(&self) -> usize {
        self.layout.groups / self.solver.shares * self.solver.solvers
    }

    /// The codewords of a block that go to one bank of solvers.
    pub fn jobs(&self) -> usize {
        self.solver.shares * self.layout.turns
    }

    /// The blocks that can be waiting at once, if each waits as long as a full one's sweep takes.
    pub fn waiting_blocks(&self) -> usize {
        self.beats.div_ceil(self.least_beats)
    }

    /// The words of the gatherer's queues. A block that has waited is read a clock after its sweep starts.
    pub fn waiting_solutions(&self) -> usize {
        self.waiting_blocks() * self.layout.turns + usize::from(self.blocks_queue())
    }

    /// The blocks that can be wholly in and not yet swept.
    pub fn unswept_blocks(&self) -> usize {
        // The unpacker may have to complete a row.
        let completing = if self.layout.regroups { self.layout.turns + 1 } else { 0 };
        (self.times.solving + completing + self.beats - self.least_beats).div_ceil(self.least_beats)
    }

    /// The stage at which the sweep's beats are popped from the buffer.
    pub fn fetch_stage(&self) -> usize {
        self.times.stages.fetched - BUFFER_CLOCKS
    }

    /// The entries of the packer's queue.
    pub fn backlog(&self, spec: &Spec) -> usize {
        // Short blocks that waited behind a full one are swept at the core's rate, one after another.
        let queued = if self.blocks_queue() { self.beats } else { 0 };
        let lags = self.packer_lags(spec).into_iter().scan(0, |least, lag| {
            *least = lag.min(*least);
            Some(lag - *least)
        });
        spec.clocks_per_block() - self.beats
            + queued
            + lags.max().unwrap_or(0) as usize
            + PACKER_SLACK
    }

    /// The clocks that the input must rest after a packet, for the packer to make up what it lost in it.
    pub fn packet_pause(&self, spec: &Spec) -> usize {
        self.packer_lags(spec).into_iter().fold(0, i64::max) as usize
    }

    /// For packets of 1, 2 … blocks, until the pattern has repeated: the packer's clocks less the input's.
    /// It loses a clock on each block whose last core beat completes no port beat.
    fn packer_lags(&self, spec: &Spec) -> Vec<i64> {
        let (lanes, kept) = (spec.lanes, spec.kept_symbols());
        let mut lost = 0;
        let lag = |blocks: usize| {
            let beats = |rows: usize| spec.beats(blocks * rows) as i64;
            let lag = beats(kept) + lost - beats(spec.code.n());
            lost += i64::from(blocks * kept * spec.interleave % lanes >= self.layout.tail(kept));
            lag
        };
        (1..=if spec.packed { 2 * lanes } else { 0 }).map(lag).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    fn plan(config: &str) -> DecoderPlan {
        DecoderPlan::new(
            &Options::from_toml(&config.replace(", ", "\n")).unwrap().validate().unwrap(),
        )
    }

    #[test]
    fn the_usual_codes_get_the_fewest_cells_that_keep_up() {
        let solver = plan("m = 8, k = 239").solver;
        assert_eq!((solver.solvers, solver.cells, solver.fold, solver.clocks), (1, 2, 12, 191));
        let solver = plan("m = 8, k = 223").solver;
        assert_eq!((solver.cells, solver.clocks, solver.divides), (6, 255, true));
        assert_eq!(plan("m = 8, k = 239, optimize = 'latency'").solver.clocks, 17);
    }

    #[test]
    fn a_tighter_limit_on_latency_takes_more_cells_and_is_met() {
        let limited = |most| plan(&format!("m = 8, k = 239, max-latency = {most}"));
        let plans = [452, 400, 359, 300, 278].map(|most| (most, limited(most)));
        assert!(plans.iter().all(|(most, plan)| plan.times.latency <= *most));
        assert!(plans.windows(2).all(|pair| pair[0].1.solver.cells < pair[1].1.solver.cells));
    }
}
