//! The general multiplier, in Mastrovito's form.
//!
//! One factor is first spread into its multiplication matrix. That half can be registered and
//! shared, which leaves one AND and one XOR tree for each bit of a product. Most entries of the
//! matrix repeat, and synthesis keeps one register for each distinct entry.

use super::{Bus, Function, network, text};
use crate::gf::{Field, Matrix, Symbol};
use askama::Template;
use std::collections::HashSet;

/// Dual bases to try. In a field of up to 2^8 elements that is all of them.
const SEARCHED: usize = 256;

/// Prints the functions `spread(a)` and `product(spread(a), b)`.
#[derive(Template)]
#[template(path = "parts/multiplier.v", escape = "none")]
pub struct Multiplier {
    spread: Function,
    /// The change back from the basis of `product`, if it has its own.
    rebase: Option<Function>,
    symbol: Bus,
    /// A spread factor: one column for each bit of the other.
    pub factor: Bus,
}

/// The two matrices of one way to multiply.
struct Form {
    entries: Matrix,
    rebase: Matrix,
}

impl Form {
    /// The form whose products come out as `basis` maps them.
    fn new(
        m: usize,
        column: &impl Fn(Symbol, usize) -> Symbol,
        basis: impl Fn(Symbol) -> Symbol,
    ) -> Self {
        Self {
            entries: Matrix::of_symbols(m, m, 1, |bit, _, a| basis(column(a, bit))),
            rebase: Matrix::of_symbol(m, &basis).inverse(),
        }
    }

    fn luts(&self, results: usize) -> usize {
        let luts = |operands: usize| network::luts(operands, 4);
        let entries: HashSet<_> = self.entries.rows.iter().collect();
        // Each bit of a product reaches the last LUT as two partial sums.
        let rebase = self.rebase.rows.iter().map(|row| luts(2 * row.len())).sum::<usize>();
        entries.iter().map(|row| luts(row.len())).sum::<usize>() + results * rebase
    }
}

impl Multiplier {
    /// The multiplier whose factors and product all stand in the conventional basis.
    pub fn new(field: &Field) -> Self {
        Self::of(field.m(), &Form::new(field.m(), &|a, bit| field.mul(a, 1 << bit), |x| x))
    }

    /// The smallest multiplier in which a set `bit` of `b` adds `column(a, bit)` to the product,
    /// when one spread factor serves this many `results`. Each result must go through [`Self::finish`].
    ///
    /// In a dual basis the matrix has only 2m − 1 distinct entries, and the way back may take few XORs.
    pub fn cheapest(
        field: &Field,
        column: impl Fn(Symbol, usize) -> Symbol,
        results: usize,
    ) -> Self {
        let m = field.m();
        let dual = |first: usize| {
            let bit = move |x, i: usize| {
                (field.mul(x, field.alpha((first + i) as i64 - m as i64)) & 1) << i
            };
            Form::new(m, &column, move |x| (0..m).map(|i| bit(x, i)).sum())
        };
        let duals = (0..field.period().min(if m <= 8 { SEARCHED } else { 3 * m })).map(dual);
        let forms = std::iter::once(Form::new(m, &column, |x| x)).chain(duals);
        Self::of(m, &forms.min_by_key(|form| form.luts(results)).expect("there is the plain form"))
    }

    /// The size of the plain form, for choosing between definitions of `column`.
    pub fn spread_luts(m: usize, column: impl Fn(Symbol, usize) -> Symbol) -> usize {
        Form::new(m, &column, |x| x).luts(0)
    }

    fn of(m: usize, form: &Form) -> Self {
        let rebased = form.rebase != Matrix::of_symbol(m, |x| x);
        let purpose = "From the dual basis of product(), in which spread() is smaller, back to the usual one.";
        Self {
            spread: Function::new(
                "spread",
                "The matrix that multiplies by x, column by column.",
                &form.entries,
                0,
            ),
            rebase: rebased.then(|| Function::new("rebase", purpose, &form.rebase, 0)),
            symbol: Bus::bits(m),
            factor: Bus::new(m, m),
        }
    }

    /// The columns that the bits of `b` select, summed in pairs.
    fn sum(&self) -> String {
        let m = self.symbol.width();
        let column = |bit| format!("a{} & {{{m}{{b[{bit}]}}}}", self.factor.at(bit));
        let pair = |low| format!("({})", text::join((low..m.min(low + 2)).map(column), " ^ "));
        text::join((0..m).step_by(2).map(pair), " ^ ")
    }

    /// The expression for the value of a product, or of a sum of products.
    pub fn finish(&self, products: &str) -> String {
        if self.rebase.is_some() { format!("rebase({products})") } else { products.into() }
    }
}
