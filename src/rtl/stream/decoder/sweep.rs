//! The counter of the Chien search's positions.

use super::context::Context;
use crate::rtl::parts::Counter;
use crate::rtl::ports::last_lanes;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/sweep.v", escape = "none")]
pub struct Sweep<'a> {
    cx: Context<'a>,
    pub module: String,
    counter: Counter,
    /// Symbols at the end of a codeword that are not sent on.
    dropped: usize,
    live: String,
}

impl<'a> Sweep<'a> {
    pub(super) fn new(cx: Context<'a>) -> Self {
        let (spec, beats) = (cx.spec, cx.spec.clocks_per_block());
        let mut counter = Counter::new("beat", beats, "run")
            .resting_while("at_last && !load")
            .flag("going_on", spec.interleave - 1..beats - 1)
            .flag("in_first_row", 0..spec.interleave)
            .last("at_last");
        if spec.interleave > 1 {
            counter = counter.flag("in_final_row", beats - spec.interleave..beats);
        }
        if !spec.variable_length {
            let kept = spec.beats(spec.kept_symbols());
            counter = counter.flag("kept", 0..kept).flag("kept_with_more", 0..kept - 1);
        }
        let live = cx.lanes().mask("at_last", last_lanes(spec, spec.code.n()));
        Self {
            cx,
            module: cx.module("sweep"),
            counter,
            dropped: spec.code.n() - spec.kept_symbols(),
            live,
        }
    }
}
