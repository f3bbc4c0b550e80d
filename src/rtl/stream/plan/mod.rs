//! The choices that bind several blocks, as plain values. No block, and so no latency, is known here.

mod backlog;
mod companion;
mod constants;
mod decoder;
mod division;
mod encoder;
mod folding;
mod forney;
mod layout;
mod pipelines;

pub use companion::Companion;
pub use constants::ConstantPlan;
pub use decoder::{DecoderPlan, Scaling};
pub use division::Division;
pub use encoder::{EncoderPlan, Lfsr, Loop, Method, Packing};
pub use folding::{Folding, Workload};
pub use forney::{Divisions, Inversion};
pub use layout::{Gearing, Layout, Part};
pub use pipelines::{Pace, Pipelines};
