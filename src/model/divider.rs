//! The LFSR that divides by the generator polynomial.

use crate::code::Code;
use crate::gf::{Symbol, poly};

/// Symbols that the divider takes in one step: as many as a vector register holds.
const STRIDE: usize = 8;
type Group = [Symbol; STRIDE];

/// One clock of the plain LFSR, whose `registers` are listed highest degree first.
pub fn clock(code: &Code, registers: &mut [Symbol], symbol: Symbol) {
    if let Some(highest) = registers.first_mut() {
        let feedback = symbol ^ std::mem::take(highest);
        registers.rotate_left(1);
        poly::add_scaled(code.field(), registers, feedback, &code.generator()[1..]);
    }
}

/// Divides by a code's generator. It holds the products of the taps, so make one and reuse it.
#[derive(Clone, Debug)]
pub struct Divider {
    code: Code,
    /// Groups that the registers fill.
    width: usize,
    /// For the feedback's low byte, and its high byte if there is one: what each value of it adds
    /// to the registers, from each place of a step.
    rows: Vec<Vec<Group>>,
    /// x^gap modulo the generator.
    jump: Vec<Symbol>,
}

impl Divider {
    /// The divider for `code`.
    pub fn new(code: &Code) -> Self {
        let (degree, field) = (code.root_count(), code.field());
        let width = degree.div_ceil(STRIDE);
        let mut responses = [(); STRIDE].map(|()| vec![0; degree]);
        for (place, registers) in responses.iter_mut().enumerate() {
            (place..STRIDE).for_each(|now| clock(code, registers, Symbol::from(now == place)));
        }
        let table = |shift| {
            let values = (0..256usize).map(|byte| byte << shift);
            let mut rows = Vec::new();
            for value in values.take_while(|&value| value <= field.period()) {
                for response in &responses {
                    let start = rows.len();
                    rows.resize(start + width, [0; STRIDE]);
                    let row = rows[start..].as_flattened_mut();
                    poly::add_scaled(field, row, value as Symbol, response);
                }
            }
            rows
        };
        let rows = (0..code.m()).step_by(8).map(table).collect();
        let mut divider = Self { code: code.clone(), width, rows, jump: Vec::new() };
        if code.gap() > 0 {
            let mut power = vec![0; degree + code.gap()];
            power[degree - 1] = 1;
            divider.jump = divider.reduced(&power);
        }
        divider
    }

    /// The r symbols that are sent after `message`, highest degree first.
    ///
    /// Unless the code is punctured, extended or padded behind, they are the registers after the
    /// message's last symbol.
    pub fn parity(&self, message: &[Symbol]) -> Vec<Symbol> {
        let code = &self.code;
        let mut parity = self.remainder(message);
        parity.truncate(code.r() - code.extend());
        if code.extend() > 0 {
            let word = [message, &parity].concat();
            parity.extend(super::shape::extension(code, &word));
        }
        parity
    }

    /// The registers after `message` and the code's gap.
    pub(super) fn remainder(&self, message: &[Symbol]) -> Vec<Symbol> {
        let registers = self.registers(message);
        match self.code.gap() {
            0 => registers,
            _ => self.reduced(&poly::multiply(self.code.field(), &registers, &self.jump)),
        }
    }

    /// The quotient of `word` by the generator.
    pub(super) fn quotient(&self, mut word: Vec<Symbol>) -> Vec<Symbol> {
        let length = word.len() - self.code.root_count();
        for place in 0..length {
            // From the last place of a step, the feedback adds just its product with the taps.
            for (byte, rows) in word[place].to_le_bytes().into_iter().zip(&self.rows) {
                let row = &rows[(usize::from(byte) * STRIDE + STRIDE - 1) * self.width..];
                poly::add(&mut word[place + 1..], row[..self.width].as_flattened());
            }
        }
        word.truncate(length);
        word
    }

    /// `word` modulo the generator.
    fn reduced(&self, word: &[Symbol]) -> Vec<Symbol> {
        let (high, low) = word.split_at(word.len() - self.code.root_count());
        let mut remainder = self.registers(high);
        poly::add(&mut remainder, low);
        remainder
    }

    /// What [`clock`] leaves after each of `symbols`, a step at a time.
    fn registers(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        // Leading zeros change nothing, so they fill the first step.
        let (head, steps) = symbols.as_rchunks::<STRIDE>();
        let mut first = [0; STRIDE];
        first[STRIDE - head.len()..].copy_from_slice(head);
        // The registers are a window that slides along this list, so nothing has to shift.
        let mut groups = Vec::with_capacity(1 + steps.len() + self.width);
        groups.push(first);
        groups.extend_from_slice(steps);
        groups.resize(1 + steps.len() + self.width, [0; STRIDE]);
        for step in 0..=steps.len() {
            let feedback = groups[step];
            let window = &mut groups[step + 1..][..self.width];
            for (table, shift) in self.rows.iter().zip([0, 8]) {
                let rows: [&[Group]; STRIDE] = std::array::from_fn(|place| {
                    let byte = usize::from(feedback[place] >> shift & 0xff);
                    &table[(byte * STRIDE + place) * self.width..][..self.width]
                });
                for (index, group) in window.iter_mut().enumerate() {
                    let mut sum = *group;
                    rows.iter().for_each(|row| poly::add(&mut sum, &row[index]));
                    *group = sum;
                }
            }
        }
        groups[1 + steps.len()..].as_flattened()[..self.code.root_count()].to_vec()
    }
}
