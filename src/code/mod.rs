//! From flags, a config file and a preset to one validated [`Spec`].

mod basis;
mod combinations;
mod config;
mod departure;
mod field;
#[cfg(feature = "clap")]
mod flags;
mod limits;
mod matching_presets;
mod name;
mod options;
pub mod parse;
pub mod presets;
mod reed_solomon;
mod sizes;
mod spec;
mod validate;

pub use basis::Basis;
pub use field::{degree_of, field};
pub use limits::MOST_LANES;
pub use matching_presets::{PresetMatch, matching_presets};
pub use options::{Core, OnFail, Optimize, Options, Pad};
pub use reed_solomon::{Code, Shape};
pub use sizes::MOST_PARITY;
pub use spec::Spec;
