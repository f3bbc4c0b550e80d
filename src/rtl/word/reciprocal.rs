//! Reciprocals without a memory: from truth tables, or from a chain of multipliers.

use super::decoder::Frame;
use crate::gf::{Field, Matrix, Symbol};
use crate::rtl::chain::{self, ChainStep};
use crate::rtl::parts::{Bus, Function};
use askama::Template;

/// Beyond this the chain is smaller.
const WIDEST_TABLE: usize = 9;

/// Declares `inverse`, with the reciprocal of each symbol of `source`. The plan's first step of
/// that name must be open.
#[derive(Template)]
#[template(path = "word/reciprocal.v", escape = "none", blocks = ["logic", "functions"])]
pub struct Reciprocal<'a> {
    frame: &'a Frame<'a>,
    source: &'static str,
    values: Bus,
    /// For each bit of a reciprocal, its value at every symbol, in hexadecimal. Empty for a chain.
    tables: Vec<String>,
    entries: Bus,
    links: Vec<Link>,
}

/// Makes x^(2^reached − 1) from an earlier such power, squared again and again, and another.
struct Link {
    reached: usize,
    raise: Function,
    raised: String,
    other: String,
}

/// Empty where a table serves.
fn chain(m: usize) -> Vec<ChainStep> {
    if m > WIDEST_TABLE { chain::steps(m) } else { Vec::new() }
}

fn truth_table(field: &Field, bit: usize) -> String {
    let entry = |x: usize| u32::from(field.inverse(x as Symbol) >> bit & 1);
    let digit = |first: usize| (0..4).map(|i| entry(first + i) << i).sum();
    let digits = (0..1 << field.m()).step_by(4).rev().map(digit);
    digits.filter_map(|digit| char::from_digit(digit, 16)).collect()
}

impl<'a> Reciprocal<'a> {
    /// The depth of each step, given that of a product.
    pub fn depths(m: usize, product: usize) -> Vec<usize> {
        match chain(m).len() {
            0 => vec![m.saturating_sub(5).div_ceil(2).max(1)],
            links => vec![product + 1; links],
        }
    }

    /// An estimate of the area of one reciprocal.
    pub fn luts(m: usize) -> usize {
        match chain(m).len() {
            0 => m << m.saturating_sub(6),
            links => links * m * m,
        }
    }

    pub fn new(frame: &'a Frame, source: &'static str, count: usize) -> Self {
        let (field, m) = (frame.spec.code.field(), frame.spec.code.m());
        let power = |reached| if reached == 1 { source.into() } else { format!("power{reached}") };
        let link = |ChainStep { squarings, reached }| {
            let matrix = Matrix::of_symbol(m, |x| field.pow(x, 1 << squarings));
            let purpose = format!("x to the power 2^{squarings}.");
            let raise = Function::new(&format!("raise{reached}"), &purpose, &matrix, 0);
            Link { reached, raise, raised: power(reached - squarings), other: power(squarings) }
        };
        let tabled_bits = if m <= WIDEST_TABLE { m } else { 0 };
        Self {
            frame,
            source,
            values: Bus::new(count, m),
            tables: (0..tabled_bits).map(|bit| truth_table(field, bit)).collect(),
            entries: Bus::bits(1 << m),
            links: chain(m).into_iter().map(link).collect(),
        }
    }

    /// Whether it calls `square()`.
    pub fn squares(&self) -> bool {
        !self.links.is_empty()
    }
}
