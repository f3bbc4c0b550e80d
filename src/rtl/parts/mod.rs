//! Pieces of Verilog that several blocks use: whole modules, which go into a [`Library`], and
//! functions, which print themselves where a template places them.

mod area;
mod bus;
mod constants;
mod counter;
pub mod cover;
mod delay;
mod function;
mod lanes;
mod library;
mod linear_map;
mod multiplier;
mod network;
mod queue;
mod residual;
mod sequence;
mod sharing;
mod shifter;
mod tally;
pub mod text;

pub use area::Area;
pub use bus::{Bus, Signal};
pub use constants::Constants;
pub use counter::Counter;
pub use delay::Delay;
pub use function::Function;
pub use lanes::{Gate, LaneCount, LaneMask};
pub use library::Library;
pub use linear_map::Pipelining;
pub use multiplier::{HalfSums, Multiplier};
pub use network::Network;
pub use network::unshared_luts;
pub use sequence::Sequence;
pub use sharing::Goal;
pub use shifter::shifter_clocks;
pub use tally::Summing;
