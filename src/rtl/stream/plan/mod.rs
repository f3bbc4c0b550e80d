//! The decisions that bind several blocks, as plain values that templates, `info` and the benches read.

mod constants;
mod decoder;
mod division;
mod encoder;
mod folding;
mod inversion;
mod layout;
mod timetable;

pub use constants::ConstantPlan;
pub use decoder::{DecoderPlan, least_latency};
pub use division::Division;
pub use encoder::{Coder, EncoderPlan};
pub use inversion::Inversion;
pub use layout::{Layout, Part};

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
            Core::Decoder => self.decoder.times.latency,
            Core::Encoder => self.encoder.latency,
            Core::Lfsr => 0,
        }
    }
}
