//! Reciprocals: from a table, through a subfield, or from a chain of multipliers.

use super::context::Context;
use super::subfield;
use crate::gf::{Matrix, Symbol};
use crate::rtl::chain::{self, ChainStep};
use crate::rtl::parts::{
    Bus, Interface, LinearMap, Module, Multiplier, Products, Signal, StorageKind,
};
use crate::rtl::stream::plan::Inversion;
use askama::Template;

/// From this size on a table is worth a block RAM, which a synthesizer may not choose unasked.
const BLOCK_RAM_BITS: usize = 8;
/// The bits of a word in a block RAM of 1024.
const BLOCK_RAM_WIDTH: usize = 18;
/// The element whose powers are the usual basis.
pub const ALPHA: Symbol = 2;

pub fn clocks(inversion: Inversion, m: usize) -> usize {
    match inversion {
        Inversion::Table => 2,
        Inversion::Subfield => subfield::CLOCKS,
        Inversion::Chain => 2 * chain::steps(m).len() + 1,
    }
}

/// The reciprocal of a value times `scale`.
#[derive(Clone, Copy)]
pub struct Reciprocal<'a> {
    pub inversion: Inversion,
    pub scale: Symbol,
    /// A table can give it in the powers of another element than [`ALPHA`], or as a multiplier's matrix.
    pub basis: Symbol,
    pub matrix: Option<&'a Multiplier>,
}

impl Reciprocal<'_> {
    pub const PLAIN_TABLE: Self =
        Self { inversion: Inversion::Table, scale: 1, basis: ALPHA, matrix: None };

    /// Whether a block RAM would have room for nearly all of a multiplier's matrix.
    pub fn can_hold(self, m: usize, multiplier: &Multiplier) -> bool {
        let is_plain_table = self.inversion == Inversion::Table && self.basis == ALPHA;
        is_plain_table && m >= BLOCK_RAM_BITS && multiplier.factor.width() < 2 * m
    }

    pub fn build(self, cx: Context) -> Interface {
        let result = match self.matrix {
            Some(it) => Signal::new("reciprocal", it.factor).meaning("as a multiplier's matrix"),
            None => Signal::new("reciprocal", cx.symbol()),
        };
        let module = (cx.library.module("reciprocal", ""))
            .inputs(Signal::new("value", cx.symbol()).at(0))
            .outputs(result.at(clocks(self.inversion, cx.m())));
        match self.inversion {
            Inversion::Table => self.table(cx, module),
            Inversion::Subfield => subfield::build(cx, module),
            Inversion::Chain => chain(cx, module, self.scale),
        }
    }

    fn table(self, cx: Context, module: Module) -> Interface {
        let (field, m, symbol) = (cx.field(), cx.m(), cx.symbol());
        let word =
            self.matrix.map_or(symbol, |it| Bus::bits(it.factor.width().min(BLOCK_RAM_WIDTH)));
        let mut words = vec![0; 1 << m];
        for digits in 0..1 << m {
            let bits = (0..m).filter(|bit| digits >> bit & 1 == 1);
            let reciprocal = bits.fold(0, |sum, bit| sum ^ field.pow(self.basis, bit as i64));
            let value = field.inverse(field.mul(reciprocal, self.scale));
            words[usize::from(value)] =
                self.matrix.map_or(digits, |it| it.entries_of(reciprocal) % (1 << word.width()));
        }
        let case = |(at, &value)| format!("{}: word_q <= {};", symbol.hex(at), word.hex(value));
        let cases: Vec<_> = words.iter().enumerate().map(case).collect();
        let (scaled, block_ram) = (self.scale != 1, m >= BLOCK_RAM_BITS);
        let mut module = module.stores(StorageKind::Rom, 1 << m, word);
        // A block RAM's output is too slow for any logic, so a register follows it.
        module.knows(Signal::new("word_q", word).at(1));
        if let Some(multiplier) = self.matrix.filter(|it| it.factor != word) {
            let map = LinearMap::of_bits(
                "last_entries",
                "The entries of the matrix that the ROM has no room for.",
            );
            let block = cx.library.unshared_map(map, &multiplier.completion(word.width()));
            module.add(
                block.named("last_entries").at(2).link("in", "word_q").link("out", "reciprocal"),
            );
        } else {
            module.pass("word_q", "reciprocal");
        }
        module.finish(ReciprocalTableTemplate { module: &module, word, scaled, block_ram, cases })
    }
}

fn chain(cx: Context, mut module: Module, scale: Symbol) -> Interface {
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
            (multiplier.build(library, Products::One, 0).named(&product).at(clock + 1))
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

#[derive(Template)]
#[template(path = "decoder/reciprocal_table.v", escape = "none")]
struct ReciprocalTableTemplate<'a> {
    module: &'a Module<'a>,
    word: Bus,
    scaled: bool,
    block_ram: bool,
    cases: Vec<String>,
}
