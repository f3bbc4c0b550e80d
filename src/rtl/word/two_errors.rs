//! The decoder for t = 2, by Peterson's determinants.
//!
//! The locators of two errors are the roots of d2·X² + d1·X + d0, and d1 is not zero, since they
//! differ. One error leaves all three zero, and its locator is the root of s0·X + s1. One search can
//! serve both, but it must wait for the choice between them. Without pipeline registers that wait
//! lies in the longest path, and each has its own search.

use super::pipeline::Pipeline;
use super::reciprocal::reciprocal;
use super::search::{ONE_ERROR, Search, Term};
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, LinearMap, Module, Signal, Signals};
use askama::Template;

const PAIR: &[Term] = &[("d2", 1), ("d0", -1), ("d1", 0)];
const EITHER: &[Term] = &[("d2", 1), ("c0", -1), ("c1", 0)];

pub fn decode(it: &mut Pipeline) {
    let code = &it.spec.code;
    let searches_twice = it.spec.stages == 0;
    let mut searches = match searches_twice {
        true => vec![("pair", Search::new(it, PAIR)), ("single", Search::new(it, ONE_ERROR))],
        false => vec![("found", Search::new(it, EITHER))],
    };
    let multiply = |it: &mut Pipeline, a, b| it.multiply(&format!("{a}_{b}"), a, b, 1);
    it.syndromes(it.single_syndromes(), |_, x| x);

    it.step("determinants");
    it.square("s1_s1", "s1", 1, 1);
    it.square("s2_s2", "s2", 1, 1);
    for (a, b) in [("s0", "s2"), ("s0", "s3"), ("s1", "s2"), ("s1", "s3")] {
        multiply(it, a, b);
    }
    it.sum("d2", "s1_s1", "s0_s2", 1);
    it.sum("d1", "s0_s3", "s1_s2", 1);
    it.sum("d0", "s2_s2", "s1_s3", 1);
    it.flag_zero("clean", &["s0", "s1", "s2", "s3", "s4"][..code.r()]);

    it.step("reciprocal");
    multiply(it, "s0", "d2");
    multiply(it, "s1", "d2");
    count_errors(it, !searches_twice);
    reciprocal(it, "d1", 1);

    it.step("line");
    it.multiply("slope", "inverse", "s0_d2", 1);
    it.multiply("quotient", "inverse", "s1_d2", 1);
    it.sum("offset", "quotient", "s0", 1);
    searches.iter_mut().for_each(|(_, search)| search.prepare(it));

    it.step("search");
    searches.iter().for_each(|(name, search)| search.find(it, name));

    it.step("correct");
    verdict(it, searches_twice);
    let values = values(it);
    it.select_found("errors", &values, it.spec.kept_symbols());
}

/// Tells two errors from one. It `chooses` the coefficients if one search serves both.
fn count_errors(it: &mut Pipeline, chooses: bool) {
    let has_fifth = it.spec.code.r() == 5;
    if has_fifth {
        for (a, b) in [("s4", "d2"), ("s3", "d1"), ("s2", "d0"), ("s0", "s4")] {
            it.multiply(&format!("{a}_{b}"), a, b, 1);
        }
    }
    let symbols = |names: &[&str]| names.iter().map(|name| it.symbol(name)).collect::<Signals>();
    let inputs = symbols(&["s0", "d1", "d2"])
        + symbols(&["s1", "d0"]).when(chooses)
        + symbols(&["s4_d2", "s3_d1", "s2_d0", "s0_s4", "s1_s3"]).when(has_fifth);
    let outputs = Signals::from(["two", "one"].map(Signal::flag))
        + symbols(&["c1", "c0"]).when(chooses)
        + symbols(&["residue"]).when(has_fifth);
    let module = it.library.module("error_count", "").inputs(inputs).outputs(outputs);
    it.add(module.finish(ErrorCountTemplate { module: &module }).named("error_count"));
}

fn values(it: &mut Pipeline) -> String {
    let (spec, code, degrees) = (it.spec, &it.spec.code, it.checks.degrees());
    let matrix = Matrix::of_symbols(code.m(), spec.kept_symbols(), 2, |place, power, x| {
        let term = code.field().mul(x, code.beta(degrees[place] * power as i64));
        spec.basis.outward(it.checks.unweighted(term, place))
    });
    let purpose = "The error that each place would have: (slope * X + offset) / weight.";
    let line = format!("{{{}, {}}}", it.read("slope"), it.read("offset"));
    it.map(LinearMap::of_symbols("values", purpose, code.m()).crowded(2), &matrix, &line, 1)
}

fn verdict(it: &mut Pipeline, searches_twice: bool) {
    let (code, kept) = (&it.spec.code, Bus::bits(it.spec.kept_symbols()));
    let places = Bus::bits(code.n());
    let inputs = Signals::from([
        Signal::flag("clean").meaning("all syndromes are zero"),
        Signal::flag("two").meaning("the determinants allow two errors"),
        Signal::flag("one").meaning("otherwise: they allow one"),
        Signal::new("pair", places).meaning("the places of two errors").when(searches_twice),
        Signal::new("single", places).meaning("the place of one").when(searches_twice),
        Signal::new("found", places).meaning("the places of either").when(!searches_twice),
        it.symbol("residue")
            .meaning("zero if those explain the fifth syndrome")
            .when(code.r() == 5),
    ]);
    let module = it.library.module("verdict", "").inputs(inputs);
    let found = Signal::new("found", kept).when(searches_twice);
    let module = module.outputs([found, Signal::flag("good"), it.count("count")]);
    it.add(module.finish(TwoErrorsTemplate { module: &module, places, kept }).named("verdict"));
}

#[derive(Template)]
#[template(path = "word/two_errors.v", escape = "none")]
struct TwoErrorsTemplate<'a> {
    module: &'a Module<'a>,
    places: Bus,
    kept: Bus,
}

#[derive(Template)]
#[template(path = "word/error_count.v", escape = "none")]
struct ErrorCountTemplate<'a> {
    module: &'a Module<'a>,
}
