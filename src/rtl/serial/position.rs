//! The one pointer into the buffer, which knows the shape of the code.

use super::context::Context;
use crate::code::Spec;
use crate::rtl::parts::{Interface, Module};
use askama::Template;

pub fn build(cx: Context) -> Interface {
    let module = (cx.library.module("position", "clk"))
        .inputs(cx.framing() + cx.concludes().when(cx.interleaves()) + cx.last_place() + cx.walk())
        .registers(cx.place_and_way())
        .outputs(cx.way_flags() + cx.landmarks());
    module.finish(PositionTemplate { module: &module, cx, spec: cx.spec })
}

#[derive(Template)]
#[template(path = "serial/position.v", escape = "none")]
struct PositionTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    spec: &'a Spec,
}
