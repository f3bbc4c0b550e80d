//! The AXI4-Stream cores.

mod decoder;
mod encoder;
mod plan;

pub use plan::Plan;

use crate::code::{Core, Spec};

/// The Verilog of the encoder or the decoder, with the modules within it.
pub fn modules(spec: &Spec, plan: &Plan, core: Core) -> String {
    match core {
        Core::Decoder => decoder::Decoder::new(spec, &plan.decoder).to_string(),
        _ => encoder::Encoder::new(spec, &plan.encoder).to_string(),
    }
}
