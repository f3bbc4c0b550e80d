//! The public module of a streaming or a serial core.
//!
//! An option that changes only what the ports look like is a module around the core, which knows
//! nothing of it. Without such options the core is the public module itself.

mod async_reset;
mod byte_aligned;

use super::parts::{Interface, Library, Module};
use super::ports::Ports;
use super::vivado::with_attributes;
use crate::code::{Core, Spec};

/// Adds the public module. `core` fills a module that has `rst`, and symbols without padding.
pub fn around(
    library: &Library,
    spec: &Spec,
    which: Core,
    core: impl FnOnce(Module) -> Interface,
) -> Interface {
    let ports = Ports::new(spec, which);
    let listed = ports.list.iter().map(|port| with_attributes(spec, port));
    let module = library.module("", "").ports(listed).ports(ports.absent);
    if !spec.async_reset {
        return byte_aligned::around(module, spec, which, core);
    }
    let spec = Spec { async_reset: false, ..spec.clone() };
    let inner = Ports::new(&spec, which).on(library.module("synchronous", ""));
    async_reset::around(module, byte_aligned::around(inner, &spec, which, core))
}
