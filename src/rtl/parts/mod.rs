//! What blocks are made of: signals, modules and their instances, and the modules that many blocks use.

mod adder_tree;
mod area;
mod block;
mod bus;
mod check;
mod constants;
mod counter;
pub mod cover;
mod delay;
mod fifo;
mod function;
mod lanes;
mod library;
mod linear_map;
mod lut_level;
mod mastrovito;
mod module;
mod modulo;
mod multiplier;
mod network;
mod ram;
mod residual;
mod sequence;
mod sharing;
mod shifter;
mod signal;
#[cfg(test)]
mod tests;
pub mod text;

pub use adder_tree::Summing;
pub use block::{Block, Instance, Port, Storage, StorageKind};
pub use bus::Bus;
pub use constants::constant_cost;
pub use counter::Counter;
pub use fifo::Fifo;
pub use function::Function;
pub use library::Library;
pub use linear_map::{LinearMap, Pipelining};
pub use module::Module;
pub use multiplier::{Multiplier, Products};
pub use network::Network;
pub use network::unshared_luts;
pub use sequence::Sequence;
pub use shifter::shifter_clocks;
pub use signal::{Signal, Signals};
