//! The general multiplier, as two modules.
//!
//! The first makes one factor into the distinct entries of its matrix, which can be registered and
//! serve many products. That leaves the second one AND and one XOR tree for each bit.

use super::mastrovito::Form;
use super::{Bus, Function, Interface, Library, LinearMap, text};
use crate::gf::{Field, Matrix, Symbol};
use askama::Template;

/// It prints as the functions `matrix_of(a)` and `product(matrix_of(a), b)`, if it is [`Self::new`].
#[derive(Template)]
#[template(path = "parts/multiplier_functions.v", escape = "none")]
pub struct Multiplier {
    /// From a factor to its matrix's distinct entries, and which of those each column has.
    pub entries: Matrix,
    columns: Vec<Vec<usize>>,
    pub(super) to_symbol: Matrix,
    pub factor: Bus,
    /// The other factor: a symbol, or with the sum of its halves above it.
    pub operand: Bus,
}

impl Multiplier {
    /// The multiplier whose factors and product all stand in the conventional basis.
    pub fn new(field: &Field) -> Self {
        Self::of(Form::new(field.m(), &|a, bit| field.mul(a, 1 << bit), |x| x))
    }

    /// The smallest multiplier in which a set `bit` of `b` adds `column(a, bit)` to the product,
    /// when one matrix serves this many `results`.
    ///
    /// In a dual basis the matrix has only 2m − 1 distinct entries, and the way back may take few XORs.
    pub fn cheapest(
        field: &Field,
        column: impl Fn(Symbol, usize) -> Symbol,
        results: usize,
    ) -> Self {
        let plain = Form::new(field.m(), &column, |x| x);
        let forms = std::iter::once(plain).chain(Form::duals(field, &column));
        Self::of(forms.min_by_key(|form| form.luts(results)).expect("there is the plain form"))
    }

    /// For even m: Karatsuba's multiplier, which has a quarter fewer terms.
    pub fn halved(field: &Field, results: usize) -> Self {
        let forms = Form::duals(field, |a, bit| field.mul(a, 1 << bit)).map(|form| form.halved());
        Self::of(forms.min_by_key(|form| form.luts(results)).expect("there are duals"))
    }

    /// The size of the plain form's matrix, for choosing between definitions of `column`.
    pub fn matrix_luts(m: usize, column: impl Fn(Symbol, usize) -> Symbol) -> usize {
        Form::new(m, &column, |x| x).luts(0)
    }

    fn of(Form { entries: all, to_symbol }: Form) -> Self {
        let (m, width, mut rows) = (all.inputs, to_symbol.inputs, Vec::new());
        let mut columns = vec![vec![0; width]; all.rows.len() / width];
        // In this order the entries of a column are few runs of neighbours.
        let part = if width > m { m / 2 } else { m };
        for first in (0..width).step_by(part) {
            for (column, row) in
                (0..columns.len()).flat_map(|j| (0..part).map(move |i| (j, first + i)))
            {
                let entry = &all.rows[column * width + row];
                if !rows.contains(entry) {
                    rows.push(entry.clone());
                }
                columns[column][row] = rows.iter().position(|it| it == entry).unwrap_or_default();
            }
        }
        let operand = if width > m { Bus::bits(width) } else { Bus::symbols(1, m) };
        let (factor, entries) = (Bus::bits(rows.len()), Matrix { inputs: m, rows });
        Self { entries, columns, to_symbol, factor, operand }
    }

    pub(super) fn m(&self) -> usize {
        self.entries.inputs
    }

    pub(super) fn is_halved(&self) -> bool {
        self.operand.width() > self.m()
    }

    /// The matrix of `a`, if that has few entries.
    pub fn entries_of(&self, a: Symbol) -> usize {
        let entry =
            |row: &Vec<usize>| row.iter().fold(0, |sum, bit| sum ^ usize::from(a >> bit & 1));
        self.entries.rows.iter().enumerate().map(|(place, row)| entry(row) << place).sum()
    }

    /// From the first `known` entries of a matrix, which hold its first column, to all of them.
    pub fn completion(&self, known: usize) -> Matrix {
        let (m, rows) = (self.m(), &self.entries.rows);
        let factor = Matrix { inputs: m, rows: rows[..m].to_vec() }.inverse();
        let derived = |row: &Vec<usize>| {
            let uses = |entry| row.iter().filter(|&&bit| factor.rows[bit].contains(&entry)).count();
            (0..m).filter(|&entry| uses(entry) % 2 == 1).collect()
        };
        let rows = (0..known).map(|entry| vec![entry]).chain(rows[known..].iter().map(derived));
        Matrix { inputs: known, rows: rows.collect() }
    }

    /// The literal for the matrix of 1.
    pub fn unity(&self) -> String {
        let bits =
            self.entries.rows.iter().rev().map(|row| if row.contains(&0) { '1' } else { '0' });
        format!("{}'b{}", self.factor.width(), String::from_iter(bits))
    }

    fn matrix_function(&self) -> Function {
        Function::new(
            "matrix_of",
            "The entries of the matrix that multiplies by x.",
            &self.entries,
            0,
        )
    }

    /// The module from a factor, `in`, to its matrix, `out`.
    pub fn matrix(&self, library: &Library) -> Interface {
        let purpose = "The distinct entries of the matrix that multiplies by a symbol.";
        library.linear_map(LinearMap::of_bits("multiplier_matrix", purpose), &self.entries)
    }

    /// The module that makes a symbol, `in`, into an operand, `out`, unless the two are the same.
    pub fn half_sum(&self, library: &Library) -> Option<Interface> {
        let (m, purpose) = (self.m(), "A symbol with the sum of its halves above it.");
        let rows = (0..m).map(|bit| vec![bit]).chain((0..m / 2).map(|bit| vec![bit, m / 2 + bit]));
        let (map, rows) = (LinearMap::of_bits("half_sum", purpose).crowded(1), rows.collect());
        self.is_halved().then(|| library.unshared_map(map, &Matrix { inputs: m, rows }))
    }

    /// Each column of `matrix`, with the bits of `operand` that select it.
    pub(super) fn terms(&self, matrix: &str, operand: &str) -> Vec<Term> {
        let count = self.columns.len();
        let term = |(index, column): (usize, &Vec<usize>)| {
            let bits = (index..self.operand.width()).step_by(count).rev();
            let mask =
                text::concat(bits.map(|bit| Bus::repeat(count, &format!("{operand}[{bit}]"))));
            Term { value: self.factor.gather(matrix, column.iter().copied()), mask: Some(mask) }
        };
        self.columns.iter().enumerate().map(term).collect()
    }
}

/// One of the vectors that a multiplier adds up.
#[derive(Clone, Template)]
#[template(path = "parts/multiplier_term.v", escape = "none")]
pub(super) struct Term {
    pub value: String,
    pub mask: Option<String>,
}
