//! A generated file that the user brings, and what its header says.

use crate::code::Spec;
use crate::rtl;
use anyhow::{Context, Result};
use std::fs;
use std::path::Path;

/// Longer than any command that rsgen records, and short enough to quote.
const LONGEST_COMMAND: usize = 1000;

/// A Verilog file of the user's.
pub struct RtlFile {
    pub name: String,
    /// The command in its header, if it still has one.
    pub command: Option<String>,
    /// The version of rsgen that its header names.
    release: Option<String>,
    pub(super) content: Vec<u8>,
}

impl RtlFile {
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let content = fs::read(path).with_context(|| format!("cannot read --rtl {name}"))?;
        let text = String::from_utf8_lossy(&content);
        let command = rtl::recorded_command(&text).filter(|it| it.len() <= LONGEST_COMMAND);
        let release = rtl::recorded_release(&text).map(String::from);
        Ok(Self { name, command: command.map(String::from), release, content })
    }

    /// Why the file may fail against `spec` though nothing is wrong with it.
    pub(super) fn other_origin(&self, spec: &Spec) -> Option<String> {
        if let Some(made) = self.command.as_ref().filter(|made| **made != spec.command()) {
            return Some(format!("\nThe file was made with other options: {made}"));
        }
        let release = self.release.as_ref().filter(|it| *it != env!("CARGO_PKG_VERSION"))?;
        Some(format!(
            "\nThe file was made by rsgen {release}, whose latency may differ; verify it with that release."
        ))
    }
}
