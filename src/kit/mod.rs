//! Evidence about the generated cores, and their way into the user's flow: simulation, the bundle,
//! and synthesis.

mod bench;
pub mod bundle;
mod core_bench;
mod damage;
mod effort;
#[cfg(feature = "cli")]
pub mod fusesoc;
mod hex_file;
mod lfsr;
#[cfg(feature = "cli")]
pub mod owned_folder;
#[cfg(feature = "cli")]
mod rtl_file;
mod simulator;
mod stream;
#[cfg(feature = "cli")]
pub mod synth;
#[cfg(feature = "cli")]
mod tool;
mod vectors;
#[cfg(feature = "cli")]
pub mod verify;
pub mod vhdl;
mod word;

pub use effort::Effort;
pub use simulator::Simulator;
