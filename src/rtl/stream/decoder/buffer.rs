//! The RAM in which received beats wait for their error values.

use super::context::Context;
use crate::rtl::parts::{Bus, Sequence};
use askama::Template;

/// Clocks from a fetch to its data.
pub const READ_CLOCKS: usize = 2;

#[derive(Template)]
#[template(path = "decoder/buffer.v", escape = "none")]
pub struct Buffer {
    pub module: String,
    beat: Bus,
    beats: usize,
    pointer: Sequence,
}

impl Buffer {
    pub(super) fn new(cx: Context) -> Self {
        let beats = cx.plan.buffer_beats;
        Self {
            module: cx.module("buffer"),
            beat: cx.beat(),
            beats,
            pointer: Sequence::addresses(beats),
        }
    }
}
