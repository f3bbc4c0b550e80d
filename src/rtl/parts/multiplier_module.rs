//! The module that multiplies a matrix by an operand: an AND and an XOR tree for each bit.

use super::multiplier::Term;
use super::{Bus, Interface, Library, LinearMap, Module, Multiplier, Signal, Signals, text};
use crate::gf::{Field, Matrix};
use askama::Template;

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

/// How the terms are added up.
struct Sum {
    /// The groups that each fill a LUT, of a module of their own if the LUTs' size is known.
    groups: Vec<Vec<Term>>,
    /// The terms that join the groups' sums.
    rest: Vec<Term>,
    /// Whether the addend is one of the terms. Otherwise it is added last.
    has_addend: bool,
}

impl Multiplier {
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
        let adds = products == Products::OnePlusAddend;
        let addend = Signal::new("addend", symbol).when(adds);
        let mut module = library
            .module("multiplier", "")
            .inputs((factors.clone() + addend.clone()).at(0))
            .outputs(Signal::new("product", symbol).at(0));

        let terms = self.all_terms(products);
        let lut_inputs = library.lut_inputs.filter(|&size| 2 * terms.len() > size);
        let sum = match lut_inputs {
            Some(size) => self.in_luts(&terms, adds, size, crowding),
            None => self.in_pairs(terms, adds),
        };
        let partials = lut_inputs.map(|_| Bus::new(sum.groups.len(), sums.count));
        if let Some(partials) = partials {
            let inputs = factors + addend.when(sum.has_addend);
            let level = (library.module("partial_products", "").one_lut_deep(true))
                .inputs(inputs.clone())
                .outputs(Signal::new("partials", partials));
            let level = level.finish(PartialProductsTemplate {
                module: &level,
                sum: &sum,
                partials,
                inputs,
            });
            module.add(level.named("partials"));
        }
        let (adds_last, is_joined) =
            (adds && !sum.has_addend, self.to_symbol != Matrix::of_symbol(self.m(), |x| x));
        if is_joined {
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
            module.knows(Signal::new("sums", sums));
            module.add(block.link("in", "sums").link("out", "joined"));
        }
        module.finish(MultiplierTemplate {
            module: &module,
            products,
            sum,
            partials,
            sums,
            adds_last,
            is_joined,
        })
    }

    fn all_terms(&self, products: Products) -> Vec<Term> {
        let first = self.terms("a", "b").into_iter();
        match products {
            // A half may have an odd number of columns, so here a pair spans both products.
            Products::Two if self.is_halved() => {
                first.zip(self.terms("c", "d")).flat_map(<[_; 2]>::from).collect()
            }
            Products::Two => first.chain(self.terms("c", "d")).collect(),
            _ => first.collect(),
        }
    }

    /// Pairs of terms, each of which fills a 4-input LUT. An odd one out takes the addend.
    fn in_pairs(&self, mut terms: Vec<Term>, adds: bool) -> Sum {
        let addend = self.addend_term().filter(|_| adds && terms.len() % 2 == 1);
        let has_addend = addend.is_some();
        terms.extend(addend);
        Sum { groups: terms.chunks(2).map(<[_]>::to_vec).collect(), rest: Vec::new(), has_addend }
    }

    /// A few last terms may fit the LUT that adds up the others. If not, theirs has room for the addend.
    fn in_luts(&self, terms: &[Term], adds: bool, size: usize, crowding: usize) -> Sum {
        let groups = terms.chunks(size / 2).map(<[_]>::to_vec).collect();
        let mut sum = Sum { groups, rest: Vec::new(), has_addend: false };
        let few = terms.len() % (size / 2);
        let last_inputs = sum.groups.len() - 1 + 2 * few + usize::from(adds) + crowding;
        if few > 0 && !self.is_halved() && last_inputs <= size {
            sum.rest = sum.groups.pop().unwrap_or_default();
        } else if let Some(term) = self.addend_term().filter(|_| few > 0 && adds) {
            sum.groups[terms.len() / (size / 2)].push(term);
            sum.has_addend = true;
        }
        sum
    }

    /// The addend as a term of the sums, where each of those goes into one bit of the product.
    fn addend_term(&self) -> Option<Term> {
        let bit = |sum: usize| {
            let mut bits = (0..self.m()).filter(|&bit| self.to_symbol.rows[bit].contains(&sum));
            bits.next().filter(|_| bits.next().is_none())
        };
        let bits: Vec<_> = (0..self.m()).map(bit).collect::<Option<_>>()?;
        let addend = Bus::bits(self.m()).gather("addend", bits);
        Some(Term { value: Bus::bits(self.operand.width()).extend(&addend, self.m()), mask: None })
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

#[derive(Template)]
#[template(path = "parts/multiplier.v", escape = "none")]
struct MultiplierTemplate<'a> {
    module: &'a Module<'a>,
    products: Products,
    sum: Sum,
    partials: Option<Bus>,
    sums: Bus,
    adds_last: bool,
    is_joined: bool,
}

#[derive(Template)]
#[template(path = "parts/partial_products.v", escape = "none")]
struct PartialProductsTemplate<'a> {
    module: &'a Module<'a>,
    sum: &'a Sum,
    partials: Bus,
    inputs: Signals,
}
