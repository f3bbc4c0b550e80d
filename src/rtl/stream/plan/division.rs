//! The encoder's division by the generator, as matrices for a whole beat.
//!
//! Interleaved codewords are one division by g(x^depth). Its state is listed in the order in which
//! it is sent: the remainder, highest degree first, then any extension symbols.

use crate::code::Spec;
use crate::gf::{Field, Matrix, Symbol, poly};
use std::ops::Range;

/// What a unit at one input adds to the outputs, as pairs of place and value.
type Column = Vec<(usize, Symbol)>;

pub struct Division<'a> {
    spec: &'a Spec,
    lanes: usize,
    depth: usize,
    /// With trailing padding: x^(gap + roots) modulo the generator, which each symbol enters by.
    injection: Option<Vec<Symbol>>,
}

impl<'a> Division<'a> {
    /// For beats of `lanes` symbols, which belong to `depth` interleaved codewords.
    pub fn new(spec: &'a Spec, lanes: usize, depth: usize) -> Self {
        let mut division = Self { spec, lanes, depth, injection: None };
        if spec.code.gap() > 0 {
            let mut state = vec![0; division.length() / depth];
            (0..=spec.code.gap())
                .for_each(|clock| division.step(&mut state, Symbol::from(clock == 0)));
            division.injection = Some(state);
        }
        division
    }

    pub fn field(&self) -> &Field {
        self.spec.code.field()
    }

    pub fn lanes(&self) -> usize {
        self.lanes
    }

    /// The symbols of the state.
    pub fn length(&self) -> usize {
        (self.spec.code.r() + self.spec.code.puncture()) * self.depth
    }

    /// The lanes that meet the state, and are fed back with it.
    pub fn fed(&self) -> usize {
        self.lanes.min(self.length())
    }

    /// One message symbol into the state of its codeword.
    fn step(&self, state: &mut [Symbol], symbol: Symbol) {
        let (code, field) = (&self.spec.code, self.spec.code.field());
        let (remainder, extension) = state.split_at_mut(code.root_count());
        let mut quotient = if self.injection.is_some() { 0 } else { symbol };
        if let Some(leading) = remainder.first_mut() {
            quotient ^= std::mem::take(leading);
            remainder.rotate_left(1);
        }
        poly::add_scaled(field, remainder, quotient, &code.generator()[1..]);
        poly::add_scaled(field, remainder, symbol, self.injection.as_deref().unwrap_or_default());
        // The codeword is the quotient times the generator, and so is its value at a point.
        for (sum, root) in extension.iter_mut().zip([code.root_count() as i64, -1]) {
            let point = code.beta(i64::from(code.b()) + root);
            let weight =
                code.generator().iter().fold(0, |value, &tap| field.mul(value, point) ^ tap);
            *sum = field.mul(*sum, point) ^ field.mul(weight, quotient);
        }
    }

    /// The state that a beat leaves of a unit at a `place` of the state, and of one in a `lane`.
    /// Both must belong to one codeword.
    fn response(&self, place: Option<usize>, lane: Option<usize>) -> Column {
        let (depth, codeword) = (self.depth, place.or(lane).unwrap_or_default() % self.depth);
        let mut state: Vec<_> = (codeword..self.length())
            .step_by(depth)
            .map(|at| Symbol::from(place == Some(at)))
            .collect();
        (codeword..self.lanes)
            .step_by(depth)
            .for_each(|at| self.step(&mut state, Symbol::from(lane == Some(at))));
        self.places_after_beat(codeword).zip(state).filter(|&(_, value)| value != 0).collect()
    }

    /// Where the state of the beat's first, second … `codeword` stands for the next beat.
    fn places_after_beat(&self, codeword: usize) -> impl Iterator<Item = usize> {
        ((codeword + self.depth - self.lanes % self.depth) % self.depth..).step_by(self.depth)
    }

    /// The matrix with these columns, between symbols as they stand on the ports.
    fn matrix(&self, outputs: usize, columns: impl Iterator<Item = Column>) -> Matrix {
        let (field, basis, m) = (self.spec.code.field(), self.spec.basis, self.spec.code.m());
        let mut matrix = Matrix { inputs: 0, rows: vec![Vec::new(); outputs * m] };
        for column in columns {
            for unit in (0..m).map(|bit| basis.inward(1 << bit)) {
                for &(place, value) in &column {
                    let image = basis.outward(field.mul(value, unit));
                    (0..m)
                        .filter(|bit| image >> bit & 1 == 1)
                        .for_each(|bit| matrix.rows[place * m + bit].push(matrix.inputs));
                }
                matrix.inputs += 1;
            }
        }
        matrix
    }

