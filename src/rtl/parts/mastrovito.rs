//! The forms of Mastrovito's multiplier, in which one factor becomes a matrix that the other multiplies.

use super::network;
use crate::gf::{Field, Matrix, Symbol};
use std::collections::{BTreeSet, HashSet};

/// Dual bases to try. In a field of up to 2^8 elements that is all of them.
const SEARCHED: usize = 256;

/// The two matrices of one way to multiply.
pub(super) struct Form {
    /// From one factor to the entries of its matrix, column by column.
    pub entries: Matrix,
    /// From the sums of that matrix's rows to the product.
    pub to_symbol: Matrix,
}

impl Form {
    /// The form whose products come out as `basis` maps them.
    pub fn new(
        m: usize,
        column: &impl Fn(Symbol, usize) -> Symbol,
        basis: impl Fn(Symbol) -> Symbol,
    ) -> Self {
        Self {
            entries: Matrix::of_symbols(m, m, 1, |bit, _, a| basis(column(a, bit))),
            to_symbol: Matrix::of_symbol(m, &basis).inverse(),
        }
    }

    /// The forms in dual bases, in which each entry depends only on the sum of its row and its column.
    pub fn duals(
        field: &Field,
        column: impl Fn(Symbol, usize) -> Symbol,
    ) -> impl Iterator<Item = Self> {
        let m = field.m();
        (0..field.period().min(if m <= 8 { SEARCHED } else { 3 * m })).map(move |first| {
            let bit = move |x, i: usize| {
                (field.mul(x, field.alpha((first + i) as i64 - m as i64)) & 1) << i
            };
            Self::new(m, &column, move |x| (0..m).map(|i| bit(x, i)).sum())
        })
    }

    /// Karatsuba's saving. A dual form's four blocks are A, B, B and C. With the other factor's halves
    /// x and y, the product's are (A + B)x + B(x + y) and (B + C)y + B(x + y), which takes three.
    pub fn halved(&self) -> Self {
        let (m, half) = (self.entries.inputs, self.entries.inputs / 2);
        let entry = |row: usize, column: usize| &self.entries.rows[column * m + row];
        let column = |j: usize| {
            let shared = move |i: usize| entry(i, half + j);
            let low = (0..half).map(move |i| xor(entry(i, j), shared(i)));
            let high = (0..half).map(move |i| xor(entry(half + i, half + j), shared(i)));
            low.chain(high).chain((0..half).map(move |i| shared(i).clone()))
        };
        let joined = |row: &Vec<usize>| {
            row.iter().fold(Vec::new(), |sum, &bit| xor(&sum, &[bit, m + bit % half]))
        };
        Self {
            entries: Matrix { inputs: m, rows: (0..half).flat_map(column).collect() },
            to_symbol: Matrix {
                inputs: 3 * half,
                rows: self.to_symbol.rows.iter().map(joined).collect(),
            },
        }
    }

    pub fn luts(&self, results: usize) -> usize {
        let luts = |operands: usize| network::luts(operands, 4);
        let entries: HashSet<_> = self.entries.rows.iter().collect();
        // Each bit of a product reaches the last LUT as two partial sums.
        let to_symbol = self.to_symbol.rows.iter().map(|row| luts(2 * row.len())).sum::<usize>();
        entries.iter().map(|row| luts(row.len())).sum::<usize>() + results * to_symbol
    }
}

/// The sum of two rows of a matrix.
fn xor(a: &[usize], b: &[usize]) -> Vec<usize> {
    let set = |row: &[usize]| row.iter().copied().collect::<BTreeSet<_>>();
    Vec::from_iter(&set(a) ^ &set(b))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gf::binary;

    /// A product is bilinear, so pairs of single bits cover all factors.
    #[test]
    fn every_halved_form_multiplies() {
        let parity = |row: &Vec<usize>, bit: &dyn Fn(usize) -> bool| {
            row.iter().filter(|&&input| bit(input)).count() % 2 == 1
        };
        for m in [4, 8, 10, 16] {
            let (field, half) = (Field::new(binary::smallest_primitive(m as u32)), m / 2);
            for form in Form::duals(&field, |a, bit| field.mul(a, 1 << bit)).map(|it| it.halved()) {
                for (a, b) in (0..m).flat_map(|a| (0..m).map(move |b| (a, b))) {
                    let column = &form.entries.rows[b % half * 3 * half..];
                    let part =
                        |i: usize| [b / half, 2].contains(&(i / half)) && column[i].contains(&a);
                    let bits = form.to_symbol.rows.iter().enumerate();
                    let product: Symbol =
                        bits.map(|(i, row)| Symbol::from(parity(row, &part)) << i).sum();
                    assert_eq!(product, field.mul(1 << a, 1 << b));
                }
            }
        }
    }
}
