//! Where results go. An existing file changes only when the whole result is there.

use anyhow::{Context, Result, bail, ensure};
use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

pub struct Output {
    writer: BufWriter<Sink>,
    path: PathBuf,
}

enum Sink {
    /// Standard output, a device or a pipe.
    Stream(Box<dyn Write>),
    /// A file beside the target, renamed over it at the end.
    Replacement(NamedTempFile),
    /// For a symbolic link: a nameless file, copied through the link at the end.
    Spool(File),
}

impl Output {
    /// The output for a path, or standard output for `None` or `-`.
    pub fn create(path: Option<&Path>) -> Result<Self> {
        let (sink, path) = match path.filter(|path| *path != "-") {
            None => (Sink::Stream(Box::new(io::stdout())), Path::new("standard output")),
            Some(path) => (Sink::open(path).with_context(|| cannot_write(path))?, path),
        };
        Ok(Self { writer: BufWriter::with_capacity(1 << 16, sink), path: path.into() })
    }

    /// Writes one complete result.
    pub fn put(path: Option<&Path>, content: &str) -> Result<()> {
        let mut output = Self::create(path)?;
        output.write(content.as_bytes())?;
        output.finish()
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.writer.write_all(bytes).with_context(|| cannot_write(&self.path))
    }

    /// Makes the result take effect. Without this call a file is left as it was.
    pub fn finish(self) -> Result<()> {
        let sink = self.writer.into_inner().map_err(io::IntoInnerError::into_error);
        sink.and_then(|sink| sink.finish(&self.path)).with_context(|| cannot_write(&self.path))
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

impl Sink {
    fn open(path: &Path) -> Result<Self> {
        let existing = fs::metadata(path).ok();
        match &existing {
            Some(target) if target.is_dir() => bail!("it is a folder; name a file in it"),
            Some(target) if !target.is_file() => {
                return Ok(Self::Stream(Box::new(File::options().write(true).open(path)?)));
            }
            _ if path.is_symlink() => return Ok(Self::Spool(tempfile::tempfile()?)),
            Some(target) => ensure!(
                !target.permissions().readonly(),
                "it is read-only; make it writable, or name another file"
            ),
            None => {}
        }
        let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
        ensure!(folder.is_dir(), "the folder {} does not exist; create it first", folder.display());
        // Unlike a temporary file's, these permissions are those of any new file.
        let file = tempfile::Builder::new()
            .prefix(".rsgen")
            .make_in(folder, |path| File::create_new(path))?;
        if let Some(existing) = existing {
            file.as_file().set_permissions(existing.permissions())?;
        }
        Ok(Self::Replacement(file))
    }

    fn finish(mut self, path: &Path) -> io::Result<()> {
        self.flush()?;
        match self {
            Self::Stream(_) => {}
            Self::Replacement(file) => drop(file.persist(path)?),
            Self::Spool(mut file) => {
                file.rewind()?;
                io::copy(&mut file, &mut File::create(path)?)?;
            }
        }
        Ok(())
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::Replacement(file) => file.as_file_mut(),
            Self::Spool(file) => file,
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}
