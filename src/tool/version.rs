//! A tool's version, and the refusal of one that is too old.

use super::Tool;
use crate::files::WorkFolder;
use anyhow::{Result, ensure};
use std::time::Duration;

impl Tool {
    /// The version that the tool prints for `flag`. One below `least` is refused.
    pub fn version(
        &self,
        folder: &WorkFolder,
        flag: &str,
        least: MinimumVersion,
        timeout: Duration,
    ) -> Result<String> {
        let finished = self.run(folder, &[flag], timeout, |_| true)?;
        ensure!(finished.status.success(), "{} {}", self.name, finished.failure());
        let version = version_in(&finished.log);
        // A build that states no version may well be new enough.
        let MinimumVersion { version: least, cure } = least;
        if let Some(version) = version {
            ensure!(
                numbers(version) >= numbers(least),
                "{} is version {version}, but {least} or later is needed; {cure}",
                self.name
            );
        }
        Ok(version.unwrap_or("unknown").into())
    }
}

/// The oldest version of a tool that serves, and how to get a newer one.
#[derive(Clone, Copy)]
pub struct MinimumVersion {
    pub version: &'static str,
    pub cure: &'static str,
}

/// The first word such as `0.23+5` or `nextpnr-0.11.1`, without the name.
fn version_in(log: &str) -> Option<&str> {
    let words = log.split([' ', '(', ')', '\n']);
    let words = words.map(|word| word.trim_start_matches(|c: char| c.is_alphabetic() || c == '-'));
    words.into_iter().find(|word| numbers(word).len() > 1)
}

fn numbers(version: &str) -> Vec<u32> {
    let dotted = version.split(|c: char| !c.is_ascii_digit() && c != '.').next().unwrap_or("");
    dotted.split('.').map_while(|number| number.parse().ok()).collect()
}
