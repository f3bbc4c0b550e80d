//! How many solvers there are, and how far each is folded.

use super::{Inversion, Layout};
use crate::model::ribm::Shape;

/// The clocks that a step must last for the next step's quotient to be ready.
const DIVISION_FOLD: usize = 5;
/// A division takes a multiplier of its own, so a single cell gains nothing by it.
const DIVISION_CELLS: usize = 2;
/// In a smaller symbol the sums of the halves cost as much as they save.
const HALVED_BITS: usize = 8;
/// More solvers fold further, and may need fewer cells in all where the division comes out badly.
const MORE_SOLVERS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Folding {
    /// The groups of lanes that share a bank of solvers.
    pub shares: usize,
    /// The solvers of one bank, which take turns.
    pub solvers: usize,
    /// Cells in each.
    pub cells: usize,
    /// Clocks for one step.
    pub fold: usize,
    /// Clocks for the last step, which stops once it has the evaluator and the locator.
    pub last_fold: usize,
    /// Clocks from one start of a solver to its next: the load, then the steps.
    pub clocks: usize,
    /// Whether each step's two factors are divided, once, so that a cell needs only one multiplier.
    pub divides: bool,
    /// Whether the multipliers work on halves of symbols. The operands then carry the halves' sums,
    /// which pays only where θ is a plain copy of δ's register.
    pub halves: bool,
}

/// What the solvers must do.
#[derive(Clone, Copy)]
pub struct Workload {
    pub m: usize,
    pub steps: usize,
    pub shape: Shape,
    pub layout: Layout,
    /// The fewest clocks from one block to the next.
    pub period: usize,
}

impl Workload {
    /// Every folding worth weighing that keeps up.
    pub fn foldings(self) -> Vec<Folding> {
        let (mut all, entries) = (Vec::new(), self.shape.entries);
        for shares in
            (1..=self.layout.groups).filter(|&shares| self.layout.groups.is_multiple_of(shares))
        {
            // Jobs that wait in a RAM must have left it a clock before the next block is complete.
            let jobs = shares * self.layout.turns;
            let budget = if jobs == self.period && jobs > 1 { 0 } else { self.period / jobs };
            if budget == 0 {
                continue;
            }
            let fewest = (self.steps + 1).div_ceil(budget);
            for (solvers, cells) in
                (fewest..fewest + MORE_SOLVERS).flat_map(|s| (1..=entries).map(move |c| (s, c)))
            {
                let plain = self.folding(shares, solvers, cells);
                // With a clock to spare, the solution leaves from registers and not straight from the cells.
                let settled =
                    Folding { last_fold: plain.last_fold + 1, clocks: plain.clocks + 1, ..plain };
                let fits =
                    |plan: &Folding| plan.last_fold <= plan.fold && plan.interval() <= budget;
                all.extend([settled, plain].into_iter().filter(fits));
            }
        }
        all
    }

    fn folding(self, shares: usize, solvers: usize, cells: usize) -> Folding {
        let (fold, last_fold) =
            (self.shape.entries.div_ceil(cells), self.shape.locator().end.div_ceil(cells));
        let has_table = matches!(Inversion::new(self.m), Inversion::Table);
        let divides = has_table && fold >= DIVISION_FOLD && cells >= DIVISION_CELLS;
        Folding {
            shares,
            solvers,
            cells,
            fold,
            last_fold,
            clocks: 1 + (self.steps - 1) * fold + last_fold,
            divides,
            halves: fold == 1 && self.m.is_multiple_of(2) && self.m >= HALVED_BITS,
        }
    }

    /// An estimate, in units of m/4 LUTs.
    pub fn area(self, plan: &Folding) -> usize {
        let multipliers = if plan.divides { plan.cells + 2 } else { 2 * plan.cells };
        // Besides its multipliers a solver has its storage, the multiplexers that load it, and its control.
        let solver = multipliers * 3 * self.m + 8 * self.shape.entries + 40;
        // A choice between two jobs fits the LUT that loads the solver.
        let choosing = 3 * plan.shares.saturating_sub(2) * self.steps
            + 2 * (plan.solvers - 1) * self.shape.locator().end;
        self.layout.groups / plan.shares * (plan.solvers * solver + choosing)
    }
}

impl Folding {
    /// The fewest clocks from one codeword to the next that a bank can keep up with.
    pub fn interval(self) -> usize {
        self.clocks.div_ceil(self.solvers)
    }
}
