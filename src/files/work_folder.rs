//! A temporary folder to work in, and its removal when the user interrupts the work.

use super::signals::Deferral;
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// While one exists, a signal that would end the program only sets [`Self::is_interrupted`]. It
/// takes effect when the folder is dropped, so that a shell still sees the program die of it.
pub struct WorkFolder {
    kept: Option<PathBuf>,
    /// Whether the tools can run in the kept folder itself.
    runs_in_kept: bool,
    temporary: TempDir,
    /// Last, since fields are dropped in order.
    deferral: Deferral,
}

/// Whether tools can work in `folder`. Verilator's makefiles and Yosys's scripts for ABC take its
/// absolute path unquoted, so it must hold nothing that means something to them or to a shell.
fn suits_tools(folder: &Path) -> bool {
    let is_special = |c: char| c.is_whitespace() || "\"'`$;&|<>()[]{}*?#%:=\\".contains(c);
    !fs::canonicalize(folder).unwrap_or(folder.into()).to_string_lossy().contains(is_special)
}

/// A temporary folder in which tools can work.
pub fn work_folder() -> Result<WorkFolder> {
    let usual = std::env::temp_dir();
    let parent = if !suits_tools(&usual) && cfg!(unix) { "/tmp".into() } else { usual };
    WorkFolder::within(&parent).with_context(|| {
        format!("cannot make a work folder in {}; set TMPDIR to a writable one", parent.display())
    })
}

impl WorkFolder {
    pub fn within(parent: &Path) -> std::io::Result<Self> {
        let deferral = Deferral::start();
        let temporary = tempfile::Builder::new().prefix("rsgen").tempdir_in(parent)?;
        Ok(Self { kept: None, runs_in_kept: false, temporary, deferral })
    }

    /// Has the work end up in `folder`, which must be new or empty, and stays.
    pub fn keep_in(&mut self, folder: &Path) -> Result<()> {
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot make the folder {}", folder.display()))?;
        ensure!(
            fs::read_dir(folder)?.next().is_none(),
            "--keep {} is not empty; name a new or empty folder",
            folder.display()
        );
        self.runs_in_kept = suits_tools(folder);
        self.kept = Some(folder.into());
        Ok(())
    }

    /// Copies the work to the kept folder, if the tools could not run there.
    pub fn hand_over(&self) -> Result<()> {
        let Some(kept) = self.kept.as_ref().filter(|_| !self.runs_in_kept) else { return Ok(()) };
        for entry in fs::read_dir(self.scratch())? {
            let entry = entry?;
            if entry.file_type()?.is_file() {
                let copy = kept.join(entry.file_name());
                fs::copy(entry.path(), &copy)
                    .with_context(|| format!("cannot write {}", copy.display()))?;
            }
        }
        Ok(())
    }

    pub fn is_kept(&self) -> bool {
        self.kept.is_some()
    }

    pub fn path(&self) -> &Path {
        self.kept.as_deref().filter(|_| self.runs_in_kept).unwrap_or(self.scratch())
    }

    /// For the tools' own temporary files, which a tool that is stopped leaves behind.
    pub fn scratch(&self) -> &Path {
        self.temporary.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        let path = self.path().join(name);
        fs::write(&path, content).with_context(|| format!("cannot write {}", path.display()))
    }

    pub fn is_interrupted(&self) -> bool {
        self.deferral.is_pending()
    }
}
