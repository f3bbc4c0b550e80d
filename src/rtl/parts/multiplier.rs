//! The general multiplier, in Mastrovito's form.
//!
//! One factor is first spread into its multiplication matrix. That half can be registered and
//! shared, which leaves one AND and one XOR tree for each bit of a product. Most entries of the
//! matrix repeat, and synthesis keeps one register for each distinct entry.

use super::{Bus, Function, network, text};
use crate::gf::{Field, Matrix, Symbol};
use askama::Template;
use std::collections::{BTreeSet, HashSet};

/// Dual bases to try. In a field of up to 2^8 elements that is all of them.
const SEARCHED: usize = 256;

/// Prints the functions `spread(a)` and `product(spread(a), b)`.
#[derive(Template)]
#[template(path = "parts/multiplier.v", escape = "none")]
pub struct Multiplier {
    spread: Function,
    /// The change back from the basis of `product`, if it has its own.
    rebase: Option<Function>,
    /// The other factor, and the product before it is finished: a symbol, or three halves of one.
    pub operand: Bus,
    /// A spread factor: one column for each bit of the other, or for each bit of a half.
    pub factor: Bus,
}

/// Makes a word of symbols into the operands of [`Multiplier::halved`]. It prints the function that this may need.
#[derive(Template, Clone, Copy)]
#[template(path = "parts/half_sums.v", escape = "none")]
pub struct HalfSums {
    word: Bus,
    is_needed: bool,
}

impl HalfSums {
    pub fn when(is_needed: bool, word: Bus) -> Self {
        Self { word, is_needed }
    }

    pub fn bus(self) -> Bus {
        let m = self.word.unit;
        Bus::new(self.word.count, if self.is_needed { m + m / 2 } else { m })
    }

    pub fn apply(self, word: &str) -> String {
        if self.is_needed { format!("with_half_sums({word})") } else { word.into() }
    }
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

    /// The forms in dual bases, in which each entry depends only on the sum of its row and its column.
    fn duals(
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
    fn halved(&self) -> Self {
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
            rebase: Matrix {
                inputs: 3 * half,
                rows: self.rebase.rows.iter().map(joined).collect(),
            },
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

/// The sum of two rows of a matrix.
fn xor(a: &[usize], b: &[usize]) -> Vec<usize> {
    let set = |row: &[usize]| row.iter().copied().collect::<BTreeSet<_>>();
    Vec::from_iter(&set(a) ^ &set(b))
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
        let forms =
            std::iter::once(Form::new(m, &column, |x| x)).chain(Form::duals(field, &column));
        Self::of(m, &forms.min_by_key(|form| form.luts(results)).expect("there is the plain form"))
    }

    /// For even m: a multiplier with a quarter fewer terms, whose other factor has been through [`HalfSums`].
    /// It serves only [`Self::two_products`].
    pub fn halved(field: &Field, results: usize) -> Self {
        let forms = Form::duals(field, |a, bit| field.mul(a, 1 << bit)).map(|form| form.halved());
        Self::of(field.m(), &forms.min_by_key(|form| form.luts(results)).expect("there are duals"))
    }

    /// The size of the plain form, for choosing between definitions of `column`.
    pub fn spread_luts(m: usize, column: impl Fn(Symbol, usize) -> Symbol) -> usize {
        Form::new(m, &column, |x| x).luts(0)
    }

    fn of(m: usize, form: &Form) -> Self {
        let rebased = form.rebase != Matrix::of_symbol(m, |x| x);
        let width = form.rebase.inputs;
        let purpose = match width > m {
            true => "Joins the three parts of products() into a symbol in the usual basis.",
            false => {
                "From the dual basis of product(), in which spread() is smaller, back to the usual one."
            }
        };
        Self {
            spread: Function::new(
                "spread",
                "The matrix that multiplies by x, column by column.",
                &form.entries,
                0,
            ),
            rebase: rebased.then(|| Function::new("rebase", purpose, &form.rebase, 0)),
            operand: Bus::bits(width),
            factor: Bus::new(form.entries.rows.len() / width, width),
        }
    }

    fn is_halved(&self) -> bool {
        self.factor.count < self.operand.width()
    }

    /// Each column of a spread `factor`, where the bits of an `operand` select it.
    fn selected(&self, factor: &str, operand: &str) -> Vec<String> {
        let count = self.factor.count;
        let column = |column| {
            let bits = (column..self.operand.width()).step_by(count).rev();
            let mask = text::concat(bits.map(|bit| format!("{{{count}{{{operand}[{bit}]}}}}")));
            format!("{factor}{} & {mask}", self.factor.at(column))
        };
        (0..count).map(column).collect()
    }

    /// The sum of those, in pairs. A half may have an odd number, so there a pair spans two products.
    fn sum(&self) -> String {
        let mut terms = self.selected("a", "b");
        if self.is_halved() {
            terms =
                terms.into_iter().zip(self.selected("c", "d")).flat_map(<[_; 2]>::from).collect();
        }
        text::join(terms.chunks(2).map(|pair| format!("({})", text::join(pair, " ^ "))), " ^ ")
    }

    /// The expression for a·b + c·d, of which `a` and `c` are spread.
    pub fn two_products(&self, a: &str, b: &str, c: &str, d: &str) -> String {
        self.finish(&match self.is_halved() {
            true => format!("products({a}, {b}, {c}, {d})"),
            false => format!("product({a}, {b}) ^ product({c}, {d})"),
        })
    }

    /// The expression for the value of a product, or of a sum of products.
    pub fn finish(&self, products: &str) -> String {
        if self.rebase.is_some() { format!("rebase({products})") } else { products.into() }
    }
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
                    let bits = form.rebase.rows.iter().enumerate();
                    let product: Symbol =
                        bits.map(|(i, row)| Symbol::from(parity(row, &part)) << i).sum();
                    assert_eq!(product, field.mul(1 << a, 1 << b));
                }
            }
        }
    }
}
