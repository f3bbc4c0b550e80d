//! The FuseSoC library that makes rsgen a generator.

use super::owned_folder;
use anyhow::Result;
use std::path::Path;

pub fn write_library(folder: &Path) -> Result<()> {
    let files = [
        ("rsgen.core", include_str!("../../templates/fusesoc/rsgen.core")),
        ("rsgen_generator.py", include_str!("../../templates/fusesoc/rsgen_generator.py")),
    ];
    owned_folder::write(folder, &files.map(|(name, text)| (name.into(), text.into()))).map(drop)
}
