//! Where results go. An existing file changes only when the whole result is there.

use super::spool::Spool;
use anyhow::{Context, Result, bail};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

pub struct Output {
    writer: BufWriter<Sink>,
    path: PathBuf,
}

enum Sink {
    /// Standard output, a device or a pipe.
    Stream(Box<dyn Write>),
    Spool(Spool),
}

impl Output {
    /// The output for a path, or standard output for `None` or `-`.
    pub fn create(path: Option<&Path>) -> Result<Self> {
        let (sink, path) = match path.filter(|path| !is_standard_output(path)) {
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

    /// Hands what has been written to whoever reads the stream.
    pub fn flush(&mut self) -> Result<()> {
        self.writer.flush().with_context(|| cannot_write(&self.path))
    }

    /// Makes the result take effect. Without this call a file is left as it was.
    pub fn finish(self) -> Result<()> {
        let sink = self.writer.into_inner().map_err(io::IntoInnerError::into_error);
        sink.and_then(Sink::finish).with_context(|| cannot_write(&self.path))
    }
}

pub fn is_standard_output(path: &Path) -> bool {
    path == "-" || path == "/dev/stdout"
}

/// Refuses an output that would replace the file `input`.
pub fn ensure_distinct(input: &Path, output: Option<&Path>) -> Result<()> {
    let replaces = |output: &&Path| {
        // Only plain files are compared, since opening a pipe would wait for its other end.
        input.is_file()
            && output.is_file()
            && same_file::is_same_file(input, output).unwrap_or(false)
    };
    match output.filter(replaces) {
        Some(output) => {
            bail!("writing {} would replace an input; name another file", output.display())
        }
        None => Ok(()),
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

impl Sink {
    fn open(path: &Path) -> Result<Self> {
        match fs::metadata(path).ok() {
            Some(target) if target.is_dir() => bail!("it is a folder; name a file in it"),
            Some(target) if !target.is_file() => {
                Ok(Self::Stream(Box::new(File::options().write(true).open(path)?)))
            }
            None if path.to_string_lossy().ends_with(std::path::is_separator) => {
                bail!("that names a folder; name a file")
            }
            _ => Spool::new(path).map(Self::Spool),
        }
    }

    fn finish(self) -> io::Result<()> {
        match self {
            Self::Stream(mut stream) => stream.flush(),
            Self::Spool(spool) => spool.deliver(),
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::Spool(spool) => &mut spool.file,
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
