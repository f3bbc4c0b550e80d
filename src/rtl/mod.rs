//! From a [`Spec`](crate::Spec) to Verilog: first a plan, then a module for each block.

mod chain;
mod file;
pub mod parts;
mod plan;
pub mod ports;
mod serial;
mod stage;
pub mod stream;
mod summary;
mod vivado;
pub mod word;
mod wrappers;

pub use file::{recorded_command, recorded_release, render, render_telling, verilog};
pub use plan::Plan;
pub use stage::Stage;
pub use summary::{period, summary, summary_with_advice};
