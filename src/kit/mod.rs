//! Evidence about the generated cores: simulation, the bundle, and synthesis.

mod bench;
pub mod bundle;
mod damage;
mod datasheet;
mod owned_folder;
mod scenarios;
pub mod synth;
mod tool;
mod vectors;
pub mod verify;

pub use scenarios::Effort;
pub use tool::progress_bar;
