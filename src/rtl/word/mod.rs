//! The whole-word cores. A decoder is a row of steps, each made of combinational blocks. The plan
//! gives every step its clock, and aligning the blocks' inputs makes the pipeline registers.

mod checks;
mod decoder;
mod encoder;
mod gates;
mod interleaved;
mod inversion;
mod one_error;
mod pipeline;
mod plan;
mod reciprocal;
mod search;
mod solver;
mod sums;
mod two_errors;
mod unrolled;

pub use encoder::parity_matrix;
pub use plan::Plan;

use super::parts::{Interface, Library, Port};
use super::ports::word_ports;
use crate::code::{Core, Spec};

/// The role of the module for one codeword, where a block has several.
const CODEWORD: &str = "codeword";

/// The module that handles one codeword. Without interleaving that is the public one.
pub fn codeword_module(spec: &Spec, core: Core) -> String {
    let public = spec.module(core);
    if spec.interleave > 1 { format!("{public}_{CODEWORD}") } else { public }
}

/// Adds the encoder or the decoder to `library`, with the modules within it.
pub fn build(library: &Library, spec: &Spec, plan: &Plan, core: Core) -> Interface {
    let latency = plan.latency(core);
    let open = |role, depth| {
        let timed = |port: Port| match port.name.as_str() {
            "clk" | "enable" => port,
            _ => Port { signal: port.signal.at(if port.is_input { 0 } else { latency }), ..port },
        };
        let ports = word_ports(spec, core, depth).into_iter().map(timed);
        library.module(role, "").ports(ports).with_plain_registers("enable")
    };
    let codeword = |role| match core {
        Core::Decoder => decoder::decoder(open(role, 1), spec, plan),
        _ => encoder::encoder(open(role, 1), spec, latency),
    };
    match spec.interleave {
        1 => codeword(""),
        depth => interleaved::interleaved(open("", depth), codeword(CODEWORD), depth),
    }
}
