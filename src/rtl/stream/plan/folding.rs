//! How many solvers there are, and how far each is folded.

use super::Inversion;
use crate::code::{Optimize, Spec};
use crate::model::ribm::Shape;

/// The clocks that a step must last for the next step's quotient to be ready.
const DIVISION_FOLD: usize = 5;
/// With fewer cells the multipliers saved are not worth a table of reciprocals.
const DIVISION_CELLS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Folding {
    /// Solvers that take turns.
    pub solvers: usize,
    /// Cells in each.
    pub cells: usize,
    /// Clocks for one of the r steps.
    pub fold: usize,
    /// Clocks for the last step, which stops once it has the evaluator and the locator.
    pub last_fold: usize,
    /// Clocks from one start of a solver to its next: the load, then the steps.
    pub clocks: usize,
    /// Whether each step's two factors are divided, once, so that a cell needs only one multiplier.
    pub divides: bool,
}

impl Folding {
    pub fn new(spec: &Spec, shape: Shape) -> Self {
        let (r, m) = (spec.code.r(), spec.code.m());
        // Interleaving gives the solvers more time and more codewords in the same measure.
        let budget = spec.code.n().div_ceil(spec.lanes);
        let has_table = matches!(Inversion::new(m), Inversion::Table);
        let with = |solvers: usize, cells: usize| {
            let (fold, last_fold) =
                (shape.entries.div_ceil(cells), shape.locator().end.div_ceil(cells));
            let clocks = 1 + (r - 1) * fold + last_fold;
            let divides = has_table && fold >= DIVISION_FOLD && cells >= DIVISION_CELLS;
            Self { solvers, cells, fold, last_fold, clocks, divides }
        };
        let fewest = (r + 1).div_ceil(budget);
        if spec.optimize == Optimize::Latency {
            return with(fewest, shape.entries);
        }
        // More solvers fold further, and may need fewer cells in all where the division comes out badly.
        let candidates = (fewest..fewest + 4).filter_map(|solvers| {
            (1..=shape.entries)
                .map(|cells| with(solvers, cells))
                .find(|plan| plan.interval() <= budget)
        });
        // In units of m LUTs: a cell's multipliers, then each solver's storage, multiplexers and control.
        let area = |plan: &Self| plan.solvers * (plan.cells * (3 * m / 2) + 3 * shape.entries + 12);
        let plan = candidates.min_by_key(area).expect("unfolded solvers keep up");
        // With a clock to spare, the solution leaves from registers and not straight from the cells.
        let settled = Self { last_fold: plan.last_fold + 1, clocks: plan.clocks + 1, ..plan };
        if settled.last_fold <= plan.fold && settled.interval() <= budget { settled } else { plan }
    }

    /// The fewest clocks from one codeword to the next that the solvers can keep up with.
    pub fn interval(self) -> usize {
        self.clocks.div_ceil(self.solvers)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    fn plan(n: u32, k: u32, lanes: u32, optimize: Optimize) -> (Folding, Shape) {
        let (n, k, lanes, optimize) = (Some(n), Some(k), Some(lanes), Some(optimize));
        let spec =
            Options { m: Some(10), n, k, lanes, optimize, ..Options::default() }.resolve().unwrap();
        let shape = Shape::new(spec.code.r(), false);
        (Folding::new(&spec, shape), shape)
    }

    #[test]
    fn the_usual_codes_get_two_cells() {
        for (n, k) in [(255, 239), (204, 188)] {
            assert_eq!(
                plan(n, k, 1, Optimize::Area).0,
                Folding {
                    solvers: 1,
                    cells: 2,
                    fold: 12,
                    last_fold: 10,
                    clocks: 191,
                    divides: false
                }
            );
        }
        assert_eq!(
            plan(255, 239, 1, Optimize::Latency).0,
            Folding { solvers: 1, cells: 24, fold: 1, last_fold: 1, clocks: 17, divides: false }
        );
    }

    #[test]
    fn the_short_last_step_saves_a_cell_at_32_parity_symbols() {
        let (folding, _) = plan(255, 223, 1, Optimize::Area);
        assert_eq!((folding.cells, folding.clocks, folding.divides), (6, 255, true));
    }

    #[test]
    fn every_plan_is_gapless_and_holds_all_entries() {
        for (n, k) in (2..24).flat_map(|n| (1..n).map(move |k| (n, k))) {
            for (lanes, optimize) in
                (1..=n).flat_map(|p| [(p, Optimize::Area), (p, Optimize::Latency)])
            {
                let (folding, shape) = plan(n, k, lanes, optimize);
                assert!(folding.interval() <= n.div_ceil(lanes) as usize, "{n} {k} {lanes}");
                assert!(folding.cells * folding.fold >= shape.entries);
            }
        }
    }
}
