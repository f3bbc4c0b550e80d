//! A search for XOR terms that many rows of a matrix can share, wherever their inputs lie.
//!
//! A row may take a term that has an input too many, and cancel that input by adding it again.
//! The search sweeps over the terms again and again. It takes each out, exchanges one of its
//! inputs, and offers it to all rows anew; then it grows further terms from random inputs. At
//! first a row takes only a term that fits it very well, and at last any that saves a LUT.
//!
//! Effort is counted, the seed is fixed and the arithmetic is whole, so the result is the same on
//! every machine.

use super::area::Area;
use super::residual::{MOST_MISSES, Residual};
use crate::gf::Matrix;
use fastrand::Rng;

/// Gains are counted in this fraction of a row's operand.
const OPERAND: i32 = 16;
/// What each use of a term must gain at first, because it spoils the row for other terms.
const TOLL: i32 = 5 * OPERAND / 2;
/// A row misjudges its gain by up to this much, which lets it leave one term for a better one.
const NOISE: i32 = 3 * OPERAND / 4;
/// The least profit of a new term, until the last sweeps.
const MARGIN: i32 = 2 * OPERAND;

/// Keeps a score within 16 bits.
const MOST_ROWS: usize = 2000;
const MOST_ENTRIES: usize = 1 << 21;
/// The entries of a matrix times its sweeps.
const EFFORT: usize = 1 << 25;
/// Twice as many would save less than one LUT in a hundred.
const MOST_SWEEPS: usize = 300;
/// Sweeps at the end, which only keep what pays.
const CLOSING_SWEEPS: usize = 3;
/// A sweep tries one new term for so many entries, or more if there are few sweeps.
const ENTRIES_PER_SEED: usize = 600;

/// What the search is to find.
#[derive(Clone, Copy)]
pub struct Goal {
    pub area: Area,
    pub term_inputs: usize,
    /// How many other signals enter the LUT that each row feeds.
    pub crowding: usize,
    /// A row must be able to get down to this many operands, by terms of its own if need be.
    pub most_operands: usize,
}

/// The XOR of some inputs, and the rows that take it.
#[derive(Default)]
pub struct Term {
    pub inputs: Vec<usize>,
    pub rows: Vec<usize>,
}

/// The terms, and what is left of each row. `None` if the matrix is too large for the search.
pub fn search(matrix: &Matrix, goal: Goal) -> Option<(Vec<Term>, Vec<Vec<usize>>)> {
    let entries = matrix.inputs * matrix.rows.len();
    if matrix.rows.len() > MOST_ROWS || !(1..=MOST_ENTRIES).contains(&entries) {
        return None;
    }
    let sweeps = (EFFORT / entries).min(entries).min(MOST_SWEEPS);
    let seeds = entries.div_ceil(ENTRIES_PER_SEED.min(12 * sweeps));
    let mut search = Search::new(matrix, goal);
    let mut terms = Vec::new();
    search.cool(100);
    let richest = (0..8).map(|_| search.seed(&mut Term::default())).max().unwrap_or(0);
    for sweep in 0..sweeps + CLOSING_SWEEPS {
        let left = (100 * sweeps.saturating_sub(sweep)).div_ceil(sweeps) as i32;
        search.cool(left);
        terms.retain_mut(|term| search.refit(term, left > 0));
        // Early on only the richest terms are let in, since each thins the matrix for the rest.
        let bar = if left > 10 { MARGIN + richest.max(0) * (left - 10).pow(2) / 12_000 } else { 0 };
        for _ in 0..seeds {
            let mut term = Term::default();
            if search.seed(&mut term) > bar {
                search.toggle(&term, 1);
                terms.push(term);
            }
        }
    }
    let direct = |row| (0..matrix.inputs).filter(|&i| search.residual.row(row)[i] == 1).collect();
    Some((terms, (0..matrix.rows.len()).map(direct).collect()))
}

/// The operands that a term of `size` inputs saves a row that lacks `misses` of them.
fn saving(size: usize, misses: usize) -> i32 {
    (size as i32 - 1 - 2 * misses as i32) * OPERAND
}

struct Search {
    goal: Goal,
    residual: Residual,
    /// For each row, how many terms it takes.
    taken: Vec<usize>,
    random: Rng,
    /// What a row of so many operands costs now.
    prices: Vec<i32>,
    toll: i32,
    noise: i32,
    scores: Vec<u16>,
}

impl Search {
    fn new(matrix: &Matrix, goal: Goal) -> Self {
        Self {
            goal,
            residual: Residual::new(matrix),
            taken: vec![0; matrix.rows.len()],
            random: Rng::with_seed(0),
            prices: Vec::new(),
            toll: 0,
            noise: 0,
            scores: vec![0; matrix.inputs],
        }
    }

