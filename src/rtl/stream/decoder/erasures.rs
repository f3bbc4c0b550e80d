//! The list of erased positions: gathered beside the syndromes, then handed out within a solver.

use super::context::{Context, ErasureList};
use crate::gf::Matrix;
use crate::rtl::parts::{Constants, Delay, Function, Multiplier, Signal};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/erasure_collector.v", escape = "none")]
pub struct Collector<'a> {
    cx: Context<'a>,
    pub module: String,
    list: ErasureList,
    wait: Delay,
    recall: Delay,
    first_place: String,
    next_place: String,
    /// The part-selects of the masks and places that stay when an entry is pushed, if any do.
    staying: Option<(String, String)>,
    oldest_mask: String,
    constants: Constants,
}

impl<'a> Collector<'a> {
    pub(super) fn new(cx: Context<'a>) -> Option<Self> {
        let (list, code) = (cx.erasure_list()?, cx.code());
        let inputs =
            [Signal::flag("valid"), Signal::flag("first"), Signal::new("erased", cx.lanes())];
        let mut state = vec![Signal::flag("overflow"), Signal::new("upcoming", cx.symbol())];
        state.extend(list.signals());
        let (mut constants, older) = (Constants::default(), list.masks.count - 1);
        Some(Self {
            cx,
            module: cx.module("erasures"),
            list,
            wait: Delay::new("wait", cx.plan.input_stages, "run")
                .carry_all(&inputs, "in_", "beat_")
                .cleared(),
            recall: cx.recall("step", &state),
            first_place: cx.symbol().hex(cx.plan.constants.frame.locator(code, 0).into()),
            next_place: constants.times(code.field(), code.beta(cx.spec.lanes as i64), "place"),
            staying: (older > 0).then(|| (list.masks.span(0..older), list.places.span(0..older))),
            oldest_mask: list.masks.at(older),
            constants,
        })
    }
}

#[derive(Template)]
#[template(path = "decoder/erasure_queue.v", escape = "none")]
pub struct Queue<'a> {
    cx: Context<'a>,
    pub module: String,
    list: ErasureList,
    /// With several lanes: from a one-hot lane to its factor, and the multiplier that applies it.
    lane_picker: Option<(Function, Multiplier)>,
}

impl<'a> Queue<'a> {
    pub(super) fn new(cx: Context<'a>) -> Option<Self> {
        let (list, code, lanes) = (cx.erasure_list()?, cx.code(), cx.spec.lanes);
        let lane_picker = (lanes > 1).then(|| {
            let row =
                |bit| (0..lanes).filter(|&lane| code.beta(lane as i64) >> bit & 1 == 1).collect();
            let matrix = Matrix { inputs: lanes, rows: (0..code.m()).map(row).collect() };
            let purpose = "The locator of the one lane set in x, relative to that of lane 0.";
            (Function::new("lane_factor", purpose, &matrix, 0), Multiplier::new(code.field()))
        });
        Some(Self { cx, module: cx.module("erasure_queue"), list, lane_picker })
    }
}
