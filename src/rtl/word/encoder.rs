//! The encoder: one matrix from the message to the parity.

use super::head::Head;
use super::ranks;
use super::sums::Sums;
use crate::code::Spec;
use crate::gf::{Matrix, Symbol};
use crate::model::Codec;
use crate::rtl::parts::Bus;
use askama::Template;

#[derive(Template)]
#[template(path = "word/encoder.v", escape = "none")]
pub struct Encoder<'a> {
    head: &'a Head,
    parity: Bus,
    sums: Sums,
    rank: String,
}

impl<'a> Encoder<'a> {
    pub fn new(spec: &Spec, head: &'a Head) -> Self {
        let purpose = "The parity symbols, the earliest lowest";
        Self {
            head,
            parity: Bus::new(spec.code.r(), spec.code.m()),
            sums: Sums::new(&spec.code, "parity_of", purpose, &parity_matrix(spec)),
            rank: ranks::marks(spec.stages.min(1)),
        }
    }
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
