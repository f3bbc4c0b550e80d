//! The encoder: one matrix from the message to the parity.

use super::sums;
use crate::code::Spec;
use crate::gf::{Matrix, Symbol};
use crate::model::Codec;
use crate::rtl::parts::{Interface, LinearMap, Module, text};

pub fn encoder(mut module: Module, spec: &Spec, latency: usize) -> Interface {
    let purpose = "The parity symbols, the earliest lowest. Each bit is a sum of message bits.";
    let map = LinearMap::of_bits("parity", purpose);
    let parity = sums::build(module.library, map, &parity_matrix(spec));
    module.add(parity.named("parity").link("in", "message").link("out", "parity"));
    let codeword = ["parity", "message"].map(|part| module.align(part, latency));
    module.assign("codeword", &text::concat(codeword));
    module.structure("Encodes one codeword.")
}

/// From one codeword's message to its parity, both as on the ports, according to the model.
pub fn parity_matrix(spec: &Spec) -> Matrix {
    let (code, basis) = (&spec.code, spec.basis);
    let codec = Codec::new(&Spec { interleave: 1, ..spec.clone() });
    let parity_of_one = |place| {
        let mut message = vec![0; code.k()];
        message[place] = basis.outward(1);
        codec.encode(&message).expect("the message is whole").split_off(code.k())
    };
    let parities: Vec<Vec<Symbol>> = (0..code.k()).map(parity_of_one).collect();
    Matrix::of_symbols(code.m(), code.r(), code.k(), |row, place, x| {
        basis.outward(code.field().mul(basis.inward(parities[place][row]), basis.inward(x)))
    })
}
