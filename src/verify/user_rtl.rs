//! The Verilog files that the user brings, and what their headers say.

use crate::code::Spec;
use crate::rtl;
use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

/// Longer than any command that rsgen records, and short enough to quote.
const LONGEST_COMMAND: usize = 1000;
/// A pipe or a device may never end, so no more than this is read from one.
const LONGEST_STREAM_MIB: u64 = 256;

/// A design in one file or in several.
pub struct UserRtl {
    pub(super) files: Vec<RtlFile>,
}

pub(super) struct RtlFile {
    pub name: String,
    pub content: Vec<u8>,
    /// The command in its header, if it still has one.
    command: Option<String>,
    /// The version of rsgen that its header names.
    release: Option<String>,
}

impl UserRtl {
    /// `None` if there are no `paths`.
    pub fn read(paths: &[PathBuf]) -> Result<Option<Self>> {
        let files = paths.iter().map(|path| RtlFile::read(path)).collect::<Result<Vec<_>>>()?;
        Ok((!files.is_empty()).then_some(Self { files }))
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| Path::new(&file.name))
    }

    /// What messages call the design.
    pub fn name(&self) -> String {
        self.files.iter().map(|file| file.name.as_str()).collect::<Vec<_>>().join(" with ")
    }

    /// Pairs of a file's name and the command in its header, for the files that have one.
    pub fn commands(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().filter_map(|file| Some((file.name.as_str(), file.command.as_deref()?)))
    }

    /// Whether this release wrote it from the options of `spec`, as far as its headers tell.
    pub(super) fn is_made_from(&self, spec: &Spec) -> bool {
        self.commands().next().is_some() && self.other_origin(spec).is_none()
    }

    /// Why the design may fail against `spec` though nothing is wrong with it.
    pub(super) fn other_origin(&self, spec: &Spec) -> Option<String> {
        let wanted = without_emit(&spec.command());
        if let Some((name, made)) = self.commands().find(|(_, made)| without_emit(made) != wanted) {
            return Some(format!("\n{name} was made with other options: {made}"));
        }
        self.files.iter().find_map(|RtlFile { name, release, .. }| {
            let release = release.as_ref().filter(|it| *it != env!("CARGO_PKG_VERSION"))?;
            Some(format!(
                "\n{name} was made by rsgen {release}, whose latency may differ; verify it with that release."
            ))
        })
    }
}

/// A core is the same whichever others were written with it.
fn without_emit(command: &str) -> String {
    command.split(" --").filter(|flag| !flag.starts_with("emit ")).collect::<Vec<_>>().join(" --")
}

impl RtlFile {
    fn read(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let content = read_whole(path).with_context(|| format!("cannot read --rtl {name}"))?;
        let text = String::from_utf8_lossy(&content);
        let command = rtl::recorded_command(&text).filter(|it| it.len() <= LONGEST_COMMAND);
        let release = rtl::recorded_release(&text).map(String::from);
        Ok(Self { name, command: command.map(String::from), release, content })
    }
}

fn read_whole(path: &Path) -> Result<Vec<u8>> {
    let (file, mut content) = (File::open(path)?, Vec::new());
    let limit = if file.metadata()?.is_file() { u64::MAX } else { LONGEST_STREAM_MIB << 20 };
    let length = file.take(limit).read_to_end(&mut content)?;
    ensure!(
        (length as u64) < limit,
        "it has not ended after {LONGEST_STREAM_MIB} MiB; name a plain file"
    );
    Ok(content)
}
