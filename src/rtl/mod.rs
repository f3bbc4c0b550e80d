//! From a [`Spec`](crate::Spec) to Verilog: first a plan, then one template context for each module.

mod decoder;
mod encoder;
mod file;
pub mod parts;
mod plan;
pub mod ports;
mod summary;

pub use file::{recorded_command, render, verilog};
pub use plan::Plan;
pub use summary::summary;
