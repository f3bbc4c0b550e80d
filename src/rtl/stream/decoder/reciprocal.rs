//! Reciprocals: from a table, or from a chain of multipliers.

use super::context::Context;
use crate::gf::{Matrix, Symbol};
use crate::rtl::chain::{self, ChainStep};
use crate::rtl::parts::{
    Block, LinearMap, Module, Multiplier, Products, Signal, StorageKind, verilog,
};
use crate::rtl::stream::plan::Inversion;

/// From this size on a table is worth a block RAM, which a synthesizer may not choose unasked.
const BLOCK_RAM_BITS: usize = 8;
/// The element whose powers are the usual basis.
pub const ALPHA: Symbol = 2;

pub fn clocks(inversion: Inversion, m: usize) -> usize {
    match inversion {
        Inversion::Table => 2,
        Inversion::Chain => 2 * chain::steps(m).len() + 1,
    }
}

/// The reciprocal of `value` times `scale`, in the powers of `basis`. Only a table can have another than [`ALPHA`].
pub fn block(cx: Context, inversion: Inversion, scale: Symbol, basis: Symbol) -> Block {
    let module = (cx.library.module("reciprocal", "clk run"))
        .inputs(Signal::new("value", cx.symbol()).at(0))
        .outputs(Signal::new("reciprocal", cx.symbol()).at(clocks(inversion, cx.m())));
    match inversion {
        Inversion::Table => table(cx, module, scale, basis),
        Inversion::Chain => chain(cx, module, scale),
    }
}

fn table(cx: Context, module: Module, scale: Symbol, basis: Symbol) -> Block {
    let (field, m, symbol) = (cx.field(), cx.m(), cx.symbol());
    let mut words = vec![0; 1 << m];
    for word in 0..1 << m {
        let bits = (0..m).filter(|bit| word >> bit & 1 == 1);
        let reciprocal = bits.fold(0, |sum, bit| sum ^ field.pow(basis, bit as i64));
        words[usize::from(field.inverse(field.mul(reciprocal, scale)))] = word;
    }
    let case = |(at, &word)| format!("{}: word_q <= {};", symbol.hex(at), symbol.hex(word));
    let cases: Vec<_> = words.iter().enumerate().map(case).collect();
    let (scaled, block_ram) = (scale != 1, m >= BLOCK_RAM_BITS);
    let mut module = module.stores(StorageKind::Rom, 1 << m, symbol);
    // A block RAM's output is too slow for any logic.
    module.knows(Signal::new("word_q", symbol).at(1));
    module.pass("word_q", "reciprocal");
    verilog!(module, "decoder/reciprocal_table.v", scaled: bool, block_ram: bool, cases: Vec<String>)
}

fn chain(cx: Context, mut module: Module, scale: Symbol) -> Block {
    let (library, field, m) = (cx.library, cx.field(), cx.m());
    let (multiplier, mut power, mut clock) = (Multiplier::new(field), "value".to_string(), 0);
    for ChainStep { squarings, reached } in chain::steps(m) {
        let [raised, matrix, product] =
            ["raised", "matrix", "power"].map(|it| format!("{it}{reached}"));
        let (role, purpose) =
            (format!("raise_{squarings}"), format!("A symbol to the power 2^{squarings}."));
        let squares = Matrix::of_symbol(m, |x| field.pow(x, 1 << squarings));
        let block = library.linear_map(LinearMap::of_symbols(&role, &purpose, m), &squares);
        module.add(block.named(&raised).at(clock).link("in", &power).link("out", &raised));
        module
            .add(multiplier.matrix(library).named(&matrix).link("in", raised).link("out", &matrix));
        module.add(
            (multiplier.block(library, Products::One).named(&product).at(clock + 1))
                .link("a", matrix)
                .link("b", if squarings == 1 { "value" } else { &power })
                .link("product", &product),
        );
        (power, clock) = (product, clock + 2);
    }
    let finish = Matrix::of_symbol(m, |x| field.mul(field.inverse(scale), field.mul(x, x)));
    let map =
        LinearMap::of_symbols("scaled_square", "A symbol's square over the syndromes' scale.", m);
    let block = library.linear_map(map, &finish).named("square").at(clock);
    module.add(block.link("in", power).link("out", "reciprocal"));
    module.structure(
        "Reciprocals by Itoh and Tsujii's chain. powerN is value^(2^N - 1), and the square of the\n\
         last one is the reciprocal.",
    )
}
