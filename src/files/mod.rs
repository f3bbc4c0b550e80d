//! Users' files, the terminal, and temporary folders.

mod output;
mod progress;
mod replace;
mod signals;
mod spool;
mod symbols;
mod text;
mod work_folder;

pub use output::{Output, ensure_distinct, is_standard_output};
pub use progress::progress_bar;
pub use replace::replace_all;
pub use symbols::{Block, Form, Format, Framing, Reading, SymbolReader, SymbolWriter};
pub use text::read_config;
pub use work_folder::{WorkFolder, work_folder};
