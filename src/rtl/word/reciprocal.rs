//! Reciprocals without a memory: from truth tables, or from a chain of multipliers.

use super::inversion::{WIDEST_TABLE, chain};
use super::pipeline::Pipeline;
use crate::gf::{Matrix, Symbol};
use crate::rtl::chain::ChainStep;
use crate::rtl::parts::{Bus, Interface, Module, Signal};
use askama::Template;

/// Places the wire `inverse`, with the reciprocals of the `count` symbols of `source`.
/// The plan's first step for that must be at hand.
pub fn reciprocal(it: &mut Pipeline, source: &str, count: usize) {
    let m = it.spec.code.m();
    if m <= WIDEST_TABLE {
        let block = tables(it, "The reciprocal of a symbol.", &Matrix::of_symbol(m, |x| x));
        return it
            .add(block.named("inverse").copies(count).link("in", source).link("out", "inverse"));
    }
    // Itoh and Tsujii: the power N is x^(2^N − 1), and the square of the last one is 1/x.
    let power = |reached| if reached == 1 { source.into() } else { format!("power{reached}") };
    for (index, ChainStep { squarings, reached }) in chain(m).into_iter().enumerate() {
        if index > 0 {
            it.step("reciprocal");
        }
        let raised = format!("raised{reached}");
        it.square(&raised, &power(reached - squarings), squarings, count);
        it.multiply(&power(reached), &power(squarings), &raised, count);
    }
    it.square("inverse", &power(m - 1), 1, count);
}

/// The block whose `out` is `matrix` times the reciprocal of its `in`.
pub fn tables(it: &Pipeline, purpose: &str, matrix: &Matrix) -> Interface {
    let (field, entries) = (it.spec.code.field(), Bus::bits(1 << matrix.inputs));
    let table = |row: &Vec<usize>| {
        let entry =
            |x: usize| row.iter().fold(0, |sum, bit| sum ^ field.inverse(x as Symbol) >> bit) & 1;
        let digit = |first: usize| (0..4).map(|i| u32::from(entry(first + i)) << i).sum();
        let digits = (0..entries.count).step_by(4).rev().map(digit);
        digits.filter_map(|digit| char::from_digit(digit, 16)).collect()
    };
    let tables: Vec<String> = matrix.rows.iter().map(table).collect();
    let out = if tables.len() == matrix.inputs { it.symbols(1) } else { Bus::bits(tables.len()) };
    let module = it
        .library
        .module("reciprocal", "")
        .inputs(it.symbol("in"))
        .outputs(Signal::new("out", out));
    module.finish(ReciprocalTemplate { module: &module, purpose, entries, tables })
}

#[derive(Template)]
#[template(path = "word/reciprocal.v", escape = "none")]
struct ReciprocalTemplate<'a> {
    module: &'a Module<'a>,
    purpose: &'a str,
    entries: Bus,
    tables: Vec<String>,
}
