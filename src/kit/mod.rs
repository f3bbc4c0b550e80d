//! Evidence about the generated cores: simulation, the bundle, and synthesis.

mod bench;
pub mod bundle;
mod coverage;
mod damage;
mod datasheet;
mod hex_file;
mod names;
mod owned_folder;
mod scenarios;
mod simulator;
pub mod synth;
mod tool;
mod vectors;
pub mod verify;

pub use scenarios::Effort;
pub use simulator::Simulator;
