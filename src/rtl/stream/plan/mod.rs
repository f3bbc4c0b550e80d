//! The choices that bind several blocks, as plain values. No block, and so no latency, is known here.

mod companion;
mod constants;
mod decoder;
mod division;
mod encoder;
mod folding;
mod layout;

pub use companion::Companion;
pub use constants::ConstantPlan;
pub use decoder::{DecoderPlan, Divisions, Inversion, Pace, Scaling};
pub use division::Division;
pub use encoder::{EncoderPlan, Lfsr, Loop, Method, Packing};
pub use folding::{Folding, Workload};
pub use layout::{Gearing, Layout, Part};
