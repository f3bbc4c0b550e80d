//! How many key-equation solvers there are, and how far each is folded.

use super::Layout;
use crate::code::Spec;
use crate::model::ribm::Shape;

/// A division takes a multiplier of its own, so a single cell gains nothing by it.
const DIVISION_CELLS: usize = 2;
/// In a smaller symbol the sums of the halves cost as much as they save.
const HALVED_BITS: usize = 8;
/// More solvers fold further, and may need fewer cells in all where the division comes out badly.
const MORE_SOLVERS: usize = 4;
/// From this fold on θ lives in a RAM, whose write enable replaces a multiplexer.
const RAM_FOLD: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Folding {
    /// The groups of lanes that one bank of solvers serves.
    pub groups_per_bank: usize,
    /// The solvers of a bank, which take its jobs in rotation.
    pub solvers: usize,
    /// Cells in each.
    pub cells: usize,
    /// Clocks for which one step takes the cells.
    pub fold: usize,
    /// The same for the last step, which stops once it has the evaluator and the locator.
    pub last_fold: usize,
    /// Clocks from one start of a solver to its next: the load, then the steps.
    pub clocks: usize,
    /// Whether each step's two factors are divided, once, so that a cell needs only one multiplier.
    pub divides: bool,
    /// Whether the multipliers work on halves of symbols, by Karatsuba's method.
    pub halves: bool,
}

impl Folding {
    /// The fewest clocks from one codeword to the next that a bank can keep up with.
    pub fn interval(self) -> usize {
        self.clocks.div_ceil(self.solvers)
    }

    /// Whether the syndromes are the solution themselves, as they are for one error.
    pub fn is_direct(self) -> bool {
        self.cells == 0
    }

    /// Whether the loop has two stages, one for the division, and a codeword in each.
    pub fn is_pipelined(self) -> bool {
        self.divides && self.fold == 1
    }

    pub fn has_ram(self) -> bool {
        self.fold >= RAM_FOLD
    }
}

/// What the solvers must do.
#[derive(Clone, Copy)]
pub struct Workload {
    pub m: usize,
    /// A solver's steps, one for each syndrome that it is given.
    pub steps: usize,
    pub shape: Shape,
    pub layout: Layout,
    /// The fewest beats from one block to the next.
    pub period: usize,
    /// The clocks by which the input may rest after each block, to give the solvers more time.
    pub slack: usize,
}

impl Workload {
    pub fn new(spec: &Spec) -> Self {
        let (code, layout) = (&spec.code, Layout::of(spec, spec.interleave));
        let known = if spec.variable_length { code.puncture() } else { 0 };
        let shape = Shape::with_known(code.r(), spec.erasures, known);
        let period = layout.beats(spec.min_length);
        let spare = spec.clocks_per_block.unwrap_or(0).saturating_sub(spec.beats_per_block());
        let slack = spare.saturating_sub(layout.gearbox_jitter());
        Self { m: code.m(), steps: code.r() + known, shape, layout, period, slack }
    }

    /// What stands in the solvers' place for one error. Only factors that `vary` at run time take any time.
    pub fn direct(self, vary: bool) -> Folding {
        let clocks = if vary { self.steps + 1 } else { 1 };
        let solvers = clocks.div_ceil(self.period / self.layout.slots);
        Folding {
            groups_per_bank: 1,
            solvers,
            cells: 0,
            fold: 1,
            last_fold: 1,
            clocks,
            divides: false,
            halves: false,
        }
    }

    /// The clocks that these solvers need for a block beyond its beats.
    pub fn shortfall(self, plan: &Folding) -> usize {
        let jobs = plan.groups_per_bank * self.layout.slots;
        // Jobs that wait in a RAM must have left it a clock before the next block is complete.
        let clocks = (jobs * plan.interval()).max(jobs + usize::from(jobs > 1));
        clocks.saturating_sub(self.period)
    }

    /// Every folding worth weighing that keeps up. A folded solver can divide from `dividing_fold`
    /// on; without that, none can.
    pub fn foldings(self, dividing_fold: Option<usize>) -> Vec<Folding> {
        let (mut all, entries, groups) = (Vec::new(), self.shape.entries, self.layout.groups);
        for served in (1..=groups).filter(|&served| groups.is_multiple_of(served)) {
            let budget = (self.period + self.slack) / (served * self.layout.slots);
            if budget == 0 {
                continue;
            }
            let fewest = (self.steps + 1).div_ceil(budget);
            for (solvers, cells) in
                (fewest..fewest + MORE_SOLVERS).flat_map(|s| (1..=entries).map(move |c| (s, c)))
            {
                let plain = self.folding(served, solvers, cells, dividing_fold);
                // With a clock to spare, the solution leaves from registers and not straight from the cells.
                let settled =
                    Folding { last_fold: plain.last_fold + 1, clocks: plain.clocks + 1, ..plain };
                let pipelined = (plain.fold == 1 && dividing_fold.is_some())
                    .then_some(Folding { divides: true, ..plain });
                let fits = |plan: &Folding| {
                    plan.last_fold <= plan.fold && self.shortfall(plan) <= self.slack
                };
                all.extend([settled, plain].into_iter().chain(pipelined).filter(fits));
            }
        }
        all
    }

    fn folding(
        self,
        groups_per_bank: usize,
        solvers: usize,
        cells: usize,
        dividing_fold: Option<usize>,
    ) -> Folding {
        let (fold, last_fold) =
            (self.shape.entries.div_ceil(cells), self.shape.locator().end.div_ceil(cells));
        Folding {
            groups_per_bank,
            solvers,
            cells,
            fold,
            last_fold,
            clocks: 1 + (self.steps - 1) * fold + last_fold,
            divides: dividing_fold.is_some_and(|least| fold >= least) && cells >= DIVISION_CELLS,
            // The sums of the halves pay only where θ is a plain copy of δ's register.
            halves: fold == 1 && self.m.is_multiple_of(2) && self.m >= HALVED_BITS,
        }
    }

    /// An estimate, in units of m/4 LUTs.
    pub fn area(self, plan: &Folding) -> usize {
        let multipliers = if plan.divides { plan.cells + 2 } else { 2 * plan.cells };
        // Besides its multipliers a solver has its storage, the multiplexers that load it, and its control.
        // With two codewords, θ needs a multiplexer and each has its own control.
        let second = if plan.is_pipelined() { 6 * self.shape.entries + 80 } else { 0 };
        let solver = multipliers * 3 * self.m + 8 * self.shape.entries + 40 + second;
        // A choice between two jobs fits the LUT that loads the solver.
        let choosing = 3 * plan.groups_per_bank.saturating_sub(2) * self.steps
            + 2 * (plan.solvers - 1) * self.shape.locator().end;
        self.layout.groups / plan.groups_per_bank * (plan.solvers * solver + choosing)
    }
}
