//! The monitor's timer, and its decision to reset the core.

use crate::code::{Core, Spec};
use crate::rtl::parts::{Bus, Counter, Interface, Library, Module, Signal};
use askama::Template;

/// The clocks that the timer allows beyond those that a block needs.
const MARGIN: usize = 3;

/// With its monitor the `core` has this `latency`. After a stall a block may be later by its `backlog`.
pub fn build(
    library: &Library,
    spec: &Spec,
    core: Core,
    latency: usize,
    backlog: usize,
) -> Interface {
    let (decodes, period) = (core == Core::Decoder, spec.beats_per_block());
    // The clocks from `framed` to `delivered`. An encoder is told of a block before it has padded it.
    let patience = latency + backlog + MARGIN + if decodes { 0 } else { period };
    let blocks = Bus::holding(2 + if decodes { patience / period } else { latency });
    let mut module = (library.module("watchdog", "clk rst run"))
        .inputs([
            Signal::flag("in_valid"),
            Signal::flag("in_last"),
            Signal::flag("core_ready").when(!spec.no_stall),
            Signal::flag("framed").meaning("a block is wholly in"),
            Signal::flag("delivered").meaning("one is wholly out"),
            Signal::flag("core_upset").meaning("a parity bit is wrong"),
            Signal::flag("spoiled").when(decodes).meaning("a block is"),
            Signal::flag("draining"),
            Signal::flag("closes"),
        ])
        .registers([
            Signal::flag("recovering").meaning("resets the core"),
            Signal::flag("found").meaning("something was wrong"),
        ]);
    let timer = Counter::new("clock", patience).abort_if(true).last("ran_out");
    let timer =
        library.counter("watchdog_timer", "The clocks since the core last made progress.", timer);
    module.add(timer.named("timer").link("step", "run").assigned("abort"));
    module.finish(WatchdogTemplate { module: &module, decodes, blocks })
}

#[derive(Template)]
#[template(path = "monitor/watchdog.v", escape = "none")]
struct WatchdogTemplate<'a> {
    module: &'a Module<'a>,
    decodes: bool,
    blocks: Bus,
}
