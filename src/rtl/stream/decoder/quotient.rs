//! Division, as a reciprocal and a product: Forney's formula, and the factor of a solver that divides.

use super::context::Context;
use crate::gf::{Matrix, Symbol};
use crate::rtl::chain::ChainStep;
use crate::rtl::parts::{Bus, Delay, Function, Multiplier, text};
use crate::rtl::stream::plan::Inversion;
use askama::Template;

/// From this size on a table is worth a block RAM, which a synthesizer may not choose unasked.
const BLOCK_RAM_BITS: usize = 8;
/// The element whose powers are the usual basis.
const ALPHA: Symbol = 2;

#[derive(Template)]
#[template(path = "decoder/quotient.v", escape = "none")]
struct Quotient {
    module: String,
    symbol: Bus,
    clocks: usize,
    inverse: String,
    /// Holds the numerator back until one clock before the reciprocal comes.
    wait: Option<Delay>,
    multiplier: Multiplier,
}

/// The division whose result is an error value, as it stands on the ports.
pub(super) fn for_forney(cx: Context) -> String {
    let (field, m) = (cx.field(), cx.m());
    let column =
        |basis: Symbol| move |a, bit: usize| cx.outward(field.mul(a, field.pow(basis, bit as i64)));
    // A table can hold any basis, so take one that makes the change to the ports' basis free.
    // An element's powers are a basis unless it lies in a subfield.
    let is_free = cx.plan.changes_basis && matches!(cx.plan.inversion, Inversion::Table);
    let spans = |&element: &Symbol| {
        is_free && (1..m).all(|squarings| field.pow(element, 1 << squarings) != element)
    };
    let cheapest = (ALPHA..=field.period() as Symbol)
        .filter(spans)
        .min_by_key(|&basis| Multiplier::spread_luts(m, column(basis)));
    let basis = cheapest.unwrap_or(ALPHA);
    add(cx, "forney_division", cx.plan.constants.frame.scale, basis, column(basis))
}

pub(super) fn for_solver(cx: Context) -> String {
    add(cx, "solver_division", 1, ALPHA, |a, bit| cx.field().mul(a, 1 << bit))
}

/// The reciprocals of the denominator times `scale` stand in the powers of `basis`, and a set `bit`
/// of one adds `column(a, bit)` to the quotient of the numerator `a`.
fn add(
    cx: Context,
    role: &str,
    scale: Symbol,
    basis: Symbol,
    column: impl Fn(Symbol, usize) -> Symbol,
) -> String {
    let (library, clocks) = (cx.library, cx.plan.inversion.clocks());
    // Equal tables are written once.
    let table_role = if (scale, basis) == (1, ALPHA) { "inverse" } else { "scaled_inverse" };
    library.add(role, |module| Quotient {
        module,
        symbol: cx.symbol(),
        clocks,
        inverse: library.add(table_role, |module| match &cx.plan.inversion {
            Inversion::Table => table(cx, module, scale, basis).to_string(),
            Inversion::Chain(steps) => chain(cx, module, scale, steps).to_string(),
        }),
        wait: (clocks > 2)
            .then(|| library.shift_register(Bus::bits(cx.m() + 1), clocks - 2, false)),
        multiplier: Multiplier::cheapest(cx.field(), column, 1),
    })
}

#[derive(Template)]
#[template(path = "decoder/inverse_table.v", escape = "none")]
struct Table {
    module: String,
    symbol: Bus,
    scaled: bool,
    block_ram: bool,
    words: Vec<usize>,
}

fn table(cx: Context, module: String, scale: Symbol, basis: Symbol) -> Table {
    let (field, m) = (cx.field(), cx.m());
    let mut words = vec![0; 1 << m];
    for word in 0..1 << m {
        let bits = (0..m).filter(|bit| word >> bit & 1 == 1);
        let reciprocal = bits.fold(0, |sum, bit| sum ^ field.pow(basis, bit as i64));
        words[usize::from(field.inverse(field.mul(reciprocal, scale)))] = word;
    }
    Table { module, symbol: cx.symbol(), scaled: scale != 1, block_ram: m >= BLOCK_RAM_BITS, words }
}

#[derive(Template)]
#[template(path = "decoder/inverse_chain.v", escape = "none")]
struct Chain {
    module: String,
    symbol: Bus,
    clocks: usize,
    links: Vec<Link>,
    finish: Function,
    multiplier: Multiplier,
}

struct Link {
    /// The exponent reached is 2^`reached` − 1.
    reached: usize,
    /// The power so far, and the function that squares it.
    previous: String,
    squarer: Function,
    /// The other factor, and the delay that brings it.
    other: String,
    wait: Delay,
}

fn chain(cx: Context, module: String, scale: Symbol, steps: &[ChainStep]) -> Chain {
    let (field, symbol) = (cx.field(), cx.symbol());
    let (mut links, mut previous) = (Vec::new(), "value".to_string());
    // The latest copy of the value, and how many clocks old it is.
    let mut copy = ("value".to_string(), 0);
    for (index, &ChainStep { squarings, reached }) in steps.iter().enumerate() {
        let (other, clocks) = if squarings == 1 {
            let (source, age) =
                std::mem::replace(&mut copy, (format!("other{reached}"), 2 * index + 1));
            (source, copy.1 - age)
        } else {
            (previous.clone(), 1)
        };
        let matrix = Matrix::of_symbol(field.m(), |x| field.pow(x, 1 << squarings));
        let squarer = Function::new(
            &format!("raise{reached}"),
            &format!("x to the power 2^{squarings}."),
            &matrix,
            0,
        );
        let previous = std::mem::replace(&mut previous, format!("power{reached}_q"));
        links.push(Link {
            reached,
            previous,
            squarer,
            other,
            wait: cx.library.shift_register(symbol, clocks, false),
        });
    }
    let finish = Matrix::of_symbol(field.m(), |x| field.mul(field.inverse(scale), field.mul(x, x)));
    let finish = Function::new("finish", "The square of x, over the syndromes' scale.", &finish, 0);
    Chain {
        module,
        symbol,
        clocks: cx.plan.inversion.clocks(),
        links,
        finish,
        multiplier: Multiplier::new(field),
    }
}
