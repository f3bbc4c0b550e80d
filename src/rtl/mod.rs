//! From a [`Spec`](crate::Spec) to Verilog: first a plan, then one template context for each module.

mod file;
pub mod parts;
pub mod ports;
mod stream;
mod summary;

pub use file::{recorded_command, render, verilog};
pub use stream::Plan;
pub use summary::summary;
