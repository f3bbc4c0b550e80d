//! The enable of a pipeline that stands still while it holds nothing that is wanted.

use super::{Bus, Interface, Library, Module, Signal, text};
use askama::Template;

impl Library {
    /// Its output `enable` is `run` while `wanted` is high, and for some `clocks` after that or after a reset.
    pub fn enable(&self, clocks: usize) -> Interface {
        let module = (self.module("enable", "clk rst run"))
            .inputs(Signal::flag("wanted"))
            .outputs(Signal::flag("enable"));
        module.finish(EnableTemplate { module: &module, left: Bus::bits(clocks) })
    }
}

#[derive(Template)]
#[template(path = "parts/enable.v", escape = "none")]
struct EnableTemplate<'a> {
    module: &'a Module<'a>,
    left: Bus,
}