    fn price(&self, operands: usize) -> i32 {
        self.goal.area.in_operands(operands, OPERAND as usize) as i32
    }

    /// Sets the prices for when `left` percent of the search is left. The toll falls
    /// throughout, and in the last third a row's price moves from its operands to its whole LUTs.
    fn cool(&mut self, left: i32) {
        self.toll = TOLL * left / 100;
        self.noise = if left > 0 { NOISE } else { 0 };
        let whole = if left > 0 { (32 - left).max(0) * 5 / 2 } else { 97 };
        let price = |operands: usize| {
            let luts = self.price(operands + self.goal.crowding);
            (whole * luts + (100 - whole) * OPERAND * operands as i32) / 100
        };
        self.prices = (0..2 * self.residual.inputs + 2).map(price).collect();
    }

    /// Puts a term into its rows, for a `step` of 1, or takes it out again, for −1.
    fn toggle(&mut self, term: &Term, step: isize) {
        for &row in &term.rows {
            self.residual.add(row, &term.inputs);
            self.taken[row] = self.taken[row].wrapping_add_signed(step);
        }
    }

    /// Grows a new term from a random input. Returns its profit.
    fn seed(&mut self, term: &mut Term) -> i32 {
        term.inputs.push(self.pick(self.residual.inputs));
        self.grow(&mut term.inputs);
        self.offer(term)
    }

    /// Finds a term's rows again, after an `exchange` of one input. Returns whether it still pays.
    fn refit(&mut self, term: &mut Term, exchange: bool) -> bool {
        self.toggle(term, -1);
        if exchange {
            term.inputs.swap_remove(self.pick(term.inputs.len()));
            self.grow(&mut term.inputs);
        }
        let pays = self.offer(term) >= 0;
        if pays {
            self.toggle(term, 1);
        }
        pays
    }

    /// Draws 32 bits, since a draw of `usize` depends on the machine.
    fn pick(&mut self, count: usize) -> usize {
        self.random.u32(..count as u32) as usize
    }

    /// How many numbers of misses, from none up, leave a term a gain within `slack` of the toll.
    fn classes(&self, size: usize, slack: i32) -> usize {
        (0..=MOST_MISSES)
            .filter(|&misses| saving(size, misses) > (self.toll - slack).max(0))
            .count()
    }

    /// Adds the input that gains the most, while one does.
    fn grow(&mut self, inputs: &mut Vec<usize>) {
        while inputs.len() < self.goal.term_inputs.min(self.residual.inputs) {
            let toll = self.toll;
            let gain = |size, misses| (saving(size, misses) - toll).max(0);
            // A term that has hardly begun is judged as if the rest of it will fit.
            let (size, begun) = (inputs.len(), inputs.len() + 2 >= self.goal.term_inputs);
            let next = if begun { size + 1 } else { self.goal.term_inputs };
            let classes = if begun { self.classes(next, 0) } else { 1 };
            let mut loss = self.price(size + 1) - self.price(size);
            self.scores.fill(0);
            self.residual.near(inputs, classes, |row, misses| {
                let without = gain(next, misses + 1);
                loss += gain(size, misses) - without;
                let weight = (gain(next, misses) - without) as u16;
                // Nothing wraps, but a check for that would keep the loop from being vectorised.
                for (score, &entry) in self.scores.iter_mut().zip(self.residual.row(row)) {
                    *score = score.wrapping_add(weight.wrapping_mul(entry.into()));
                }
            });
            inputs.iter().for_each(|&input| self.scores[input] = 0);
            let best = self.scores.iter().fold(0, |best, &score| best.max(score));
            if best == 0 || (begun && i32::from(best) < loss) {
                return;
            }
            // Of equals, the first after a random one.
            let start = self.pick(self.scores.len());
            let find =
                |from: usize| Some(from + self.scores[from..].iter().position(|&s| s == best)?);
            inputs.extend(find(start).or_else(|| find(0)));
        }
    }

    /// Chooses the rows that gain by a term. Returns what they gain beyond its own price.
    fn offer(&mut self, term: &mut Term) -> i32 {
        let (size, mut profit) = (term.inputs.len(), -self.price(term.inputs.len()).max(1));
        term.rows.clear();
        self.residual.near(&term.inputs, self.classes(size, OPERAND), |row, misses| {
            let (before, taken) = (self.residual.weights[row], self.taken[row]);
            let after = before + 2 * misses - size;
            if taken + 1 + after.div_ceil(self.goal.term_inputs) > self.goal.most_operands {
                return;
            }
            let gain = self.prices[taken + before] - self.prices[taken + 1 + after] - self.toll;
            profit += gain.max(0);
            let mut noise = || self.random.i32(0..=self.noise);
            if gain > self.noise || gain > noise() - noise() {
                term.rows.push(row);
            }
        });
        profit
    }
}
