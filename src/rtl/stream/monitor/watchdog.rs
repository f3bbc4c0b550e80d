//! The monitor's timer, and its decision to reset the core.

use crate::code::Spec;
use crate::rtl::parts::{Counter, Interface, Library, Module, Signal};
use askama::Template;

/// The clocks that the timer allows beyond those that a block needs.
const MARGIN: usize = 4;

/// A block is wholly out at most `patience` clocks after its last beat went in.
pub fn build(library: &Library, spec: &Spec, patience: usize) -> Interface {
    let mut module = (library.module("watchdog", "clk rst run"))
        .inputs([
            Signal::flag("in_valid"),
            Signal::flag("in_last"),
            Signal::flag("core_ready").when(!spec.no_stall),
            Signal::flag("framed").meaning("a block is wholly in"),
            Signal::flag("delivered").meaning("one is wholly out"),
            Signal::flag("fault").meaning("another part of the monitor has found one"),
            Signal::flag("draining"),
            Signal::flag("closes"),
        ])
        .registers([
            Signal::flag("recovering").meaning("resets the core"),
            Signal::flag("found").meaning("something was wrong"),
        ]);
    let timer = Counter::new("clock", patience + MARGIN).abort_if(true).last("expired");
    let timer =
        library.counter("watchdog_timer", "The clocks since the core last made progress.", timer);
    module.add(timer.named("timer").link("step", "run").assigned("abort"));
    module.finish(WatchdogTemplate { module: &module })
}

#[derive(Template)]
#[template(path = "monitor/watchdog.v", escape = "none")]
struct WatchdogTemplate<'a> {
    module: &'a Module<'a>,
}
