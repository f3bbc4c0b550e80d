//! The FuseSoC library that makes rsgen a generator.

use super::owned_folder;
use anyhow::Result;
use askama::Template;
use std::path::Path;

#[derive(Template)]
#[template(path = "fusesoc/rsgen.core", escape = "none")]
struct CoreFile<'a> {
    python: &'a str,
}

/// `python` is the command with which FuseSoC is to run the generator's script.
pub fn write_library(folder: &Path, python: &str) -> Result<()> {
    let core = format!("{}\n", CoreFile { python });
    let files = [
        ("rsgen.core", core.as_str()),
        ("rsgen_generator.py", include_str!("../../templates/fusesoc/rsgen_generator.py")),
    ];
    owned_folder::write(folder, &files.map(|(name, text)| (name.into(), text.into()))).map(drop)
}
