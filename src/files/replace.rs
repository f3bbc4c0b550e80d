//! Several files of a folder that change together, or not at all.

use super::WorkFolder;
use anyhow::{Context, Result, ensure};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Writes `files`, pairs of name and content, into `folder`. After an error it is as it was.
pub fn replace_all(folder: &Path, files: &[(&str, &str)]) -> Result<()> {
    // Within `folder`, since only a move on one file system needs no room and cannot be cut short.
    let work = WorkFolder::within(folder)
        .with_context(|| format!("cannot write in {}", folder.display()))?;
    let mut moves = Vec::new();
    for (name, content) in files {
        let (path, new) = (folder.join(name), work.path().join(format!("new {name}")));
        prepare(&new, content, &path)
            .with_context(|| format!("cannot write {}, so nothing was changed", path.display()))?;
        if path.exists() {
            moves.push((path.clone(), work.path().join(format!("old {name}"))));
        }
        moves.push((new, path));
    }
    move_all(&moves).with_context(|| format!("cannot replace the files in {}", folder.display()))
}

/// Writes the file `new`, which is to take the place and the permissions of `old`.
fn prepare(new: &Path, content: &str, old: &Path) -> Result<()> {
    let mut file = fs::File::create_new(new)?;
    if let Ok(old) = fs::metadata(old) {
        ensure!(!old.permissions().readonly(), "it is read-only; make it writable");
        file.set_permissions(old.permissions())?;
    }
    file.write_all(content.as_bytes())?;
    // A network's file system may report a full disk no sooner than this.
    Ok(file.sync_data()?)
}

/// Makes each move in turn. If one fails, those before it are undone.
fn move_all(moves: &[(PathBuf, PathBuf)]) -> io::Result<()> {
    for (done, (from, to)) in moves.iter().enumerate() {
        if let Err(error) = fs::rename(from, to) {
            moves[..done].iter().rev().try_for_each(|(from, to)| fs::rename(to, from))?;
            return Err(error);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_move_that_fails_undoes_those_before_it() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        fs::write(path("file"), "old").unwrap();
        fs::write(path("new"), "new").unwrap();
        let moves = [("file", "old"), ("new", "file"), ("missing", "other")];
        assert!(move_all(&moves.map(|(from, to)| (path(from), path(to)))).is_err());
        assert_eq!(fs::read_to_string(path("file")).unwrap(), "old");
    }
}
