//! The general multiplier, as two modules.
//!
//! The first makes one factor into the distinct entries of its matrix, which can be registered and
//! serve many products. That leaves the second one AND and one XOR tree for each bit.

use super::mastrovito::Form;
use super::{Bus, Function, Interface, Library, LinearMap, Signal, Signals, text};
use crate::gf::{Field, Matrix, Symbol};
use askama::Template;

/// It prints as the functions `matrix_of(a)` and `product(matrix_of(a), b)`, if it is [`Self::new`].
#[derive(Template)]
#[template(path = "parts/multiplier_functions.v", escape = "none")]
pub struct Multiplier {
    /// From a factor to its matrix's distinct entries, and which of those each column has.
    pub entries: Matrix,
    columns: Vec<Vec<usize>>,
    to_symbol: Matrix,
    pub factor: Bus,
    /// The other factor: a symbol, or with the sum of its halves above it.
    pub operand: Bus,
}

/// What a multiplier's module adds up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Products {
    /// `a * b`.
    One,
    /// `a * b + addend`.
    OnePlusAddend,
    /// `a * b + c * d`.
    Two,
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

    fn m(&self) -> usize {
        self.entries.inputs
    }

    fn is_halved(&self) -> bool {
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

    /// Each column of `matrix`, where the bits of `operand` select it.
    fn terms(&self, matrix: &str, operand: &str) -> Vec<String> {
        let count = self.columns.len();
        let term = |(index, column): (usize, &Vec<usize>)| {
            let bits = (index..self.operand.width()).step_by(count).rev();
            let mask =
                text::concat(bits.map(|bit| Bus::repeat(count, &format!("{operand}[{bit}]"))));
            format!("{} & {mask}", self.factor.gather(matrix, column.iter().copied()))
        };
        self.columns.iter().enumerate().map(term).collect()
    }

    /// The XOR of `terms` in pairs, each of which fills a 4-input LUT.
    fn sum(terms: &[String]) -> String {
        let pair = |pair: &[String]| format!("({})", text::join(pair, " ^ "));
        text::join(terms.chunks(2).map(pair), " ^ ")
    }

    /// The addend as a term of the sums, where each of those goes into one bit of the product.
    fn addend_term(&self) -> Option<String> {
        let bit = |sum: usize| {
            let mut bits = (0..self.m()).filter(|&bit| self.to_symbol.rows[bit].contains(&sum));
            bits.next().filter(|_| bits.next().is_none())
        };
        let bits: Vec<_> = (0..self.m()).map(bit).collect::<Option<_>>()?;
        let addend = Bus::bits(self.m()).gather("addend", bits);
        Some(Bus::bits(self.operand.width()).extend(&addend, self.m()))
    }

    /// The module that multiplies. Its inputs `a` and `c` are matrices, and `b` and `d` operands.
    /// `crowding` is how many other signals enter the LUT that each bit of the product feeds.
    pub fn build(&self, library: &Library, products: Products, crowding: usize) -> Interface {
        let (symbol, sums) = (Bus::symbols(1, self.m()), Bus::bits(self.operand.width()));
        let half_sum = text::when(self.is_halved(), "with the sum of its halves above it");
        let pair = |a: &str, b: &str| {
            let matrix = Signal::new(a, self.factor).meaning("the entries of its matrix");
            Signals::from([matrix, Signal::new(b, self.operand).meaning(half_sum)])
        };
        let factors = pair("a", "b") + pair("c", "d").when(products == Products::Two);
        let addend = Signal::new("addend", symbol).when(products == Products::OnePlusAddend);
        let mut module = library
            .module("multiplier", "")
            .inputs((factors.clone() + addend.clone()).at(0))
            .outputs(Signal::new("product", symbol).at(0));

        let mut terms = self.terms("a", "b");
        if products == Products::Two && self.is_halved() {
            // A half may have an odd number of columns, so here a pair spans both products.
            terms = terms.into_iter().zip(self.terms("c", "d")).flat_map(<[_; 2]>::from).collect();
        } else if products == Products::Two {
            terms.extend(self.terms("c", "d"));
        }
        let (mut sum, mut adds) = (Self::sum(&terms), products == Products::OnePlusAddend);
        if let Some(size) = library.lut_inputs.filter(|&size| 2 * terms.len() > size) {
            let mut luts: Vec<_> = terms.chunks(size / 2).map(<[_]>::to_vec).collect();
            // A few last terms may fit the LUT that adds up the others. If not, theirs has room for the addend.
            let (few, mut direct) = (terms.len() % (size / 2), Vec::new());
            if few > 0
                && !self.is_halved()
                && luts.len() - 1 + 2 * few + usize::from(adds) + crowding <= size
            {
                direct = luts.pop().unwrap_or_default();
            } else if let Some(term) = self.addend_term().filter(|_| few > 0 && adds) {
                luts[terms.len() / (size / 2)].push(term);
                adds = false;
            }
            let inputs = factors + addend.when(!adds);
            let partials = Signal::new("partials", Bus::new(luts.len(), sums.count));
            let items = (0..luts.len()).map(|it| partials.bus.item("partials", it));
            sum = text::join(items.chain(direct.iter().cloned()), " ^ ");
            let luts = luts.iter().map(|lut| text::join(lut, " ^ ")).collect();
            let purpose =
                "The first level of a multiplier: as many of its terms as each LUT can add up.";
            let level = library.lut_level(
                "partial_products",
                purpose,
                inputs,
                partials,
                luts,
                !direct.is_empty(),
            );
            module.add(level.named("partials"));
        } else if let Some(term) = self.addend_term().filter(|_| adds && terms.len() % 2 == 1) {
            (sum, adds) = (Self::sum(&[terms, vec![term]].concat()), false);
        }
        if self.to_symbol != Matrix::of_symbol(self.m(), |x| x) {
            let (role, purpose) = match self.is_halved() {
                true => {
                    ("join_halves", "Joins Karatsuba's three products of halves into a symbol.")
                }
                false => {
                    ("from_dual_basis", "From the multiplier's dual basis back to the usual one.")
                }
            };
            let map = LinearMap::of_symbols(role, purpose, self.m()).crowded(1);
            let block = library.linear_map(map, &self.to_symbol).named(role);
            module.wire(Signal::new("sums", sums), &std::mem::replace(&mut sum, "joined".into()));
            module
                .add(block.link("in", "sums").link("out", if adds { "joined" } else { "product" }));
            sum = text::when(adds, &sum).into();
        }
        if !sum.is_empty() {
            module.assign("product", &format!("{}{sum}", text::when(adds, "addend ^ ")));
        }
        let formula = match products {
            Products::One => "a * b",
            Products::OnePlusAddend => "a * b + addend",
            Products::Two => "a * b + c * d",
        };
        module.structure(&format!("Mastrovito's multiplier: product = {formula}."))
    }

    /// The module for one product of two symbols, `a` and `b`.
    pub fn of_symbols(library: &Library, field: &Field) -> Interface {
        let (multiplier, symbol) = (Self::new(field), Bus::symbols(1, field.m()));
        let mut module = library
            .module("symbol_multiplier", "")
            .inputs([Signal::new("a", symbol), Signal::new("b", symbol)])
            .outputs(Signal::new("product", symbol));
        module
            .add(multiplier.matrix(library).named("matrix").link("in", "a").link("out", "matrix"));
        module.add(
            multiplier.build(library, Products::One, 0).named("multiplier").link("a", "matrix"),
        );
        module.structure("The product of two symbols.")
    }
}
