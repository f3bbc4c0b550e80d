//! The LFSR that divides by the generator polynomial.

use crate::code::Code;
use crate::gf::{Symbol, poly};

/// Symbols that the divider takes in one step: as many as a vector register holds.
const STRIDE: usize = 8;
type Group = [Symbol; STRIDE];
/// What a byte of the feedback adds to one group of registers, by its place in a step and its value.
type Products = [[Group; 256]; STRIDE];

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
    /// For the low byte of a symbol and for the high byte, a table for each group of registers.
    products: [Vec<Products>; 2],
    /// x^gap modulo the generator.
    gap_factor: Vec<Symbol>,
}

impl Divider {
    /// The divider for `code`.
    pub fn new(code: &Code) -> Self {
        let (degree, field) = (code.root_count(), code.field());
        let mut responses = [(); STRIDE].map(|()| vec![0; degree]);
        for (place, registers) in responses.iter_mut().enumerate() {
            (place..STRIDE).for_each(|now| clock(code, registers, Symbol::from(now == place)));
        }
        let table = |shift: usize, group: usize| {
            let mut table = [[[0; STRIDE]; 256]; STRIDE];
            for (rows, response) in table.iter_mut().zip(&responses) {
                for (row, value) in rows.iter_mut().zip((0..=field.period()).step_by(1 << shift)) {
                    poly::add_scaled(field, row, value as Symbol, &response[group..]);
                }
            }
            table
        };
        let products = [0, 8].map(|shift| {
            let groups = (0..degree).step_by(STRIDE).filter(|_| shift < code.m());
            groups.map(|group| table(shift, group)).collect()
        });
        let mut divider = Self { code: code.clone(), products, gap_factor: Vec::new() };
        if code.gap() > 0 {
            let mut power = vec![0; degree + code.gap()];
            power[degree - 1] = 1;
            divider.gap_factor = divider.reduced(&power);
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
            _ => self.reduced(&poly::multiply(self.code.field(), &registers, &self.gap_factor)),
        }
    }

    /// The quotient of `word` by the generator.
    pub(super) fn quotient(&self, mut word: Vec<Symbol>) -> Vec<Symbol> {
        let length = word.len() - self.code.root_count();
        for place in 0..length {
            // From the last place of a step, the feedback adds just its product with the taps.
            for (byte, tables) in word[place].to_le_bytes().into_iter().zip(&self.products) {
                for (group, table) in word[place + 1..].chunks_mut(STRIDE).zip(tables) {
                    poly::add(group, &table[STRIDE - 1][usize::from(byte)]);
                }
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
        let length = 1 + steps.len() + self.products[0].len();
        let mut groups = Vec::with_capacity(length);
        groups.push(first);
        groups.extend_from_slice(steps);
        groups.resize(length, [0; STRIDE]);
        for step in 0..=steps.len() {
            let (feedback, window) = (groups[step], &mut groups[step + 1..]);
            feed::<0>(window, &self.products[0], &feedback);
            feed::<8>(window, &self.products[1], &feedback);
        }
        groups[1 + steps.len()..].as_flattened()[..self.code.root_count()].to_vec()
    }
}

/// Adds the products of one byte of each symbol of `feedback`, the one from bit `SHIFT` on.
#[inline(always)]
fn feed<const SHIFT: u32>(registers: &mut [Group], tables: &[Products], feedback: &Group) {
    for (group, table) in registers.iter_mut().zip(tables) {
        let mut sum = *group;
        for (rows, symbol) in table.iter().zip(feedback) {
            poly::add(&mut sum, &rows[usize::from(symbol >> SHIFT & 0xff)]);
        }
        *group = sum;
    }
}
