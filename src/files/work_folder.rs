//! The folder in which outside tools run.

use anyhow::{Context, Result};
use tempfile::TempDir;

/// A temporary folder with no space in its path, which Verilator's makefiles cannot stand.
pub fn work_folder() -> Result<TempDir> {
    let usual = std::env::temp_dir();
    let parent =
        if usual.to_string_lossy().contains(' ') && cfg!(unix) { "/tmp".into() } else { usual };
    let folder = tempfile::Builder::new().prefix("rsgen").tempdir_in(&parent);
    folder.with_context(|| {
        format!("cannot make a work folder in {}; set TMPDIR to a writable one", parent.display())
    })
}
