//! From a [`Spec`](crate::Spec) to Verilog: first a plan, then one template context for each module.

mod chain;
mod file;
pub mod parts;
mod plan;
pub mod ports;
pub mod stream;
mod summary;
pub mod word;

pub use file::{recorded_command, render, verilog};
pub use plan::Plan;
pub use summary::summary;
