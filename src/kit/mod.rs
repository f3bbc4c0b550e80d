//! Evidence about the generated cores, and their way into the user's flow: simulation, the bundle,
//! and synthesis.

mod bench;
pub mod bundle;
mod core_bench;
mod damage;
mod effort;
pub mod fusesoc;
mod hex_file;
mod lfsr;
mod owned_folder;
mod simulator;
mod stream;
pub mod synth;
mod tool;
mod vectors;
pub mod verify;
pub mod vhdl;
mod word;

pub use effort::Effort;
pub use simulator::Simulator;
