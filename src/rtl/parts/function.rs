//! A matrix over GF(2) as statements of XORs, and as a Verilog function of those.

use super::network::Network;
use super::{Bus, text};
use crate::gf::Matrix;
use askama::Template;
use std::collections::HashMap;

/// Five inputs are half a 6-input LUT, and little worse than four on a 4-input family.
const FAN_IN: usize = 5;
/// A row of up to this many operands is written as it is. A longer one is bracketed, and never written twice.
const FEW_OPERANDS: usize = 6;

/// What computes the vector `output` from the vector `input`.
pub struct Xors {
    /// The shared terms, then the outputs, as pairs of target and value.
    pub terms: Vec<(String, String)>,
    pub sums: Vec<(String, String)>,
    /// The inputs that nothing depends on.
    pub unused: Option<String>,
}

impl Xors {
    pub fn new(network: &Network, input: &str, output: &str) -> Self {
        let (inputs, outputs) = (Bus::bits(network.inputs), Bus::bits(network.rows.len()));
        let term = |index| format!("t{index}");
        let operand =
            |&i: &usize| i.checked_sub(inputs.count).map_or_else(|| inputs.item(input, i), term);
        let sum = |row: &Vec<usize>| xor_tree(row.iter().map(operand).collect());
        let copied =
            |row: &[usize]| row.first().copied().filter(|&i| row.len() == 1 && i < inputs.count);
        let continues = |a: &Vec<usize>, b: &Vec<usize>| {
            copied(a).is_some_and(|input| copied(b) == Some(input + 1))
        };

        let (mut sums, mut first_use, mut bit) = (Vec::new(), HashMap::new(), 0);
        for run in network.rows.chunk_by(continues) {
            let value = match (copied(&run[0]), *first_use.entry(&run[0]).or_insert(bit)) {
                (Some(first), _) => inputs.part(input, first..first + run.len()),
                (_, twin) if twin < bit && run[0].len() > FEW_OPERANDS => {
                    outputs.item(output, twin)
                }
                _ => sum(&run[0]),
            };
            sums.push((outputs.part(output, bit..bit + run.len()), value));
            bit += run.len();
        }
        let mut used = vec![false; inputs.count + network.terms.len()];
        network.terms.iter().chain(&network.rows).flatten().for_each(|&i| used[i] = true);
        let unused: Vec<_> = (0..inputs.count).filter(|&i| !used[i]).collect();
        Self {
            terms: network.terms.iter().enumerate().map(|(i, row)| (term(i), sum(row))).collect(),
            sums: word_sum(network, input).map_or(sums, |sum| vec![(output.into(), sum)]),
            unused: (!unused.is_empty()).then(|| inputs.gather(input, unused)),
        }
    }
}

#[derive(Template)]
#[template(path = "parts/function.v", escape = "none")]
pub struct Function {
    pub name: String,
    purpose: String,
    input: Bus,
    pub output: Bus,
    xors: Xors,
}

impl Function {
    /// `crowding` is how many other signals enter the LUT that each output feeds.
    pub fn new(name: &str, purpose: &str, matrix: &Matrix, crowding: usize) -> Self {
        Self::of(name, purpose, &Network::new(matrix, crowding, None))
    }

    pub fn of(name: &str, purpose: &str, network: &Network) -> Self {
        Self {
            name: name.into(),
            purpose: purpose.into(),
            input: Bus::bits(network.inputs),
            output: Bus::bits(network.rows.len()),
            xors: Xors::new(network, "x", name),
        }
    }
}

pub(super) fn unshared(matrix: &Matrix) -> Network {
    Network { inputs: matrix.inputs, terms: Vec::new(), rows: matrix.rows.clone() }
}

/// The XOR of some bits, bracketed so that each group fills one LUT and the tree stays shallow.
fn xor_tree(mut operands: Vec<String>) -> String {
    if operands.is_empty() {
        return "1'b0".into();
    }
    if operands.len() <= FEW_OPERANDS {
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

/// The expression for a network that only XORs whole words of `input` together.
pub(super) fn word_sum(network: &Network, input: &str) -> Option<String> {
    let words = Bus::new(network.inputs / network.rows.len(), network.rows.len());
    let plain = |(bit, row): (usize, &Vec<usize>)| {
        row.iter().copied().eq((bit..network.inputs).step_by(words.unit))
    };
    (words.width() == network.inputs && network.rows.iter().enumerate().all(plain))
        .then(|| text::join((0..words.count).map(|word| words.item(input, word)), " ^ "))
}
