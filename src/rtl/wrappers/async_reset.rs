//! The module that gives a core an asynchronous reset.

use crate::rtl::parts::{Interface, Module, Signal};
use askama::Template;

/// The outputs that must fall with `rst_n`, where a core has them.
const HELD_LOW: [&str; 4] = ["s_axis_tready", "m_axis_tvalid", "stat_dropped", "stat_fault"];

/// Fills `module`, which has `rst_n`, with a `core` that has `rst`.
pub fn around(mut module: Module, core: Interface) -> Interface {
    module.knows(Signal::flag("rst"));
    let held: Vec<_> = HELD_LOW.into_iter().filter(|port| module.has(port)).collect();
    let core = core.named("synchronous");
    module.add(held.iter().fold(core, |core, port| core.link(port, format!("core_{port}"))));
    module.finish(AsyncResetTemplate { module: &module, held })
}

#[derive(Template)]
#[template(path = "common/async_reset.v", escape = "none")]
struct AsyncResetTemplate<'a> {
    module: &'a Module<'a>,
    held: Vec<&'a str>,
}
