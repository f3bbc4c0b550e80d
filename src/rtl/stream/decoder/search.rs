//! One group's Chien search, with Forney's formula and the verdict.

use super::context::Context;
use super::{quotient, syndromes};
use crate::gf::Matrix;
use crate::model::ribm::Frame;
use crate::rtl::parts::{Bus, Constants, Delay, Function, Gate, Summing, text};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/search.v", escape = "none")]
struct Search<'a> {
    cx: Context<'a>,
    module: String,
    polynomials: Vec<Polynomial>,
    /// From the locator to the denominator, if the solver has not seen the punctured symbols.
    punctured: Option<Function>,
    counts_changes: bool,
    forney: String,
    extension: Option<String>,
    verdict: String,
}

struct Polynomial {
    name: &'static str,
    module: String,
    coefficients: String,
    /// Whether it is right beyond the padding too.
    jumps: bool,
}

#[derive(Template)]
#[template(path = "decoder/forney.v", escape = "none")]
struct Forney<'a> {
    cx: Context<'a>,
    module: String,
    has_denominator: bool,
    reports_change: bool,
    quotient: String,
}

pub(super) fn add(cx: Context) -> String {
    let (library, code, capacity) = (cx.library, cx.code(), cx.plan.shape.capacity);
    let (extended, punctures) = (code.extend() > 0, code.puncture() - cx.plan.moving_punctures);
    // Without erasures or extension symbols, every root is a change.
    let counts_changes = cx.spec.erasures || extended;
    library.add("search", |module| {
        let half = |first| (first..=capacity as i64).step_by(2).collect::<Vec<_>>();
        let picked = |first| {
            text::concat(half(first).iter().rev().map(|degree| format!("locator[{degree}*M+:M]")))
        };
        let shift = Frame::evaluator_shift(code);
        let evaluator: Vec<_> =
            (shift..).take(capacity + usize::from(cx.spares_last_step())).collect();
        let mut polynomials = vec![
            polynomial(cx, "even", "The locator's even half", &half(0), picked(0)),
            polynomial(cx, "odd", "The locator's odd half", &half(1), picked(1)),
            polynomial(cx, "omega", "The evaluator", &evaluator, "evaluator".into()),
        ];
        let punctured = (punctures > 0).then(|| {
            let (odd, locator) = (half(1), cx.plan.constants.punctures(code));
            let powers: Vec<_> = (1..=odd[odd.len() - 1] + punctures as i64).collect();
            let matrix = Matrix::of_symbols(cx.m(), powers.len(), odd.len(), |power, term, x| {
                let weight = power.checked_sub(2 * term).and_then(|degree| locator.get(degree));
                cx.field().mul(weight.copied().unwrap_or(0), x)
            });
            let coefficients = format!("with_punctures({})", picked(1));
            polynomials.push(polynomial(
                cx,
                "denominator",
                "Forney's denominator",
                &powers,
                coefficients,
            ));
            Function::new(
                "with_punctures",
                "The locator's odd half times the punctured symbols' locator.",
                &matrix,
                0,
            )
        });
        let forney = library.add("forney", |module| Forney {
            cx,
            module,
            has_denominator: punctures > 0,
            reports_change: counts_changes && !extended,
            quotient: quotient::for_forney(cx),
        });
        let extension = extended.then(|| extension(cx));
        Search {
            cx,
            module,
            polynomials,
            punctured,
            counts_changes,
            forney,
            extension,
            verdict: verdict(cx, counts_changes),
        }
    })
}

#[derive(Template)]
#[template(path = "decoder/terms.v", escape = "none")]
struct Terms<'a> {
    cx: Context<'a>,
    module: String,
    purpose: String,
    jumps: bool,
    all: Bus,
    /// Each term after one more beat.
    terms: Vec<String>,
    recall: Option<Delay>,
    sums: String,
    constants: Constants,
    gate: Gate,
}

