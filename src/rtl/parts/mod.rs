//! Pieces of Verilog that several blocks use. Each prints itself where a template places it.

mod bus;
mod constants;
mod counter;
mod cover;
mod delay;
mod divider;
mod function;
mod linear_map;
mod multiplier;
mod network;
mod sequence;
mod skid;
pub mod text;

pub use bus::{Bus, Signal};
pub use constants::Constants;
pub use counter::Counter;
pub use delay::Delay;
pub use divider::Divider;
pub use function::Function;
pub use linear_map::{LinearMap, Pipelining};
pub use multiplier::Multiplier;
pub use network::unshared_luts;
pub use sequence::Sequence;
pub use skid::Skid;
