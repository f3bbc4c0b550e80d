//! Reading and writing users' files.

mod output;
mod symbols;
mod text;
mod tokens;

pub use output::Output;
pub use symbols::{Block, Format, Framing, SymbolReader};
pub use text::read_config;
