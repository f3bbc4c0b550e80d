//! The RAM in which received beats wait for their error values.

use super::Context;
use crate::rtl::parts::{Bus, Sequence};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/buffer.v", escape = "none")]
pub struct Buffer {
    pub module: String,
    beat: Bus,
    beats: usize,
    /// Whether a further register stands beside the RAM.
    relayed: bool,
    pointer: Sequence,
}

impl Buffer {
    pub(super) fn new(cx: Context) -> Self {
        let beats = cx.plan.buffer_beats;
        Self {
            module: cx.module("buffer"),
            beat: cx.beat(),
            beats, relayed: cx.plan.fetch_clocks > 2, pointer: Sequence::addresses(beats),
        }
    }
}
