//! The decoder for t = 1, whose error lies where X = s1 / s0.

use super::decoder::Frame;
use super::plan::Method;
use super::reciprocal::Reciprocal;
use super::windows::Run;
use crate::code::Basis;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Function, Multiplier, text};
use askama::Template;

#[derive(Template)]
#[template(path = "word/one_error.v", escape = "none")]
pub struct OneError<'a> {
    frame: &'a Frame<'a>,
    places: Bus,
    degrees: Vec<i64>,
    search: Search<'a>,
    /// Divides, and checks the third syndrome.
    multiplier: Option<Multiplier>,
    /// Whether the symbol at infinity leaves. Its error is the last syndrome.
    keeps_infinity: bool,
    /// The error that each place would have, unless that is s0 everywhere.
    values: Option<Function>,
}

enum Search<'a> {
    /// s0 times each locator, and s1 in the same basis.
    Comparison { scaled: Box<Run>, target: Box<Run> },
    /// 1 / s0, and each place's locator.
    Division { reciprocal: Reciprocal<'a>, locators: Vec<usize> },
}

impl<'a> OneError<'a> {
    pub fn new(frame: &'a Frame) -> Self {
        let (spec, code, checks) = (frame.spec, &frame.spec.code, &frame.checks);
        let (degrees, kept) = (checks.degrees(), frame.kept.count);
        let keeps_infinity = kept > degrees.len();
        let plain =
            spec.basis == Basis::Conventional && (0..kept).all(|place| checks.share(0, place) == 1);
        let values = (!plain).then(|| {
            let inputs = 1 + usize::from(keeps_infinity);
            let matrix = Matrix::of_symbols(code.m(), kept, inputs, |place, input, x| {
                let is_source = input == usize::from(place == degrees.len());
                spec.basis.outward(if is_source { checks.unweighted(x, place) } else { 0 })
            });
            Function::new("values_of", "For each place, the error that gives x.", &matrix, 2)
        });
        let divides = frame.plan.method == Method::Division;
        let search = match divides {
            true => Search::Division {
                reciprocal: Reciprocal::new(frame, "s0", 1),
                locators: degrees.iter().map(|&degree| code.beta(degree).into()).collect(),
            },
            false => Search::Comparison {
                scaled: Run::new(code, "scaled_of", &degrees).into(),
                target: Run::new(code, "target_of", &[0]).into(),
            },
        };
        Self {
            frame,
            places: Bus::bits(code.n()),
            search,
            multiplier: (divides || code.r() == 3).then(|| Multiplier::new(code.field())),
            keeps_infinity,
            values,
            degrees,
        }
    }

    fn squares(&self) -> bool {
        let chained =
            matches!(&self.search, Search::Division { reciprocal, .. } if reciprocal.squares());
        chained || self.frame.spec.code.r() == 3
    }
}
