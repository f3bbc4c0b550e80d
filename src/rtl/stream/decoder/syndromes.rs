//! The syndrome accumulators.

use super::context::Context;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Constants, Delay, LinearMap, Signal};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/syndromes.v", escape = "none")]
pub struct Syndromes {
    pub module: String,
    beat: Bus,
    symbol: Bus,
    all: Bus,
    /// Each beat's own value at every root, or with one lane just its change of basis.
    addends: Option<LinearMap>,
    wait: Delay,
    recall: Delay,
    cells: Vec<Cell>,
    constants: Constants,
}

struct Cell {
    /// The root, as a power of α.
    root: usize,
    place: String,
    advanced: String,
    addend: String,
    scaled: String,
}

impl Syndromes {
    pub(super) fn new(cx: Context) -> Self {
        let (spec, field, plan) = (cx.spec, cx.field(), &cx.plan.constants);
        let all = cx.symbols(spec.code.r());
        let roots: Vec<_> = cx.code().roots().rev().collect();
        let addends = cx.plan.addends.map(|pipelining| {
            let (outputs, purpose) = match spec.lanes {
                1 => (1, "The symbol in the decoder's own basis"),
                _ => (roots.len(), "The value of one beat at each root"),
            };
            let matrix = Matrix::of_symbols(field.m(), outputs, spec.lanes, |j, lane, x| {
                field.mul(field.pow(roots[j], plan.frame.origin as i64 - lane as i64), cx.inward(x))
            });
            LinearMap::new("addends", purpose, &matrix, ("in_data", cx.beat(), 0), pipelining)
        });
        let recall = cx.recall("step", &[Signal::new("sums", all)]);
        let sums = recall.tap("sums");
        let mut constants = Constants::default();
        let cell = |(j, &root)| Cell {
            root: field.log(root).unwrap_or_default(),
            advanced: constants.times(
                field,
                plan.syndrome_steps[j],
                &format!("{sums}{}", all.at(j)),
            ),
            scaled: constants.times(
                field,
                plan.syndrome_scales[j],
                &format!("sums_q{}", all.at(j)),
            ),
            addend: match (&addends, spec.lanes) {
                (None, _) => "in_data".into(),
                (_, 1) => "addends_q".into(),
                _ => format!("addends_q{}", all.at(j)),
            },
            place: all.at(j),
        };
        let cells = roots.iter().enumerate().map(cell).collect();
        let flags = ["valid", "first", "final"].map(Signal::flag);
        Self {
            module: cx.module("syndromes"),
            beat: cx.beat(),
            symbol: cx.symbol(),
            all,
            addends,
            wait: Delay::new("wait", cx.plan.input_stages, "run")
                .carry_all(&flags, "in_", "beat_")
                .cleared(),
            recall,
            cells,
            constants,
        }
    }
}
