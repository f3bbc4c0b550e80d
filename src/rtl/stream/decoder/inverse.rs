//! Reciprocals, from a table or from a chain of multipliers.

use super::context::Context;
use crate::gf::{Matrix, Symbol};
use crate::rtl::parts::{Bus, Delay, Function, Multiplier, Signal};
use crate::rtl::stream::plan::{ChainStep, Inversion};
use askama::Template;

/// From this size on a table is worth a block RAM, which a synthesizer may not choose unasked.
const BLOCK_RAM_BITS: usize = 8;

/// The basis in which reciprocals are given: the powers of this element.
#[derive(Clone, Copy)]
pub struct ReciprocalBasis(Symbol);

impl ReciprocalBasis {
    pub const CONVENTIONAL: Self = Self(2);

    /// A table can hold any basis, so take one that makes the change to the ports' basis free.
    pub(super) fn cheapest(cx: Context) -> Self {
        if !cx.plan.changes_basis || !matches!(cx.plan.inversion, Inversion::Table) {
            return Self::CONVENTIONAL;
        }
        let m = cx.code().m();
        let candidates = (2..1 << m).map(Self).filter(|basis| basis.spans(cx));
        let entries = |basis: &Self| Multiplier::spread_luts(m, |a, bit| basis.column(cx, a, bit));
        candidates.min_by_key(entries).unwrap_or(Self::CONVENTIONAL)
    }

    /// An element's powers are a basis unless it lies in a subfield.
    fn spans(self, cx: Context) -> bool {
        (1..cx.code().m()).all(|squarings| cx.field().pow(self.0, 1 << squarings) != self.0)
    }

    fn element(self, cx: Context, bit: usize) -> Symbol {
        cx.field().pow(self.0, bit as i64)
    }

    /// What a set `bit` of a reciprocal adds to its product with `a`, as that stands on the ports.
    pub(super) fn column(self, cx: Context, a: Symbol, bit: usize) -> Symbol {
        cx.outward(cx.field().mul(a, self.element(cx, bit)))
    }
}

#[derive(Template)]
#[template(path = "decoder/inverse.v", escape = "none")]
pub struct Inverse {
    pub module: String,
    pub values: Bus,
    symbol: Bus,
    scale: Symbol,
    clocks: usize,
    method: Method,
}

enum Method {
    Table { words: Vec<String>, block_ram: bool },
    Chain { links: Vec<Link>, finish: Box<Function>, multiplier: Box<Multiplier> },
}

struct Link {
    /// The exponent reached is 2^`reached` − 1.
    reached: usize,
    /// The power so far, and the function that squares it.
    previous: String,
    squarer: Function,
    /// Brings the other factor, as `other<reached>`.
    wait: Delay,
}

impl Inverse {
    /// The reciprocals of `values` times `scale`, as a part of the module `parent`.
    pub(super) fn new(
        cx: Context,
        parent: &str,
        values: Bus,
        scale: Symbol,
        basis: ReciprocalBasis,
    ) -> Self {
        let method = match &cx.plan.inversion {
            Inversion::Table => Self::table(cx, scale, basis),
            Inversion::Chain(steps) => Self::chain(cx, scale, steps),
        };
        let (module, clocks) = (format!("{parent}_inverse"), cx.plan.inversion.clocks());
        Self { module, values, symbol: cx.symbol(), scale, clocks, method }
    }

    fn table(cx: Context, scale: Symbol, basis: ReciprocalBasis) -> Method {
        let (field, m) = (cx.field(), cx.code().m());
        let mut words = vec![String::new(); 1 << m];
        for word in 0..1 << m {
            let bits = (0..m).filter(|bit| word >> bit & 1 == 1);
            let reciprocal = bits.fold(0, |sum, bit| sum ^ basis.element(cx, bit));
            let address = field.inverse(field.mul(reciprocal, scale));
            words[usize::from(address)] = cx.symbol().hex(word);
        }
        Method::Table { words, block_ram: m >= BLOCK_RAM_BITS }
    }

    fn chain(cx: Context, scale: Symbol, steps: &[ChainStep]) -> Method {
        let field = cx.field();
        let delay = |name: String, depth, source: &str| {
            Delay::new(&format!("{name}_wait"), depth, "run")
                .carry(source, Signal::new(name, cx.symbol()))
        };
        let (mut links, mut previous) = (Vec::new(), "x".to_string());
        // The latest copy of x, and how many clocks old it is.
        let mut copy = ("x".to_string(), 0);
        for (index, &ChainStep { squarings, reached }) in steps.iter().enumerate() {
            let other = format!("other{reached}");
            let wait = if squarings == 1 {
                let (source, age) = std::mem::replace(&mut copy, (other.clone(), 2 * index + 1));
                delay(other, copy.1 - age, &source)
            } else {
                delay(other, 1, &previous)
            };
            let matrix = Matrix::of_symbol(field.m(), |x| field.pow(x, 1 << squarings));
            let purpose = format!("x to the power 2^{squarings}.");
            let squarer = Function::new(&format!("raise{reached}"), &purpose, &matrix, 0);
            let previous = std::mem::replace(&mut previous, format!("power{reached}_q"));
            links.push(Link { reached, previous, squarer, wait });
        }
        let unscale = field.inverse(scale);
        let finish = Matrix::of_symbol(field.m(), |x| field.mul(unscale, field.mul(x, x)));
        let finish =
            Function::new("finish", "The square of x, over the syndromes' scale.", &finish, 0);
        Method::Chain {
            links,
            finish: Box::new(finish),
            multiplier: Box::new(Multiplier::new(field)),
        }
    }
}
