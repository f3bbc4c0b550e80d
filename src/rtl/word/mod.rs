//! The whole-word cores. Their templates are plain combinational logic for one codeword, in
//! steps. The plan says between which steps the registers stand, and `ranks` puts them there.

mod checks;
mod decoder;
mod encoder;
mod head;
mod interleaved;
mod one_error;
mod plan;
mod ranks;
mod reciprocal;
mod sums;
mod two_errors;
mod unrolled;
mod windows;

pub use encoder::parity_matrix;
pub use head::codeword_module;
pub use plan::Plan;

use crate::code::{Core, Spec};

/// The Verilog of the encoder or the decoder, with the module within it.
pub fn modules(spec: &Spec, plan: &Plan, core: Core) -> String {
    let head = head::Head::of_codeword(spec, core);
    let logic = match core {
        Core::Decoder => decoder::logic(spec, plan, &head),
        _ => encoder::Encoder::new(spec, &head).to_string(),
    };
    let codeword = ranks::insert(&logic, &head.ports, plan.latency(core));
    match spec.interleave {
        1 => codeword,
        _ => format!("{}\n\n{codeword}", interleaved::Interleaved::new(spec, core, &head)),
    }
}
