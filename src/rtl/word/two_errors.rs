//! The decoder for t = 2, by Peterson's determinants.

use super::decoder::Frame;
use super::reciprocal::Reciprocal;
use super::windows::Run;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Function, Multiplier, text};
use askama::Template;

#[derive(Template)]
#[template(path = "word/two_errors.v", escape = "none")]
pub struct TwoErrors<'a> {
    frame: &'a Frame<'a>,
    places: Bus,
    /// The locator's three terms, each over X.
    rising: Run,
    level: Run,
    falling: Run,
    reciprocal: Reciprocal<'a>,
    values: Function,
    multiplier: Multiplier,
}

impl<'a> TwoErrors<'a> {
    pub fn new(frame: &'a Frame) -> Self {
        let (spec, code, checks) = (frame.spec, &frame.spec.code, &frame.checks);
        let degrees = checks.degrees();
        let negated: Vec<_> = degrees.iter().map(|degree| -degree).collect();
        let values = Matrix::of_symbols(code.m(), frame.kept.count, 2, |place, power, x| {
            let term = code.field().mul(x, code.beta(degrees[place] * power as i64));
            spec.basis.outward(checks.unweighted(term, place))
        });
        let purpose = "For each place, (slope * X + offset) / weight, where x is {slope, offset}.";
        Self {
            frame,
            places: Bus::bits(code.n()),
            rising: Run::new(code, "rising_of", &degrees),
            level: Run::new(code, "level_of", &[0]),
            falling: Run::new(code, "falling_of", &negated),
            reciprocal: Reciprocal::new(frame, "d1", 1),
            values: Function::new("values_of", purpose, &values, 2),
            multiplier: Multiplier::new(code.field()),
        }
    }
}
