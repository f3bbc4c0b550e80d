//! The enable that stops a whole decoder some time after its last input.

use super::context::Context;
use crate::rtl::parts::{Counter, Interface, Module, Signal};
use askama::Template;

/// A decoder of this `latency` has given all that it can, a block's beats after that.
pub fn build(cx: Context, latency: usize) -> Interface {
    let mut module = (cx.library.module("sleep", "clk rst run"))
        .inputs(Signal::flag("input_moves"))
        .registers(Signal::flag("awake"));
    let clocks = latency + cx.spec.beats_per_block() + cx.plan.pause();
    let timer = Counter::new("clock", clocks).abort_if(true).last("drained");
    let timer = cx.library.counter("sleep_timer", "The clocks since the last input.", timer);
    module.add(timer.named("timer").link("abort", "input_moves").assigned("step"));
    module.finish(SleepTemplate { module: &module })
}

#[derive(Template)]
#[template(path = "decoder/sleep.v", escape = "none")]
struct SleepTemplate<'a> {
    module: &'a Module<'a>,
}
