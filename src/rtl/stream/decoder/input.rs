//! The input register and the framing of blocks.

use super::context::Context;
use crate::rtl::parts::Counter;
use crate::rtl::ports::last_lanes;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/input.v", escape = "none")]
pub struct Input<'a> {
    cx: Context<'a>,
    pub module: String,
    counter: Counter,
    /// The data and the erasure flags of a last beat, if it has spare lanes to clear.
    trimmed: Option<(String, String)>,
}

impl<'a> Input<'a> {
    pub(super) fn new(cx: Context<'a>) -> Self {
        let (spec, beats) = (cx.spec, cx.spec.clocks_per_block());
        let mut counter = Counter::new("beat", beats, "step")
            .flag("first_row", 0..spec.interleave)
            .flag("final_row", beats - spec.interleave..beats)
            .last("last");
        if spec.variable_length {
            counter = counter.flag("required", 0..spec.code.r() + 1);
        }
        let used = last_lanes(spec, spec.code.n());
        let trimmed = (used < spec.lanes)
            .then(|| (cx.beat().keep_low("in_data", used), cx.lanes().keep_low("in_erased", used)));
        Self { cx, module: cx.module("input"), counter, trimmed }
    }
}
