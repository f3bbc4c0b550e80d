//! A result on its way to a file. It has no name until it is whole, so a killed run leaves nothing.

use super::signals::Deferral;
use anyhow::{Result, ensure};
use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

/// Bytes that are copied between two looks for an interrupt.
const PIECE: u64 = 1 << 24;
/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub struct Spool {
    pub file: File,
    target: PathBuf,
    /// Whether a new file can take the target's place. Otherwise the target is written over.
    is_replaceable: bool,
}

impl Spool {
    /// For a plain file, a link to one, or a name that is still free.
    pub fn new(path: &Path) -> Result<Self> {
        ensure!(
            !fs::metadata(path).is_ok_and(|file| file.permissions().readonly()),
            "it is read-only; make it writable, or name another file"
        );
        let Some(target) = behind_links(path) else { return Self::in_place(path) };
        let folder = folder_of(&target);
        ensure!(folder.is_dir(), "the folder {} does not exist; create it first", folder.display());
        match tempfile::tempfile_in(folder) {
            Ok(file) => Ok(Self { file, target, is_replaceable: true }),
            // A writable file may lie in a folder that is not.
            Err(_) if target.is_file() => Self::in_place(path),
            Err(error) => Err(error.into()),
        }
    }

    fn in_place(path: &Path) -> Result<Self> {
        Ok(Self { file: tempfile::tempfile()?, target: path.into(), is_replaceable: false })
    }

    /// Gives the target its content. An interrupt leaves it whole, either old or new.
    pub fn deliver(mut self) -> io::Result<()> {
        let deferral = Deferral::start();
        self.file.rewind()?;
        if !self.is_replaceable {
            return io::copy(&mut self.file, &mut File::create(&self.target)?).map(drop);
        }
        // Unlike a temporary file's, these permissions are those of any new file.
        let mut copy = tempfile::Builder::new()
            .prefix(".rsgen")
            .make_in(folder_of(&self.target), |path| File::create_new(path))?;
        if let Ok(existing) = fs::metadata(&self.target) {
            copy.as_file().set_permissions(existing.permissions())?;
        }
        while io::copy(&mut (&self.file).take(PIECE), copy.as_file_mut())? > 0 {
            if deferral.is_pending() {
                return Err(io::ErrorKind::Interrupted.into());
            }
        }
        Ok(copy.persist(&self.target).map(drop)?)
    }
}

/// Where the links at `path` lead. `None` for a loop, and for an open file such as `/dev/fd/3`,
/// whose holder would not see a new file of that name.
fn behind_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path)).unwrap_or_default();
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return None;
        }
        let Ok(next) = fs::read_link(&path) else { return Some(path) };
        path = folder.join(next);
    }
    None
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}
