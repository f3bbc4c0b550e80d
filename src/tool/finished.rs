//! How a tool ended, and what to show of its output.

use std::process::ExitStatus;

/// Lines of a failed tool's output that an error shows.
const SHOWN_LINES: usize = 12;
/// Of those, the lines before the first error, where a tool's helper may have said the cause.
const LEADING_LINES: usize = 3;
const SHOWN_COLUMNS: usize = 240;

pub struct Finished {
    pub status: ExitStatus,
    /// Standard output and standard error together.
    pub log: String,
}

impl Finished {
    /// The signal that ended the tool. Shells and drivers pass on that of a child as 128 more.
    pub fn signal(&self) -> Option<i32> {
        #[cfg(unix)]
        if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&self.status) {
            return Some(signal);
        }
        self.status.code().map(|code| code - 128).filter(|signal| (1..32).contains(signal))
    }

    /// How the tool ended, to follow its name, and what it said.
    pub fn failure(&self) -> String {
        let signal = self.signal().map(|number| {
            let name = signal_hook::low_level::signal_name(number).unwrap_or("unknown");
            let hint = if name == "SIGKILL" { ", as happens when memory runs out" } else { "" };
            format!("signal {number} ({name}){hint}")
        });
        let ending = match (self.status.code(), signal) {
            (Some(code), None) => format!("exited with status {code}"),
            (Some(code), Some(signal)) => {
                format!("exited with status {code}, which stands for {signal}")
            }
            (None, signal) => format!("was killed by {}", signal.unwrap_or_default()),
        };
        [ending, self.excerpt()].join("\n").trim_end().into()
    }

    /// The lines around the first error, or else the last ones.
    pub fn excerpt(&self) -> String {
        let lines: Vec<_> = self.log.lines().filter(|line| !line.trim().is_empty()).collect();
        let start = match lines.iter().position(|line| reports_an_error(line)) {
            Some(first) => first.saturating_sub(LEADING_LINES),
            None => lines.len().saturating_sub(SHOWN_LINES),
        };
        let shown = |line: &&str| match line.char_indices().nth(SHOWN_COLUMNS) {
            Some((end, _)) => format!("  {}...", &line[..end]),
            None => format!("  {line}"),
        };
        lines[start..].iter().take(SHOWN_LINES).map(shown).collect::<Vec<_>>().join("\n")
    }
}

/// The word alone is not enough, since it also stands in `-Werror` and in the names of signals.
fn reports_an_error(line: &str) -> bool {
    let line = line.to_lowercase();
    let labels = |word: &str| word == "error:" || word.starts_with("%error");
    line.split_whitespace().any(labels) || line.ends_with("syntax error")
}
