//! Users' files, the terminal, and temporary folders.

mod output;
mod progress;
mod symbols;
mod text;
mod tokens;
mod work_folder;

pub use output::{Output, ensure_distinct};
pub use progress::progress_bar;
pub use symbols::{Block, Format, Framing, SymbolReader};
pub use text::read_config;
pub use work_folder::{WorkFolder, work_folder};
