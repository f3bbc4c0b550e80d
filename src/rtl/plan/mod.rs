//! Every decision about the hardware, as plain values that templates, `info` and the benches read.

mod constants;
mod decoder;
mod folding;
mod inversion;

pub use constants::ConstantPlan;
pub use decoder::DecoderPlan;
pub use folding::Folding;
pub use inversion::{ChainStep, Inversion};

use super::parts::Pipelining;
use crate::code::{Core, Spec};

pub struct Plan {
    pub encoder: EncoderPlan,
    pub decoder: DecoderPlan,
}

pub struct EncoderPlan {
    /// Lanes that the last message beat leaves for parity.
    pub spare_lanes: usize,
    /// How the lanes beyond r are summed, if there are any.
    pub bypass: Option<Pipelining>,
    /// Whether the divider can still hold something when a block starts: in a RAM, which a reset
    /// does not clear, or as parity that went out through the spare lanes.
    pub restarts: bool,
    /// Registers before the divider: the input register, or as many as the bypass has.
    pub input_stages: usize,
    /// Registers after it. One lane needs none; the sums of several are too deep for a port.
    pub output_stages: usize,
}

impl Plan {
    pub fn new(spec: &Spec) -> Self {
        Self { encoder: EncoderPlan::new(spec), decoder: DecoderPlan::new(spec) }
    }

    /// The latency of the encoder or the decoder.
    pub fn latency(&self, core: Core) -> usize {
        match core {
            Core::Decoder => self.decoder.latency,
            _ => self.encoder.input_stages + self.encoder.output_stages,
        }
    }
}

impl EncoderPlan {
    fn new(spec: &Spec) -> Self {
        let code = &spec.code;
        let spare_lanes = code.k().next_multiple_of(spec.lanes) - code.k();
        let beyond_r = spec.lanes.checked_sub(code.r()).filter(|&lanes| lanes > 0);
        let bypass = beyond_r.map(|lanes| Pipelining::new(code.r() * code.m(), lanes * code.m()));
        let parity_beats = spec.clocks_per_block() - spec.beats(code.k());
        Self {
            restarts: spec.interleave > 1 || parity_beats < spec.beats(code.r()),
            spare_lanes,
            bypass,
            input_stages: bypass.map_or(1, Pipelining::clocks),
            output_stages: usize::from(spec.lanes > 1) + usize::from(spare_lanes > 0),
        }
    }
}
