//! The decisions that bind several blocks, as plain values that templates, `info` and the benches read.

mod constants;
mod decoder;
mod encoder;
mod folding;
mod inversion;

pub use constants::ConstantPlan;
pub use decoder::DecoderPlan;
pub use encoder::EncoderPlan;
pub use folding::Folding;
pub use inversion::{ChainStep, Inversion};

use crate::code::{Core, Spec};

pub struct Plan {
    pub encoder: EncoderPlan,
    pub decoder: DecoderPlan,
}

impl Plan {
    pub fn new(spec: &Spec) -> Self {
        Self { encoder: EncoderPlan::new(spec), decoder: DecoderPlan::new(spec) }
    }

    pub fn latency(&self, core: Core) -> usize {
        match core {
            Core::Decoder => self.decoder.latency,
            Core::Encoder => self.encoder.input_stages + self.encoder.output_stages,
            Core::Lfsr => 0,
        }
    }
}