    /// From the feedback to the next state.
    pub fn taps(&self) -> Matrix {
        self.matrix(self.length(), (0..self.fed()).map(|place| self.response(Some(place), None)))
    }

    /// From the feedback to the state after the next.
    pub fn taps_ahead(&self) -> Matrix {
        let steps = (0..self.fed()).map(|place| self.spread(self.response(Some(place), None)));
        self.with_columns(steps.map(|once| self.advanced(&once)))
    }

    /// What a beat of zeros makes of a `state`.
    pub fn advanced(&self, state: &[Symbol]) -> Vec<Symbol> {
        let mut next = vec![0; self.length()];
        for codeword in 0..self.depth {
            let mut own: Vec<_> = state[codeword..].iter().step_by(self.depth).copied().collect();
            (codeword..self.lanes).step_by(self.depth).for_each(|_| self.step(&mut own, 0));
            self.places_after_beat(codeword).zip(own).for_each(|(to, value)| next[to] = value);
        }
        next
    }

    /// The state that a unit in a `lane` leaves.
    pub fn added_by(&self, lane: usize) -> Vec<Symbol> {
        self.spread(self.response(None, Some(lane)))
    }

    fn spread(&self, column: Column) -> Vec<Symbol> {
        let mut state = vec![0; self.length()];
        column.into_iter().for_each(|(place, value)| state[place] = value);
        state
    }

    /// The matrix whose columns are these states.
    pub fn with_columns(&self, states: impl Iterator<Item = Vec<Symbol>>) -> Matrix {
        let column = |state: Vec<Symbol>| (0..).zip(state).filter(|it| it.1 != 0).collect();
        self.matrix(self.length(), states.map(column))
    }

    /// The most bits of the feedback that belong to one codeword.
    pub fn loop_bits(&self) -> usize {
        self.fed().div_ceil(self.depth) * self.spec.code.m()
    }

    /// From the rest of the state to the next, where that is more than a shift.
    pub fn carry(&self) -> Option<Matrix> {
        let columns = (self.fed()..self.length()).map(|place| self.response(Some(place), None));
        (self.spec.code.extend() > 0 && self.fed() < self.length())
            .then(|| self.matrix(self.length(), columns))
    }

    /// The lanes that add more to the next state than the feedback does.
    pub fn bypassed(&self) -> Range<usize> {
        let first =
            if self.injection.is_some() { 0 } else { self.spec.code.root_count() * self.depth };
        first.min(self.lanes)..self.lanes
    }

    /// From those lanes to what they add besides.
    pub fn bypass(&self) -> Matrix {
        let columns = self
            .bypassed()
            .map(|lane| self.response((lane < self.fed()).then_some(lane), Some(lane)));
        self.matrix(self.length(), columns)
    }

    /// From a beat of a dividend to that beat of the quotient.
    pub fn quotient(&self) -> Matrix {
        let mut state = vec![0; self.length() / self.depth];
        let term = |index: usize| {
            let (symbol, leading) = (Symbol::from(index == 0), state[0]);
            self.step(&mut state, symbol);
            symbol ^ leading
        };
        let series: Vec<_> = (0..self.lanes).map(term).collect();
        let column =
            |lane| (lane..self.lanes).step_by(self.depth).zip(series.iter().copied()).collect();
        self.matrix(self.lanes, (0..self.lanes).map(column))
    }

    /// From a beat of the quotient to its product with the generator.
    pub fn product(&self) -> Matrix {
        let column = |lane| {
            (lane..).step_by(self.depth).zip(self.spec.code.generator().iter().copied()).collect()
        };
        self.matrix(self.lanes + self.length(), (0..self.lanes).map(column))
    }

    /// From the last quotients of a cascade of first-order dividers to what each feeds back.
    pub fn cascade(&self) -> Matrix {
        let roots = self.spec.code.roots().enumerate();
        self.matrix(self.spec.code.r(), roots.map(|entry| vec![entry]))
    }
}
