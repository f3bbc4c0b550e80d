//! From flags, a config file and a preset to one validated [`Spec`].

mod basis;
mod choices;
mod combinations;
mod config;
mod declaration;
mod departure;
mod field;
#[cfg(feature = "clap")]
mod flags;
mod form;
mod limits;
mod matching_presets;
mod name;
mod options;
pub mod parse;
pub mod presets;
mod recorded;
mod reed_solomon;
mod sizes;
mod spec;
mod validate;

pub use basis::Basis;
pub use choices::{Core, OnFail, Optimize, Pad};
pub use declaration::Declaration;
pub use field::{degree_of, field};
pub use limits::MOST_LANES;
pub use matching_presets::{PresetMatch, matching_presets};
pub use options::{Options, Spec};
pub use reed_solomon::{Code, Shape};
pub use sizes::MOST_PARITY;
