//! Evidence about the whole-word cores: their testbench, and a proof.

mod bench;
mod proof;

pub use bench::bench;
pub use proof::proof;
