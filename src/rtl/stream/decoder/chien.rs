//! The Chien search: the locator's halves and the evaluator at each position in order.

use super::context::Context;
use super::subfield::Tower;
use crate::gf::{Matrix, Symbol};
use crate::model::ribm::PositionMap;
use crate::rtl::parts::{Bus, Interface, LinearMap, Module, Signal, Signals, text};
use crate::rtl::stream::plan::{DecoderPlan, Divisions, Inversion};
use askama::Template;

/// From the load to the values of the first beat: the terms, their sums, and the choice of sums around padding.
pub fn clocks(plan: &DecoderPlan) -> usize {
    1 + plan.pipelines.sums.clocks() + usize::from(plan.is_padded)
}

/// The punctured symbols that the solver has not seen.
fn fixed_punctures(cx: Context) -> usize {
    cx.code().puncture() - cx.plan.moving_punctures
}

/// What the search gives for each lane. The numerator comes `lag` clocks after the others.
pub fn values(cx: Context, clock: usize, lag: usize) -> Signals {
    let value = |name, meaning| Signal::new(name, cx.symbol()).meaning(meaning).at(clock);
    let numerator = match cx.plan.divisions {
        Divisions::EachPosition => "the evaluator",
        _ => "the error, if the position is wrong",
    };
    Signals::from([
        value("even", "the locator's even half"),
        value("odd", "the locator's odd half"),
        value("numerator", numerator).at(clock + lag),
        value("denominator", "the odd half times the punctured symbols' locator")
            .when(fixed_punctures(cx) > 0),
    ])
}

/// The evaluator is loaded `lag` clocks after the locator.
pub fn build(cx: Context, lag: usize) -> Interface {
    let (library, code, capacity) = (cx.library, cx.code(), cx.plan.shape.capacity);
    let clocks = clocks(cx.plan);
    let mut module = library
        .module("chien_search", "")
        .inputs([Signal::flag("load").at(0), cx.locator().at(0), cx.evaluator().at(lag)])
        .inputs(beyond_gap(cx))
        .outputs(values(cx, clocks, lag).times(cx.layout().rows));
    let half = |first| (first..=capacity as i64).step_by(2).collect::<Vec<_>>();
    let terms = |first| cx.locator().bus.gather("locator", (first..=capacity).step_by(2));
    let lowest = match cx.plan.divisions {
        Divisions::EachPosition => PositionMap::evaluator_shift(code),
        // The odd half, by which it has been divided, is a coefficient times z.
        Divisions::EachCodeword => PositionMap::evaluator_shift(code) - 1,
        Divisions::None => cx.constants.single_error(code).1,
    };
    let evaluator: Vec<_> = (lowest..).take(cx.evaluator().bus.count).collect();
    add_polynomial(cx, &mut module, "even", &half(0), &terms(0));
    add_polynomial(cx, &mut module, "odd", &half(1), &terms(1));
    add_polynomial(cx, &mut module, "numerator", &evaluator, "evaluator");
    if fixed_punctures(cx) > 0 {
        let (odd, locator) = (half(1), cx.constants.punctures(code));
        let powers: Vec<_> = (1..=odd[odd.len() - 1] + fixed_punctures(cx) as i64).collect();
        let matrix = Matrix::of_symbols(cx.m(), powers.len(), odd.len(), |power, term, x| {
            let weight = power.checked_sub(2 * term).and_then(|degree| locator.get(degree));
            cx.field().mul(weight.copied().unwrap_or(0), x)
        });
        let purpose = "The locator's odd half times the punctured symbols' locator.";
        let map = LinearMap::of_symbols("with_punctures", purpose, cx.m());
        let product = library.linear_map(map, &matrix).named("with_punctures");
        module.add(product.link("in", terms(1)).link("out", "with_punctures"));
        add_polynomial(cx, &mut module, "denominator", &powers, "with_punctures");
    }
    let mut purpose =
        "Chien search. Each position has a field element X, and z = 1/X. The position is wrong\n\
         if the even and odd halves of the locator polynomial cancel at z."
            .to_string();
    if cx.constants.offset != 0 {
        purpose += &format!(
            "\nThe terms have the further factor {}, chosen to make the constants cheap.\nIt moves no root{}.",
            text::power("z", cx.constants.offset),
            text::when(
                cx.plan.divisions == Divisions::EachPosition,
                ", and cancels in Forney's quotient"
            )
        );
    }
    module.structure(&purpose)
}

fn beyond_gap(cx: Context) -> Signal {
    let rows = Signal::new("beyond_gap", cx.rows()).meaning("the rows that hold parity");
    rows.when(cx.plan.is_padded).at(clocks(cx.plan) - 1)
}

