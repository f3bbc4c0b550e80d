//! The decoder for any r, and for erasures: the unrolled solver, then Chien's search and Forney's
//! formula at every place. Where locator(1/X) = even + odd is zero, the error is dividend / odd.

use super::pipeline::Pipeline;
use super::reciprocal::reciprocal;
use super::solver::Solver;
use crate::gf::{Matrix, Symbol};
use crate::rtl::parts::{Bus, LinearMap, Module, Signal, Signals, Summing, text};
use askama::Template;

pub fn decode(it: &mut Pipeline) {
    let (spec, code, solver) = (it.spec, &it.spec.code, Solver::new(it));
    let body = code.n() - code.extend();
    // With erasures the count needs every error, since an erased symbol may have been right.
    let all_values = spec.erasures || spec.keep_parity;
    let valued = if all_values { body } else { code.k() };
    let all_errors = if spec.erasures && !spec.keep_parity { "all_errors" } else { "errors" };
    let extends = all_values && code.extend() > 0;

    it.syndromes(Signal::new("syndromes", it.symbols(code.r())).into(), |_, x| x);
    solver.solve(it);
    it.step("evaluate");
    let dividends = evaluate(it, &solver, valued);
    it.step("reciprocal");
    search(it);
    if valued < body {
        let value = it.read_first("odd", valued);
        it.wire(Signal::new("divisors", it.symbols(valued)), &value);
    }
    reciprocal(it, if valued < body { "divisors" } else { "odd" }, valued);

    it.step("values");
    it.multiply("quotients", &dividends, "inverse", valued);
    let outward = LinearMap::of_symbols("values", "A symbol in the basis of the ports.", code.m());
    let matrix = Matrix::of_symbol(code.m(), |x| spec.basis.outward(x));
    let values = it.map(outward.crowded(1), &matrix, "quotients", valued);
    it.select_found(if extends { "body_errors" } else { all_errors }, &values, valued);
    count_roots(it);
    if extends {
        it.step("extension");
        extension(it, all_errors);
    }
    it.step("correct");
    verdict(it, all_errors);
    if all_errors != "errors" {
        let errors = it.read_first(all_errors, code.k());
        it.wire(Signal::new("errors", it.symbols(code.k())), &errors);
    }
}

/// Places the wires `even` and `odd`. Returns the one with the dividends of the first `valued` places.
fn evaluate(it: &mut Pipeline, solver: &Solver, valued: usize) -> String {
    let (code, m, degrees) = (&it.spec.code, it.spec.code.m(), it.checks.degrees());
    let term = |place: usize, degree: usize, x: Symbol| {
        code.field().mul(x, code.beta(-degrees[place] * degree as i64))
    };
    for (name, parity) in [("even", 0), ("odd", 1)] {
        let terms: Vec<_> = (parity..=solver.most).step_by(2).collect();
        let matrix = Matrix::of_symbols(m, degrees.len(), terms.len(), |place, index, x| {
            term(place, terms[index], x)
        });
        let purpose = format!("The locator's terms of {name} degree, at z = 1/X of each place.");
        let coefficients = solver.locator.gather(&it.read("locator"), terms);
        let wire = it.map(LinearMap::of_symbols(name, &purpose, m), &matrix, &coefficients, 1);
        if wire != name {
            it.wire(it.symbol(name), &wire);
        }
    }
    let shift = code.r() - solver.early;
    let matrix = Matrix::of_symbols(m, valued, solver.evaluator.count, |place, index, x| {
        it.checks.unweighted(term(place, shift + index, x), place)
    });
    let purpose =
        format!("evaluator(z) / weight, moved up to degree {shift}, at z = 1/X of each place.");
    let dividends =
        it.map(LinearMap::of_symbols("dividends", &purpose, m), &matrix, "evaluator", 1);
    if code.extend() == 2 {
        let inputs = [Signal::new("locator", solver.locator), it.count("degree")];
        let module =
            it.library.module("zero_locator", "").inputs(inputs).outputs(Signal::flag("at_zero"));
        it.add(module.finish(ZeroLocatorTemplate { module: &module }).named("zero_locator"));
    }
    dividends
}

fn search(it: &mut Pipeline) {
    let body = it.symbols(it.spec.code.n() - it.spec.code.extend());
    let flags = Bus::bits(body.count);
    let module = it
        .library
        .module("search", "")
        .inputs([Signal::new("even", body), Signal::new("odd", body)]);
    let module = module.outputs(Signal::new("found", flags));
    it.add(module.finish(HalvesTemplate { module: &module, body, flags }).named("search"));
}

fn count_roots(it: &mut Pipeline) {
    let (code, total) = (&it.spec.code, it.count("roots"));
    let (places, mut flags) = (Bus::bits(code.n() - code.extend().min(1)), it.read("found"));
    if code.extend() == 2 {
        flags = format!("{{{}, {flags}}}", it.read("at_zero"));
    }
    if places.count == 1 {
        return it.wire(total.clone(), &total.bus.extend(&flags, 1));
    }
    let tree = it.library.adder_tree(places, total.bus, Summing::Direct);
    it.add(tree.named("roots").link("addends", flags).link("total", "roots"));
}

/// The extension symbols follow from the corrected word.
fn extension(it: &mut Pipeline, all_errors: &str) {
    let (spec, code, word) = (it.spec, &it.spec.code, it.symbols(it.spec.code.n()));
    let body = code.n() - code.extend();
    let matrix = Matrix::of_symbols(code.m(), code.extend(), body, |symbol, place, x| {
        let entry = it.checks.entry([code.r() - 1, 0][symbol], place);
        spec.basis.outward(code.field().mul(entry, spec.basis.inward(x)))
    });
    it.word_needed = it.clock;
    let received = it.read("received");
    it.sum("body", &word.part(&received, 0..body), "body_errors", body);
    let map =
        LinearMap::of_symbols("extension", "The extension symbols that follow a word.", code.m());
    let extension = it.map(map, &matrix, "body", 1);
    it.sum("extension_errors", &word.part(&received, body..word.count), &extension, code.extend());
    let errors = text::concat(["extension_errors", "body_errors"].map(|name| it.read(name)));
    it.wire(Signal::new(all_errors, word), &errors);
}

fn verdict(it: &mut Pipeline, all_errors: &str) {
    let (spec, word, count) = (it.spec, it.symbols(it.spec.code.n()), it.count("").bus);
    let inputs = Signals::from([
        Signal::flag("correctable").meaning("2 * errors + erasures is at most r"),
        it.count("degree").meaning("of the locator"),
        it.count("roots").meaning("those that the search found"),
        Signal::flag("at_infinity").when(!spec.erasures && spec.code.extend() > 0),
        Signal::new("errors", word).when(spec.erasures),
    ]);
    let module = it.library.module("verdict", "").inputs(inputs);
    let module = module.outputs([Signal::flag("good"), it.count("count")]);
    let block = module.finish(UnrolledTemplate { module: &module, word, count });
    it.add(block.named("verdict").link_if_present("errors", all_errors));
}

#[derive(Template)]
#[template(path = "word/unrolled.v", escape = "none")]
struct UnrolledTemplate<'a> {
    module: &'a Module<'a>,
    word: Bus,
    count: Bus,
}

#[derive(Template)]
#[template(path = "word/halves.v", escape = "none")]
struct HalvesTemplate<'a> {
    module: &'a Module<'a>,
    body: Bus,
    flags: Bus,
}

#[derive(Template)]
#[template(path = "word/zero_locator.v", escape = "none")]
struct ZeroLocatorTemplate<'a> {
    module: &'a Module<'a>,
}
