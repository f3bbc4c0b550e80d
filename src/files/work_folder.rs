//! A temporary folder to work in, and its removal when the user interrupts the work.

use anyhow::{Context, Result, ensure};
use signal_hook::{consts, flag, low_level};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use tempfile::TempDir;

/// While one exists, a signal that would end the program only sets [`Self::is_interrupted`]. It
/// takes effect when the folder is dropped, so that a shell still sees the program die of it.
pub struct WorkFolder {
    kept: Option<PathBuf>,
    /// Whether the tools can run in the kept folder itself.
    runs_in_kept: bool,
    temporary: TempDir,
    /// Last, since fields are dropped in order.
    _deferral: Deferral,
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
        Ok(Self { kept: None, runs_in_kept: false, temporary, _deferral: deferral })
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
        SIGNALS.caught.load(Ordering::SeqCst) != 0
    }
}

#[derive(Default)]
struct Signals {
    caught: Arc<AtomicUsize>,
    immediate: Arc<AtomicBool>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals = Signals::default();
    #[cfg(unix)]
    let ending =
        [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT, consts::SIGXFSZ];
    #[cfg(not(unix))]
    let ending = [consts::SIGINT, consts::SIGTERM];
    for signal in ending.into_iter().filter(|&signal| !is_ignored(signal)) {
        // Without a handler the signal still ends the program, only less tidily.
        let _ = flag::register_conditional_default(signal, Arc::clone(&signals.immediate));
        let _ = flag::register_usize(signal, Arc::clone(&signals.caught), signal as usize);
    }
    signals
});

/// Whether the parent had `signal` ignored, as `nohup` does. Only Linux tells.
fn is_ignored(signal: i32) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

struct Deferral;

impl Deferral {
    fn start() -> Self {
        SIGNALS.immediate.store(false, Ordering::SeqCst);
        Self
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        SIGNALS.immediate.store(true, Ordering::SeqCst);
        let signal = SIGNALS.caught.load(Ordering::SeqCst);
        if signal != 0 {
            let _ = low_level::emulate_default_handler(signal as i32);
        }
    }
}
