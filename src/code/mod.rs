//! From flags, a config file and a preset to one validated [`Spec`].

mod basis;
mod combinations;
mod config;
mod departure;
#[cfg(feature = "clap")]
mod flags;
mod kinship;
mod name;
mod options;
pub mod parse;
pub mod presets;
mod reed_solomon;
mod spec;
mod validate;

pub use basis::Basis;
pub use kinship::{Kinship, kinship};
pub use options::{Core, OnFail, Optimize, Options, Pad};
pub use reed_solomon::{Code, Shape};
pub use spec::Spec;
pub use validate::{MOST_PARITY, coprime, degree_of, field};
