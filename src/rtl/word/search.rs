//! Chien's search at all places at once, for a polynomial of few terms.
//!
//! Bit e of a coefficient's sequence is the lowest bit of the coefficient times β^e. Any m bits in
//! a row are the coordinates of such a product, always in the same dual basis. So the products for
//! all places are overlapping windows of one sequence, and a further place costs one bit, not m.

use super::pipeline::Pipeline;
use crate::code::Code;
use crate::gf::{Matrix, Symbol};
use crate::rtl::parts::{Bus, LinearMap, Module, Signal, Signals, text};
use askama::Template;
use std::collections::BTreeSet;

/// The sequences start at most this far from β^0, around which their bits are the lightest.
const REACH: i64 = 32;

/// A coefficient's wire, and its power of X: −1, 0 or 1. The last term of a polynomial has the power 0.
pub type Term = (&'static str, i64);

/// The polynomial whose root is the locator of a single error.
pub const ONE_ERROR: &[Term] = &[("s0", 1), ("s1", 0)];

pub struct Search<'a> {
    code: &'a Code,
    degrees: Vec<i64>,
    terms: &'a [Term],
    /// Where the window of a coefficient itself starts.
    start: i64,
    /// The wire of each term's sequence.
    sequences: Vec<String>,
    /// The coefficient that the syndromes' map gives as a sequence already.
    pub summed: Option<&'static str>,
}

impl<'a> Search<'a> {
    pub fn new(it: &Pipeline<'a>, terms: &'a [Term]) -> Self {
        let (code, degrees) = (&it.spec.code, it.checks.degrees());
        let search = Self { code, degrees, terms, start: 0, sequences: Vec::new(), summed: None };
        let exponents: Vec<_> =
            terms.iter().flat_map(|&(_, power)| search.exponents(power)).collect();
        let weight =
            |start: &i64| exponents.iter().map(|e| search.row(start + e).len()).sum::<usize>();
        Self { start: (-REACH..=REACH).min_by_key(weight).unwrap_or(0), ..search }
    }

    /// The bits of its sequence that a term needs, counted from the start.
    fn exponents(&self, power: i64) -> Vec<i64> {
        let window = |degree: &i64| degree * power..degree * power + self.code.m() as i64;
        Vec::from_iter(self.degrees.iter().flat_map(window).collect::<BTreeSet<_>>())
    }

    fn bit(&self, x: Symbol, exponent: i64) -> Symbol {
        self.code.field().mul(x, self.code.beta(exponent)) & 1
    }

    /// The bits of a coefficient that add up to one bit of its sequence.
    fn row(&self, exponent: i64) -> Vec<usize> {
        (0..self.code.m()).filter(|bit| self.bit(1 << bit, exponent) == 1).collect()
    }

    /// `x` in the basis of the windows.
    pub fn window(&self, x: Symbol) -> Symbol {
        (0..self.code.m()).map(|bit| self.bit(x, self.start + bit as i64) << bit).sum()
    }

    /// Places the sequence of each coefficient, unless the decoder has it already.
    pub fn prepare(&mut self, it: &mut Pipeline) {
        for &(coefficient, power) in self.terms {
            let (name, exponents) = (format!("{coefficient}_sequence"), self.exponents(power));
            let span = |run: &[i64]| {
                format!("{} to {}", self.start + run[0], self.start + run[run.len() - 1])
            };
            let spans = text::join(exponents.chunk_by(|a, b| a + 1 == *b).map(span), " and ");
            let purpose = format!("The lowest bit of {coefficient} * beta^e, for e = {spans}.");
            let rows = exponents.iter().map(|e| self.row(self.start + e)).collect();
            let (map, matrix) =
                (LinearMap::of_bits(&name, &purpose), Matrix { inputs: self.code.m(), rows });
            let is_known = self.summed == Some(coefficient);
            self.sequences.push(if is_known { name } else { it.map(map, &matrix, coefficient, 1) });
        }
    }

    /// Places the wire `name`, which flags the places at which the polynomial is zero.
    pub fn find(&self, it: &mut Pipeline, name: &str) {
        let (m, places) = (self.code.m(), self.degrees.len());
        // Where LUTs are kept, each compares as many bits as it can.
        let width = it.library.lut_inputs.map_or(m, |size| size / self.terms.len());
        let (mut ports, mut windows) = (Signals::default(), Vec::new());
        for &(coefficient, power) in self.terms {
            let exponents = self.exponents(power);
            let bus = Bus::bits(exponents.len());
            let window = |degree: &i64| {
                let first = exponents.partition_point(|&e| e < degree * power);
                let part =
                    move |low| bus.part(coefficient, first + low..first + m.min(low + width));
                (0..m).step_by(width).map(part)
            };
            windows.push(self.degrees.iter().flat_map(window).collect::<Vec<_>>());
            ports = ports + Signal::new(coefficient, bus).meaning("its sequence");
        }
        let term = |&(coefficient, power): &Term| {
            format!("{coefficient}{}", [" / X", "", " * X"][(power + 1) as usize])
        };
        let purpose = format!(
            "Chien's search for the places at which {} is zero. Each window of {m} bits of\n\
             a sequence is its coefficient times a power of beta, all in one dual basis.",
            text::join(self.terms.iter().map(term), " + ")
        );
        let (parts, is_cut) = (Bus::new(places, m.div_ceil(width)), width < m);
        let flags = Bus::bits(parts.width());
        let module = it.library.module("search", "").one_lut_deep(true);
        let module = module.inputs(ports.clone()).outputs(Signal::new("flags", flags));
        let block = module.finish(SearchTemplate { module: &module, purpose, flags, windows });
        let flags = format!("{name}{}", text::when(is_cut, "_parts"));
        let instance = block.named(&flags).link("flags", &flags);
        it.add(
            ports
                .iter()
                .zip(&self.sequences)
                .fold(instance, |it, (port, wire)| it.link(&port.name, wire)),
        );
        if is_cut {
            let flags_out = Bus::bits(places);
            let module = it.library.module("all_parts", "").inputs(Signal::new("parts", parts));
            let module = module.outputs(Signal::new("flags", flags_out));
            let block =
                module.finish(AllPartsTemplate { module: &module, parts, flags: flags_out });
            it.add(block.named(name).link("parts", flags).link("flags", name));
        }
    }
}

#[derive(Template)]
#[template(path = "word/search.v", escape = "none")]
struct SearchTemplate<'a> {
    module: &'a Module<'a>,
    purpose: String,
    flags: Bus,
    /// For each term of the polynomial: the bits of its sequence that each flag looks at.
    windows: Vec<Vec<String>>,
}

#[derive(Template)]
#[template(path = "word/all_parts.v", escape = "none")]
struct AllPartsTemplate<'a> {
    module: &'a Module<'a>,
    parts: Bus,
    flags: Bus,
}
