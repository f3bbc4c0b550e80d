//! The AXI4-Stream cores: a plan, and from it one context for each template.

mod decoder;
mod divider;
mod encoder;
mod packer;
mod plan;
mod port;
mod unpacker;

pub use plan::{Plan, least_latency};

use super::parts::Library;
use crate::code::{Core, Spec};

/// The Verilog of the encoder or the decoder, with the modules within it.
pub fn modules(spec: &Spec, plan: &Plan, core: Core) -> String {
    let library = Library::new(spec.module(core));
    port::shell(&library, spec, core, |ports, is_public| match core {
        Core::Decoder => decoder::text(&library, spec, &plan.decoder, ports, is_public),
        _ => encoder::text(&library, spec, &plan.encoder, ports, is_public),
    });
    library.into_text()
}
