//! The decoder for any r, and for erasures: the reformulated inversionless Berlekamp-Massey
//! algorithm with all its steps side by side, then Chien's and Forney's at every place.

use super::decoder::Frame;
use super::reciprocal::Reciprocal;
use crate::code::Basis;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Function, Multiplier, Signal, text};
use askama::Template;

#[derive(Template)]
#[template(path = "word/unrolled.v", escape = "none")]
pub struct Unrolled<'a> {
    frame: &'a Frame<'a>,
    /// The solver's cells. They start as the syndromes, some zeros, and a 1 in the cells on top.
    cells: Bus,
    zeros: Bus,
    top_cells: Bus,
    budget: Bus,
    /// The cells that end as the evaluator, and those above them that end as the locator.
    omega: Bus,
    lambda: Bus,
    /// The places but the one at infinity, whose erasure the solver does not take.
    finite: Bus,
    /// The places before the extension symbols, and those of them whose error is needed.
    body: Bus,
    valued: Bus,
    word: Bus,
    /// The wires that hold the solver's last cells and length, the errors that Forney's formula
    /// gives, and those of the whole word. Where two would be equal, they are one wire.
    solution: String,
    length: String,
    values: &'static str,
    all_errors: &'static str,
    /// The locator of the place whose bit is set.
    locate: Option<Function>,
    /// The locator's terms of even degree and those of odd degree, each with its coefficients.
    halves: [(Function, String); 2],
    dividends: Function,
    reciprocal: Reciprocal<'a>,
    outward: Option<Function>,
    /// What the extension symbols should be, where their errors are needed.
    extension: Option<Function>,
    multiplier: Multiplier,
}

impl<'a> Unrolled<'a> {
    pub fn new(frame: &'a Frame) -> Self {
        let (spec, code, checks) = (frame.spec, &frame.spec.code, &frame.checks);
        let (field, m, r, degrees) = (code.field(), code.m(), code.r(), checks.degrees());
        let most = if spec.erasures { r } else { code.t() };
        // A solver that may stop a step early leaves everything a cell higher.
        let early = usize::from(code.extend() > 0);
        let (omega, lambda) = (Bus::new(most + early, m), Bus::new(most + 1, m));
        let all_values = spec.erasures || spec.keep_parity;
        let valued = if all_values { degrees.len() } else { code.k() };
        let term = |place: usize, degree: usize, x| {
            field.mul(x, code.beta(-degrees[place] * degree as i64))
        };

        let half = |name: &str, parity: usize| {
            let terms: Vec<_> = (parity..=most).step_by(2).collect();
            let matrix = Matrix::of_symbols(m, degrees.len(), terms.len(), |place, index, x| {
                term(place, terms[index], x)
            });
            let purpose = format!("The terms of {name} degree, at z = 1/X of each place.");
            let coefficients = terms.iter().rev().map(|&term| format!("lambda{}", lambda.at(term)));
            (Function::new(&format!("{name}_of"), &purpose, &matrix, 0), text::concat(coefficients))
        };
        let dividends = Matrix::of_symbols(m, valued, omega.count, |place, index, x| {
            checks.unweighted(term(place, r - early + index, x), place)
        });
        let dividing = format!("z^{} * omega(z) / weight, at z = 1/X of each place.", r - early);
        let locate = spec.erasures.then(|| {
            let locator = |place: usize| degrees.get(place).map_or(0, |&degree| code.beta(degree));
            let inputs = code.n() - early;
            let row = |bit: usize| (0..inputs).filter(|&p| locator(p) >> bit & 1 == 1).collect();
            let matrix = Matrix { inputs, rows: (0..m).map(row).collect() };
            Function::new("locator_of", "The locator X of the place whose bit is set.", &matrix, 0)
        });
        let outward = (spec.basis != Basis::Conventional).then(|| {
            let matrix = Matrix::of_symbol(m, |x| spec.basis.outward(x));
            Function::new("outward", "x in the basis of the ports.", &matrix, 0)
        });
        let extension = (all_values && code.extend() > 0).then(|| {
            let matrix = Matrix::of_symbols(m, code.extend(), degrees.len(), |symbol, place, x| {
                let share = checks.share([r - 1, 0][symbol], place);
                spec.basis.outward(field.mul(share, spec.basis.inward(x)))
            });
            Function::new("extension_of", "The extension symbols that follow x.", &matrix, 0)
        });
        let divisors = if valued < degrees.len() { "divisors" } else { "odd" };
        let cells = Bus::new((r + most + 1).max(omega.count + lambda.count), m);
        let all_errors = if spec.erasures && !spec.keep_parity { "all_errors" } else { "errors" };
        Self {
            frame,
            cells,
            top_cells: Bus::new(cells.count - r - most, m),
            word: Bus::new(code.n(), m),
            solution: if early > 0 { "solution".into() } else { format!("delta{r}") },
            length: if early > 0 { "length".into() } else { format!("length{r}") },
            values: if extension.is_some() { "body_errors" } else { all_errors },
            all_errors,
            zeros: Bus::new(most, m),
            budget: Bus::holding(2 * r),
            omega,
            lambda,
            finite: Bus::bits(code.n() - early),
            body: Bus::new(degrees.len(), m),
            valued: Bus::new(valued, m),
            locate,
            halves: [half("even", 0), half("odd", 1)],
            dividends: Function::new("dividends_of", &dividing, &dividends, 0),
            reciprocal: Reciprocal::new(frame, divisors, valued),
            outward,
            extension,
            multiplier: Multiplier::new(field),
        }
    }

    /// The erasures that are left before a step.
    fn pending(&self, step: &usize) -> Signal {
        let all = *step == 0 && self.finite.count == self.word.count;
        Signal::new(if all { "erased".into() } else { format!("pending{step}") }, self.finite)
    }

    /// `erased` without the flag of the symbol at infinity.
    fn finite_flags(&self) -> String {
        let parts = [self.body.count + 1..self.word.count, 0..self.body.count];
        let parts = parts.into_iter().filter(|part| !part.is_empty());
        text::concat(parts.map(|part| format!("erased{}", self.finite.span(part))))
    }

    fn theta_name(&self, step: &usize) -> String {
        if *step == 0 { "delta0".into() } else { format!("theta{step}") }
    }

    fn counter(&self, name: &str) -> Signal {
        Signal::new(name, self.frame.count)
    }

    fn functions(&self) -> impl Iterator<Item = &Function> {
        let always = [&self.halves[0].0, &self.halves[1].0, &self.dividends];
        self.locate.iter().chain(always).chain(&self.outward).chain(&self.extension)
    }
}
