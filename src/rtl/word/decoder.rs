//! What the decoders of all methods share: the syndromes before, and the outputs after.

use super::checks::Checks;
use super::head::Head;
use super::one_error::OneError;
use super::plan::{Method, Plan};
use super::ranks;
use super::sums::Sums;
use super::two_errors::TwoErrors;
use super::unrolled::Unrolled;
use crate::code::Spec;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Function, text};
use askama::Template;

/// The combinational module for one codeword, with its ranks marked.
pub fn logic(spec: &Spec, plan: &Plan, head: &Head) -> String {
    let frame = &Frame::new(spec, plan, head);
    match plan.method {
        Method::Detection => Detection { frame }.to_string(),
        Method::Comparison | Method::Division => OneError::new(frame).to_string(),
        Method::TwoErrors => TwoErrors::new(frame).to_string(),
        Method::Unrolled => Unrolled::new(frame).to_string(),
    }
}

/// The values of `word/decoder.v`, which each method's template extends.
pub struct Frame<'a> {
    pub spec: &'a Spec,
    pub plan: &'a Plan,
    pub head: &'a Head,
    pub checks: Checks<'a>,
    pub sums: Sums,
    pub symbol: Bus,
    pub syndromes: Bus,
    /// The symbols that leave, and the name under which they came in.
    pub kept: Bus,
    pub uncorrected: &'static str,
    /// Holds the numbers up to r.
    pub count: Bus,
}

impl<'a> Frame<'a> {
    fn new(spec: &'a Spec, plan: &'a Plan, head: &'a Head) -> Self {
        let (code, checks) = (&spec.code, Checks::new(&spec.code));
        let matrix = Matrix::of_symbols(code.m(), code.r(), code.n(), |syndrome, place, x| {
            code.field().mul(checks.share(syndrome, place), spec.basis.inward(x))
        });
        Self {
            spec,
            plan,
            head,
            checks,
            sums: Sums::new(code, "syndromes_of", "The syndromes, the first lowest", &matrix),
            symbol: Bus::bits(code.m()),
            syndromes: Bus::new(code.r(), code.m()),
            kept: Bus::new(spec.kept_symbols(), code.m()),
            uncorrected: if spec.keep_parity { "received" } else { "message" },
            count: Bus::holding(code.r()),
        }
    }

    /// Opens a step of the plan.
    pub fn step(&self, name: &str) -> String {
        self.nth_step(name, &0)
    }

    pub fn nth_step(&self, name: &str, index: &usize) -> String {
        ranks::marks(self.plan.ranks_before(name, *index))
    }

    pub fn square(&self) -> Function {
        let field = self.spec.code.field();
        let matrix = Matrix::of_symbol(field.m(), |x| field.mul(x, x));
        Function::new("square", "x times x, which is linear.", &matrix, 0)
    }
}

#[derive(Template)]
#[template(path = "word/detection.v", escape = "none")]
struct Detection<'a> {
    frame: &'a Frame<'a>,
}
