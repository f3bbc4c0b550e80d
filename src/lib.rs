//! Reed-Solomon encoders and decoders in Verilog, and the Rust model that they match bit for bit.
//!
//! [`Options`] resolve to a [`Spec`]. From that, [`verilog`] writes the hardware, [`info()`]
//! describes it, and [`model::Codec`] computes what it will give.
//!
//! ```
//! let mut options = rsgen::Options::default();
//! (options.m, options.k) = (Some(3), Some(3));
//! let spec = options.resolve()?;
//! assert!(rsgen::verilog(&spec).contains("module rs_decoder"));
//!
//! let codec = rsgen::model::Codec::new(&spec);
//! assert_eq!(codec.encode(&[2, 5, 1])?, [2, 5, 1, 6, 6, 2, 1]);
//! assert_eq!(codec.decode(&[2, 5, 3, 6, 2, 2, 1], &[])?.symbols, [2, 5, 1]);
//! # Ok::<(), anyhow::Error>(())
//! ```
//!
//! The default feature, `cli`, builds the `rsgen` command. Everything documented here works without
//! it, and then needs none of the command line's dependencies.

// The parts of the core that only a command calls are left unused, which is no fault.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "kit")]
mod bundle;
#[cfg(feature = "cli")]
mod cli;
mod code;
#[cfg(feature = "cli")]
mod files;
mod gf;
#[cfg(feature = "cli")]
mod identify;
mod info;
pub mod model;
/// For the web page alone, and no part of the library's promise.
#[cfg(feature = "kit")]
#[doc(hidden)]
pub mod page;
mod rates;
mod resolve;
mod rtl;
#[cfg(feature = "cli")]
mod synth;
#[cfg(feature = "kit")]
mod testbench;
#[cfg(feature = "cli")]
mod tool;
#[cfg(feature = "cli")]
mod verify;

/// For the binary and the Python package's script, and no part of the library's promise.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
pub use code::{Basis, Code, Core, OnFail, Optimize, Options, Pad, Spec};
pub use info::info;
pub use rtl::verilog;