/// Drives the output `name` with the polynomial whose terms have these `powers` of z.
fn add_polynomial(cx: Context, parent: &mut Module, name: &str, powers: &[i64], terms: &str) {
    let (code, field, constants, rows) = (cx.code(), cx.field(), cx.constants, cx.layout().rows);
    let (all, clocks, role) = (cx.symbols(powers.len()), clocks(cx.plan), format!("chien_{name}"));
    // Roots are needed everywhere, but error values only where they go out or may be zero.
    let is_needed_in_parity =
        ["even", "odd"].contains(&name) || cx.spec.keep_parity || cx.spec.erasures;
    let jumps = cx.plan.is_padded && is_needed_in_parity;
    let values = Signal::new("values", cx.group()).at(clocks);
    let module = (cx.library.module(&role, "clk run")).inputs([
        Signal::flag("load").at(0),
        Signal::new("coefficients", all).at(0),
        beyond_gap(cx).when(jumps),
    ]);
    let mut module = if jumps { module.registers(values) } else { module.outputs(values) };

    let state = Signal::new("terms_q", all).at(1);
    module.knows(state.clone());
    let own = module.time_slots(state.into(), cx.layout().slots, "run");
    // Common factors cancel in a comparison and in a quotient, but an error's value must be exact.
    let is_error = name == "numerator" && cx.plan.divisions != Divisions::EachPosition;
    let (offset, middle) =
        if is_error { (0, 0) } else { (constants.offset, cx.plan.shape.capacity as i64 / 2) };
    let steps: Vec<_> =
        powers.iter().map(|&power| constants.term_step(code, power + offset)).collect();
    module.scale("stepped", &format!("{own}terms_q"), field, &steps, 2);
    let coordinates = coordinates(cx, name);
    let matrix =
        Matrix::of_symbols(cx.m(), rows << u8::from(jumps), powers.len(), |lane, term, x| {
            // This common factor keeps the exponents small.
            let exponent = powers[term] - middle;
            let place = constants.place(lane % rows) + (lane / rows * code.gap()) as i64;
            let value = field.mul(code.beta(-place * exponent), x);
            coordinates.as_ref().map_or(value, |table| table[usize::from(value)])
        });
    let mut sums = String::new();
    let is_identity = matrix == Matrix::of_symbol(cx.m(), |x| x);
    if is_identity && clocks == 1 {
        module.assign("values", "terms_q");
    } else if is_identity {
        module.pass("terms_q", "values");
    } else {
        let role = format!("{role}_sums");
        let map = LinearMap::of_symbols(
            &role,
            if rows > 1 {
                "A polynomial's value in each lane, from its terms."
            } else {
                "A polynomial's value, from its terms."
            },
            cx.m(),
        );
        let block =
            cx.library.linear_map(map.pipelined(cx.plan.pipelines.sums), &matrix).named("sums");
        module.add(block.link("in", "terms_q").link("out", if jumps { "sums" } else { "values" }));
        if jumps {
            sums = module.align("sums", clocks - 1);
        }
    }
    let group = cx.group();
    let (meaning, clock) = parent.find(name).map_or(("", None), |it| (it.meaning, it.clock));
    let block = module.finish(ChienTermsTemplate { module: &module, all, group, meaning, sums });
    parent.add(
        block
            .named(name)
            .at(clock.unwrap_or(clocks) - clocks)
            .link("coefficients", terms)
            .link("values", name),
    );
}

/// The basis into which a polynomial's values are summed, as a table, unless it is the decoder's own.
fn coordinates(cx: Context, name: &str) -> Option<Vec<Symbol>> {
    let (field, all) = (cx.field(), 0..=cx.field().period() as Symbol);
    match (cx.plan.divisions, name == "numerator") {
        (Divisions::EachPosition, true) => None,
        // What is inverted, or compared with that, takes the form that the reciprocal needs.
        (Divisions::EachPosition, false) => {
            (cx.plan.inversion == Inversion::Subfield).then(|| Tower::new(cx).coordinates())
        }
        (_, true) => Some(all.map(|x| cx.outward(x)).collect()),
        // In a dual basis, x times alpha is x shifted by one bit, so neighbouring lanes share all bits but one.
        (Divisions::None, false) if cx.layout().rows > 1 => {
            let bit = |x, place: usize| (field.mul(x, field.alpha(place as i64)) & 1) << place;
            Some(all.map(|x| (0..cx.m()).map(|place| bit(x, place)).sum()).collect())
        }
        (_, false) => None,
    }
}

#[derive(Template)]
#[template(path = "decoder/chien_terms.v", escape = "none")]
struct ChienTermsTemplate<'a> {
    module: &'a Module<'a>,
    all: Bus,
    group: Bus,
    meaning: &'a str,
    sums: String,
}
