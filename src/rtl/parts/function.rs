//! A matrix over GF(2) as a Verilog function of XORs.

use super::network::Network;
use super::{Bus, text};
use crate::gf::Matrix;
use askama::Template;
use std::collections::HashMap;

/// Five inputs are half a 6-input LUT, and little worse than four on a 4-input family.
const FAN_IN: usize = 5;

#[derive(Template)]
#[template(path = "parts/function.v", escape = "none")]
pub struct Function {
    pub name: String,
    purpose: String,
    input: Bus,
    pub output: Bus,
    /// The shared terms' names, joined for their declaration.
    terms: String,
    /// Pairs of target and value.
    statements: Vec<(String, String)>,
    unused: Vec<String>,
}

impl Function {
    /// The purpose of the first half of a split network.
    pub const SHARES: &str = "Sums of bits of x, each of which is used again and again.";

    /// `crowding` is how many other signals enter the LUT that each output feeds.
    pub fn new(name: &str, purpose: &str, matrix: &Matrix, crowding: usize) -> Self {
        let mut function = Self::bare(name, purpose, matrix);
        match word_sum(matrix) {
            Some(sum) => function.statements.push((name.into(), sum)),
            None => function.spell(&Network::new(matrix, crowding, None)),
        }
        function
    }

    /// The function with the rows of `matrix` as they are.
    pub fn unshared(name: &str, purpose: &str, matrix: &Matrix) -> Self {
        let mut function = Self::bare(name, purpose, matrix);
        function.spell(&Network {
            inputs: matrix.inputs,
            terms: Vec::new(),
            rows: matrix.rows.clone(),
        });
        function
    }

    fn bare(name: &str, purpose: &str, matrix: &Matrix) -> Self {
        let mut used = vec![false; matrix.inputs];
        matrix.rows.iter().flatten().for_each(|&input| used[input] = true);
        Self {
            name: name.into(),
            purpose: purpose.into(),
            input: Bus::bits(matrix.inputs),
            output: Bus::bits(matrix.rows.len()),
            terms: String::new(),
            statements: Vec::new(),
            unused: (0..matrix.inputs)
                .filter(|&i| !used[i])
                .map(|i| Bus::bits(matrix.inputs).item("x", i))
                .collect(),
        }
    }

    fn spell(&mut self, network: &Network) {
        let term = |index| format!("t{index}");
        let operand = |&i: &usize| {
            i.checked_sub(network.inputs).map_or_else(|| self.input.item("x", i), term)
        };
        let sum = |row: &Vec<usize>| xor_tree(row.iter().map(operand).collect());
        self.terms = text::join((0..network.terms.len()).map(term), ", ");
        let terms = network.terms.iter().enumerate().map(|(i, row)| (term(i), sum(row)));
        let output = |bit| self.output.item(&self.name, bit);
        let mut first_use = HashMap::new();
        let rows = network.rows.iter().enumerate().map(|(bit, row)| {
            match *first_use.entry(row).or_insert(bit) {
                twin if twin < bit && row.len() > 1 => (output(bit), output(twin)),
                _ => (output(bit), sum(row)),
            }
        });
        self.statements = terms.chain(rows).collect();
    }
}

/// The XOR of some bits, bracketed so that each group fills one LUT and the tree stays shallow.
fn xor_tree(mut operands: Vec<String>) -> String {
    if operands.is_empty() {
        return "1'b0".into();
    }
    if operands.len() <= FAN_IN {
        return operands.join(" ^ ");
    }
    // Only the first group may be short, and the deepest operands go in last.
    let mut size = (operands.len() - 2) % (FAN_IN - 1) + 2;
    while operands.len() > FAN_IN {
        let group: Vec<_> = operands.drain(..size).collect();
        operands.push(format!("^{{{}}}", group.join(", ")));
        size = FAN_IN;
    }
    text::join(format!("^{{{}}}", operands.join(", ")).split(", "), ", ")
}

/// The expression for a matrix that only XORs whole words together.
fn word_sum(matrix: &Matrix) -> Option<String> {
    let words = Bus::new(matrix.inputs / matrix.rows.len(), matrix.rows.len());
    let plain = |(bit, row): (usize, &Vec<usize>)| {
        row.iter().copied().eq((bit..matrix.inputs).step_by(words.unit))
    };
    (words.width() == matrix.inputs && matrix.rows.iter().enumerate().all(plain))
        .then(|| text::join((0..words.count).map(|word| words.item("x", word)), " ^ "))
}
