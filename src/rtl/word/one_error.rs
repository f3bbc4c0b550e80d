//! The decoders for t = 1, whose error lies where X = s1 / s0.

use super::pipeline::Pipeline;
use super::reciprocal::{reciprocal, tables};
use super::search::{ONE_ERROR, Search};
use crate::code::Basis;
use crate::gf::Matrix;
use crate::rtl::parts::{
    Bus, Interface, LinearMap, Module, Multiplier, Products, Signal, Signals, text,
};
use askama::Template;

/// The bits of a locator that are decoded together. All places then use the same few results.
const PREDECODED_BITS: usize = 3;
/// Up to this m, a function of a symbol is one LUT.
const ONE_LUT_TABLE: usize = 6;

/// Each place compares s0 times its locator with s1.
pub fn by_comparison(it: &mut Pipeline) {
    let (mut search, code) = (Search::new(it, ONE_ERROR), &it.spec.code);
    if code.r() == 2 && code.extend() == 0 {
        // Only the search reads s1, which can therefore be summed in its basis from the start.
        let wires = [it.symbol("s0"), it.symbol("s1_sequence")];
        search.summed = Some("s1");
        it.syndromes(wires.into(), |index, x| if index == 1 { search.window(x) } else { x });
    } else {
        it.syndromes(it.single_syndromes(), |_, x| x);
    }
    it.step("prepare");
    search.prepare(it);
    flag_clean(it, if search.summed.is_some() { "s1_sequence" } else { "s1" });
    check_third_syndrome(it);
    it.step("search");
    search.find(it, if code.extend() > 0 { "root" } else { "found" });
    search_extension(it);
    it.step("correct");
    correct(it, true);
}

/// One divider finds the locator.
pub fn by_division(it: &mut Pipeline) {
    let code = &it.spec.code;
    it.syndromes(it.single_syndromes(), |_, x| x);
    it.step("reciprocal");
    flag_clean(it, "s1");
    divide(it);
    check_third_syndrome(it);
    it.step("correct");
    let name = if code.extend() > 0 { "root" } else { "found" };
    it.add(places_of_locator(it).named(name).link("flags", name));
    search_extension(it);
    correct(it, false);
}

/// The block that flags the place whose locator it is given.
fn places_of_locator(it: &Pipeline) -> Interface {
    let (code, m) = (&it.spec.code, it.spec.code.m());
    let parts = |degree: &i64| {
        let part = |low: usize| {
            let bits = Bus::bits(PREDECODED_BITS.min(m - low));
            let value = usize::from(code.beta(*degree)) >> low & ((1 << bits.count) - 1);
            (Bus::bits(m).part("locator", low..low + bits.count), bits.decimal(value))
        };
        (0..m).step_by(PREDECODED_BITS).rev().map(part).collect()
    };
    let places: Vec<_> = it.checks.degrees().iter().map(parts).collect();
    let flags = Bus::bits(places.len());
    let module = it
        .library
        .module("places", "")
        .inputs(it.symbol("locator"))
        .outputs(Signal::new("flags", flags));
    module.finish(PlacesTemplate { module: &module, flags, places })
}

/// Places the wire `locator`, in the steps that make a reciprocal and a product.
fn divide(it: &mut Pipeline) {
    if it.spec.code.m() > ONE_LUT_TABLE {
        reciprocal(it, "s0", 1);
        it.step("locator");
        return it.multiply("locator", "inverse", "s1", 1);
    }
    // Such small tables can give the multiplier's matrix at once.
    let multiplier = Multiplier::new(it.spec.code.field());
    let purpose = "The entries of the matrix that divides by a symbol.";
    let block = tables(it, purpose, &multiplier.entries).named("divisor");
    it.add(block.link("in", "s0").link("out", "divisor"));
    it.step("locator");
    let block = multiplier.build(it.library, Products::One, 0).named("locator");
    it.add(block.link("a", "divisor").link("b", "s1").link("product", "locator"));
}

fn flag_clean(it: &mut Pipeline, second: &str) {
    it.flag_zero("clean", &["s0", second, "s2"][..it.spec.code.r()]);
}

fn check_third_syndrome(it: &mut Pipeline) {
    if it.spec.code.r() == 3 {
        it.square("s1_s1", "s1", 1, 1);
        it.multiply("s0_s2", "s0", "s2", 1);
        it.sum("residue", "s1_s1", "s0_s2", 1);
    }
}

/// An error in the first extension symbol leaves s0 zero, and one in the second s1.
fn search_extension(it: &mut Pipeline) {
    let code = &it.spec.code;
    if code.extend() > 0 {
        let flags: Vec<_> = (0..code.extend()).map(|index| format!("s{index}_is_zero")).collect();
        for (index, flag) in flags.iter().enumerate() {
            it.flag_zero(flag, &[format!("s{index}")]);
        }
        let found = text::concat(flags.into_iter().rev().chain([it.read("root")]));
        it.wire(Signal::new("found", Bus::bits(code.n())), &found);
    }
}

/// `finds_clean` says that a word without errors is found at every place.
fn correct(it: &mut Pipeline, finds_clean: bool) {
    let (spec, code, kept) = (it.spec, &it.spec.code, it.spec.kept_symbols());
    let (r, infinity, checks) = (code.r(), code.n() - code.extend(), &it.checks);
    let is_s0 =
        spec.basis == Basis::Conventional && (0..kept).all(|place| checks.entry(0, place) == 1);
    let values = if is_s0 {
        "s0".into()
    } else {
        let inputs = 1 + usize::from(kept > infinity);
        let matrix = Matrix::of_symbols(code.m(), kept, inputs, |place, input, x| {
            let is_source = input == usize::from(place == infinity);
            spec.basis.outward(if is_source { checks.unweighted(x, place) } else { 0 })
        });
        let purpose =
            "The error that each place would have, by the lowest syndrome that it adds to.";
        let sources = [0, r - 1].into_iter().take(inputs).rev();
        let sources = text::concat(sources.map(|index| it.read(&format!("s{index}"))));
        it.map(LinearMap::of_symbols("values", purpose, code.m()).crowded(2), &matrix, &sources, 1)
    };
    it.select_found("errors", &values, kept);

    let inputs = Signals::from([
        Signal::new("found", Bus::bits(code.n())).meaning("the places at which s1 = X * s0"),
        Signal::flag("clean").meaning("all syndromes are zero"),
        it.symbol("residue").meaning("s1^2 + s0 * s2, which one error leaves zero").when(r == 3),
        it.symbol("s0").when(r == 3 && code.extend() == 0),
    ]);
    let module = it.library.module("verdict", "").inputs(inputs);
    let module = module.outputs([Signal::flag("good"), it.count("count")]);
    it.add(module.finish(OneErrorTemplate { module: &module, finds_clean }).named("verdict"));
}

#[derive(Template)]
#[template(path = "word/one_error.v", escape = "none")]
struct OneErrorTemplate<'a> {
    module: &'a Module<'a>,
    finds_clean: bool,
}

#[derive(Template)]
#[template(path = "word/places.v", escape = "none")]
struct PlacesTemplate<'a> {
    module: &'a Module<'a>,
    flags: Bus,
    /// For each place: some bits of the locator, and the value that they have there.
    places: Vec<Vec<(String, String)>>,
}
