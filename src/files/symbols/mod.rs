//! Symbol files, read and written one block at a time.
//!
//! `reader` looks at the start of a file, picks the source that understands it (`list`, `dump`,
//! `coe`, `mif`, `table` or `binary`), and cuts what that yields into blocks.

mod binary;
mod cells;
mod coe;
mod dump;
mod form;
mod header;
mod list;
mod mif;
mod notes;
mod number;
mod preamble;
mod queue;
mod reader;
mod scanner;
mod table;
mod warnings;
mod words;
mod writer;

#[cfg(test)]
mod tests;

pub use form::{Form, Format, Framing, Reading};
pub use reader::{Block, SymbolReader};
pub use writer::SymbolWriter;
