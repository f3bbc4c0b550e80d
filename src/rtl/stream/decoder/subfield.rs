//! Reciprocals through the subfield of half as many bits, which need no ROM.
//!
//! With w + w̄ = 1, a symbol is λ(a·w + b·w̄) for some a and b of the subfield. Its reciprocal is
//! (b·w + a·w̄) / (λ·norm), where the norm a·b + w·w̄·(a + b)² lies in the subfield too.

use super::context::Context;
use crate::gf::{Field, Matrix, Symbol, binary};
use crate::rtl::parts::{
    Bus, Interface, LinearMap, Module, Multiplier, Products, Signal, unshared_luts,
};
use askama::Template;

/// The norm, its reciprocal, and the products.
pub const CLOCKS: usize = 3;

pub struct Tower<'a> {
    field: &'a Field,
    subfield: Field,
    /// Each element of the subfield as a symbol.
    embedded: Vec<Symbol>,
    w: Symbol,
    lambda: Symbol,
    /// The factor on each value, before its reciprocal is taken.
    scale: Symbol,
}

impl<'a> Tower<'a> {
    /// The w and λ with the cheapest maps.
    pub fn new(cx: Context<'a>) -> Self {
        let (field, half) = (cx.field(), cx.m() / 2);
        let subfield = Field::new(binary::sparse_primitive(half as u32));
        let at = |root: Symbol, bits: usize| {
            let powers = (0..=half).filter(|bit| bits >> bit & 1 == 1);
            powers.fold(0, |sum, bit| sum ^ field.pow(root, bit as i64))
        };
        let elements = || 1..=field.period() as Symbol;
        let root = elements().find(|&x| at(x, subfield.poly() as usize) == 0).expect("m is even");
        let embedded = (0..1 << half).map(|bits| at(root, bits)).collect();
        let mut tower = Self {
            field,
            subfield,
            embedded,
            w: 0,
            lambda: 1,
            scale: cx.constants.positions.scale,
        };
        let candidates = elements().filter(|&w| w ^ field.pow(w, 1 << half) == 1);
        tower.w = candidates.min_by_key(|&w| unshared_luts(&tower.squares(w), 0)).unwrap_or(0);
        let cost = |&lambda: &Symbol| unshared_luts(&tower.to_reciprocal(lambda), 0);
        tower.lambda = elements().min_by_key(cost).unwrap_or(1);
        tower
    }

    fn halves(&self, both: Symbol) -> [Symbol; 2] {
        [both & self.subfield.period() as Symbol, both >> self.subfield.m()]
    }

    /// a·w + b·w̄.
    fn join(&self, [a, b]: [Symbol; 2]) -> Symbol {
        let [a, b] = [a, b].map(|half| self.embedded[usize::from(half)]);
        self.field.mul(a, self.w) ^ self.field.mul(b, self.w ^ 1)
    }

    /// For each symbol: its a, and above that its b.
    pub fn coordinates(&self) -> Vec<Symbol> {
        let mut table = vec![0; self.field.period() + 1];
        for both in 0..=self.field.period() as Symbol {
            table[usize::from(self.field.mul(self.lambda, self.join(self.halves(both))))] = both;
        }
        table
    }

    /// From a and b to the norm's linear part.
    fn squares(&self, w: Symbol) -> Matrix {
        let product = self.embedded.iter().position(|&it| it == self.field.mul(w, w ^ 1));
        let (small, product) =
            (&self.subfield, product.expect("a norm is in the subfield") as Symbol);
        let mut matrix = Matrix::of_symbol(self.field.m(), |both| {
            let [a, b] = self.halves(both);
            small.mul(product, small.mul(a ^ b, a ^ b))
        });
        matrix.rows.truncate(small.m());
        matrix
    }

    /// From a and b, each over the norm, to the reciprocal.
    fn to_reciprocal(&self, lambda: Symbol) -> Matrix {
        let factor = self.field.inverse(self.field.mul(lambda, self.scale));
        Matrix::of_symbol(self.field.m(), |both| {
            let [a, b] = self.halves(both);
            self.field.mul(factor, self.join([b, a]))
        })
    }
}

/// The map from a plain symbol to the [`Tower::coordinates`].
pub fn to_coordinates(cx: Context) -> Interface {
    let table = Tower::new(cx).coordinates();
    let map = LinearMap::of_symbols("to_subfield", "From a symbol to its two halves.", cx.m());
    cx.library.linear_map(map, &Matrix::of_symbol(cx.m(), |x| table[usize::from(x)]))
}

/// Fills a module whose `value` is in the [`Tower::coordinates`], and whose `reciprocal` is a plain symbol.
pub fn build(cx: Context, mut module: Module) -> Interface {
    let (library, tower) = (cx.library, Tower::new(cx));
    let (small, halves) = (&tower.subfield, Bus::new(2, tower.subfield.m()));
    let multiplier = Multiplier::cheapest(small, |a, bit| small.mul(a, 1 << bit), 3);
    let (half, factor) = (Bus::bits(small.m()), multiplier.factor);
    module.declare([Signal::new("norm", half).at(0), Signal::new("over_norm", cx.symbol()).at(2)]);

    let squares = LinearMap::of_bits("norm_squares", "The part of a symbol's norm that is linear.");
    let squares = library.linear_map(squares, &tower.squares(tower.w)).named("squares");
    module.add(squares.link("in", "value").link("out", "squares"));
    module.add(
        multiplier
            .matrix(library)
            .named("matrix")
            .link("in", halves.item("value", 0))
            .link("out", "matrix"),
    );
    module.add(
        (multiplier.build(library, Products::OnePlusAddend, 0).named("norm").link("a", "matrix"))
            .link("b", halves.item("value", 1))
            .link("addend", "squares")
            .link("product", "norm"),
    );

    let table = (library.module("subfield_reciprocal", "").one_lut_deep(true))
        .inputs(Signal::new("in", half).at(0))
        .outputs(Signal::new("out", factor).at(0).meaning("as a multiplier's matrix"));
    let word = |x| factor.hex(multiplier.entries_of(small.inverse(x as Symbol)));
    let words = (0..=small.period()).map(|x| (half.hex(x), word(x))).collect();
    let table = table.finish(SubfieldTableTemplate { module: &table, factor, words });
    module.add(table.named("table").at(1).link("in", "norm").link("out", "norm_matrix"));
    let products = multiplier.build(library, Products::One, 0).named("products").copies(2).at(2);
    module.add(products.link("a", "norm_matrix").link("b", "value").link("product", "over_norm"));
    let map = LinearMap::of_symbols("from_subfield", "From two halves back to a symbol.", cx.m());
    let back = library.linear_map(map, &tower.to_reciprocal(tower.lambda)).named("join");
    module.add(back.link("in", "over_norm").link("out", "reciprocal"));
    module.structure(
        "Reciprocals with no ROM. The value comes as two elements of the subfield, a and b. Its reciprocal\n\
         is made of the same two over its norm, which is a * b plus a linear part.",
    )
}

#[derive(Template)]
#[template(path = "decoder/subfield_table.v", escape = "none")]
struct SubfieldTableTemplate<'a> {
    module: &'a Module<'a>,
    factor: Bus,
    words: Vec<(String, String)>,
}