/// The polynomial whose terms have these `powers` of z, at every position of a beat.
fn polynomial(
    cx: Context,
    name: &'static str,
    title: &str,
    powers: &[i64],
    coefficients: String,
) -> Polynomial {
    let (code, field, plan, rows) = (cx.code(), cx.field(), &cx.plan.constants, cx.layout().rows);
    let (all, mut constants) = (cx.symbols(powers.len()), Constants::default());
    // Roots are needed everywhere, but error values only where they are sent on or may be zero.
    let finds_roots = ["even", "odd"].contains(&name);
    let jumps = cx.is_padded() && (finds_roots || cx.spec.keep_parity || cx.spec.erasures);
    let source = if cx.has_turns() { "recalled" } else { "terms_q" };
    let advanced = |(place, &power)| {
        constants.times(field, plan.term_step(code, power), &format!("{source}[{place}*M+:M]"))
    };
    let terms = powers.iter().enumerate().map(advanced).collect();
    let matrix =
        Matrix::of_symbols(cx.m(), rows << u8::from(jumps), powers.len(), |lane, term, x| {
            // A lane's own common factor cancels too; this one keeps the exponents small.
            let exponent = powers[term] - cx.plan.shape.capacity as i64 / 2;
            field.mul(
                field.pow(
                    plan.frame.locator(code, lane % rows + lane / rows * code.gap()),
                    -exponent,
                ),
                x,
            )
        });
    let module = cx.library.add(name, |module| Terms {
        cx,
        module,
        purpose: format!("{title} at each position in turn."),
        all,
        terms,
        sums: cx.library.linear_map(
            &format!("{name}_sums"),
            &format!("{title} in each lane, from its terms."),
            &matrix,
            cx.m(),
            cx.plan.pipelines.sums,
        ),
        recall: cx.recall(all),
        constants,
        gate: Gate::when(jumps, cx.group()),
        jumps,
    });
    Polynomial { name, module, coefficients, jumps }
}

#[derive(Template)]
#[template(path = "decoder/extension.v", escape = "none")]
struct Extension<'a> {
    cx: Context<'a>,
    module: String,
    syndromes: String,
    first_wait: Delay,
    error_wait: Delay,
    root_wait: Delay,
    gate: Gate,
}

fn extension(cx: Context) -> String {
    let (library, stages) = (cx.library, cx.plan.times.stages);
    let (clocks, tails) = (stages.errors - stages.forney, cx.code().extend() * cx.rows().count);
    library.add("extension", |module| Extension {
        cx,
        module,
        syndromes: syndromes::for_extension(cx).name,
        first_wait: library.delay(Bus::bits(1), clocks - 1, false),
        error_wait: library.delay(Bus::bits(tails + cx.group().width()), clocks, false),
        root_wait: library.delay(cx.rows(), stages.errors - stages.sums, false),
        gate: Gate::new(cx.group()),
    })
}

#[derive(Template)]
#[template(path = "decoder/verdict.v", escape = "none")]
struct Verdict<'a> {
    cx: Context<'a>,
    module: String,
    counts_changes: bool,
    /// The inputs whose set lanes are counted, and the module for that if there are several lanes.
    counted: &'static [&'static str],
    tally: Option<String>,
    is_pipelined: bool,
    /// Whether a solution can stay in one register until it is needed.
    stays: bool,
    solution_wait: Delay,
    recall: Option<Delay>,
    verdict_wait: Option<Delay>,
}

impl Verdict<'_> {
    fn count(&self, name: &str, bus: Bus) -> String {
        if self.tally.is_some() {
            self.cx.found().resize(&format!("new_{name}"), bus)
        } else {
            bus.extend(name, 1)
        }
    }
}

fn verdict(cx: Context, counts_changes: bool) -> String {
    let (library, stages, summing) = (cx.library, cx.plan.times.stages, cx.plan.pipelines.tally);
    let (degree, changes, waited) =
        (cx.degree().width(), cx.changes().width(), stages.counted + 1 - stages.terms);
    let stays = !cx.has_turns() && cx.plan.least_beats >= waited;
    library.add("verdict", |module| Verdict {
        cx,
        module,
        counts_changes,
        counted: if counts_changes { &["roots", "changes"] } else { &["roots"] },
        // Only a hopeless codeword has more roots than the count can hold.
        tally: (cx.rows().count > 1).then(|| {
            library.tally("tally", "Counts the set flags.", cx.rows(), cx.found(), summing)
        }),
        is_pipelined: summing == Summing::Pipelined,
        stays,
        solution_wait: library.delay(Bus::bits(degree + 1), if stays { 1 } else { waited }, false),
        recall: cx.recall(Bus::bits(degree + changes + 1)),
        verdict_wait: library.wait(Bus::bits(changes + 1), stages.reporting - stages.verdict),
    })
}
