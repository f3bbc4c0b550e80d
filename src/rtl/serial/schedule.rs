//! The clocks that a serial decoder takes at worst. Each term here stands for states of its control.

use super::numbers::Numbers;
use crate::code::Spec;
use crate::rtl::Stage;

/// A state that tests the sum waits one clock for it.
const TEST: usize = 2;

/// The clocks of each phase of the slowest block, with no stalls.
pub struct Schedule {
    codewords: usize,
    receive: usize,
    /// These four are for one codeword.
    syndromes: usize,
    solver: usize,
    search: usize,
    division: usize,
    send: usize,
}

impl Schedule {
    /// `None` if a block takes more clocks than `--clocks-per-block` can allow.
    pub(super) fn new(spec: &Spec, numbers: &Numbers) -> Option<Self> {
        let control = Control { spec, numbers };
        let fewest = spec.code.puncture();
        let most = if spec.erasures { numbers.syndromes } else { fewest };
        // An erasure takes a quicker step than an error, and leaves room for more roots.
        let (solver, search) = (fewest..=most)
            .map(|erasures| (control.solver(erasures), control.search(erasures)))
            .max_by_key(|(solver, search)| solver + search)?;
        let schedule = Self {
            codewords: spec.interleave,
            receive: spec.interleave * numbers.places,
            syndromes: control.syndromes(),
            solver,
            search,
            division: control.division(),
            // FETCH and SEND, for each symbol.
            send: 2 * spec.interleave * spec.kept_symbols(),
        };
        // In 64 bits, since WebAssembly's `usize` is too small for the longest blocks.
        let decoding = schedule.codewords as u64 * schedule.codeword() as u64;
        let ports = (schedule.receive + schedule.send) as u64;
        (decoding + ports < u32::MAX.into()).then_some(schedule)
    }

    /// From the control's IDLE to its DONE.
    fn codeword(&self) -> usize {
        self.syndromes + self.solver + self.search + self.division
    }

    /// The clock of the first FETCH.
    fn decoded(&self) -> usize {
        self.receive + self.codewords * self.codeword()
    }

    pub fn latency(&self) -> usize {
        self.decoded() + 1
    }

    /// The framer is idle for one clock between blocks.
    pub fn clocks_per_block(&self) -> usize {
        self.decoded() + self.send + 1
    }

    /// The phases in order. The codewords of an interleaved block take turns, so theirs overlap.
    pub fn stages(&self) -> Vec<Stage> {
        let waiting = Stage::new("block in RAM", 1, 0, self.decoded());
        let mut stages =
            vec![Stage::new("input", 1, 0, self.receive), Stage { is_bypass: true, ..waiting }];
        let phases = [
            ("syndromes", self.syndromes),
            ("solver", self.solver),
            ("error search", self.search),
            ("message division", self.division),
        ];
        let later_codewords = (self.codewords - 1) * self.codeword();
        let mut first = self.receive;
        for (name, clocks) in phases.into_iter().filter(|&(_, clocks)| clocks > 0) {
            stages.push(Stage::new(name, 1, first, clocks + later_codewords));
            first += clocks;
        }
        stages.push(Stage::new("output", 1, self.latency(), self.send - 1));
        stages
    }
}

/// Counts the control's clocks for one codeword.
struct Control<'a> {
    spec: &'a Spec,
    numbers: &'a Numbers,
}

impl Control<'_> {
    /// The terms of one of the solver's polynomials.
    fn row(&self) -> usize {
        self.numbers.top() + 1
    }

    /// SYNDROME_START, SYNDROME and EXTENSION, for all syndromes.
    fn evaluations(&self) -> usize {
        let extend = self.spec.code.extend();
        // The last syndrome does not pass the second extension symbol.
        self.numbers.syndromes * (1 + self.numbers.terms + extend) - usize::from(extend == 2)
    }

    /// From IDLE to ONE_STORE.
    fn syndromes(&self) -> usize {
        let (idle, clear, stores, load_one) = (1, self.row(), self.row(), 1);
        idle + clear + self.evaluations() + stores + load_one
    }

    /// From ERASURE_FETCH to the last SOLVER_STEP.
    fn solver(&self, erasures: usize) -> usize {
        let Numbers { erases, places, syndromes, .. } = *self.numbers;
        let scan = if erases { 3 * places } else { 0 };
        let (loads, quotient, update) = (2, self.spec.code.m(), 2 * self.row());
        let step = loads + TEST + quotient + update;
        scan + erasures * update + (syndromes - erasures) * step + 1
    }

    /// From CHIEN_START on, and DONE, where the last symbol is the last of as many roots as there can be.
    fn search(&self, erasures: usize) -> usize {
        let Numbers { capacity, terms, syndromes, .. } = *self.numbers;
        let (m, done) = (self.spec.code.m(), 1);
        if capacity == 0 {
            return 1 + done;
        }
        let (evaluator, locator) = (capacity, capacity + 1);
        let chien = 1 + locator + TEST + 1;
        let (numerator, denominator) = (evaluator + m + 1, locator + 1);
        let forney = numerator + denominator + m + TEST;
        let roots = terms.min(erasures + (syndromes - erasures) / 2);
        let recheck = match self.spec.code.extend() {
            0 => 0,
            _ => 1 + self.evaluations() + syndromes * TEST,
        };
        terms * chien + roots * forney + recheck + done
    }

    /// From DIVISION_START to the last DIVIDE_STORE.
    fn division(&self) -> usize {
        let Numbers { terms, syndromes, .. } = *self.numbers;
        if self.spec.divides_output() { 1 + syndromes * (1 + terms * (1 + TEST)) } else { 0 }
    }
}
