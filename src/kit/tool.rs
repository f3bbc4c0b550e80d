//! Runs outside programs, and stops those that hang.

use crate::files::WorkFolder;
use anyhow::{Context, Result, bail, ensure};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fmt, thread};

const POLL: Duration = Duration::from_millis(50);
/// Lines of a failed tool's output that an error shows.
const SHOWN_LINES: usize = 12;
/// Of those, the lines before the first error, where a tool's helper may have said the cause.
const LEADING_LINES: usize = 3;
const SHOWN_COLUMNS: usize = 240;

pub struct Tool {
    pub name: String,
    path: PathBuf,
}

pub struct Finished {
    pub status: ExitStatus,
    /// Standard output and standard error together.
    pub log: String,
}

/// The error for a tool that fell silent for too long.
#[derive(Debug)]
pub struct Hung(String, Duration);

impl fmt::Display for Hung {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (name, seconds) = (&self.0, self.1.as_secs());
        write!(
            f,
            "{name} hung: it printed nothing for {seconds} s and was stopped; if it is only slow, raise --timeout"
        )
    }
}

impl std::error::Error for Hung {}

impl Tool {
    /// The first of `names` on PATH. `install` is the command that provides it.
    pub fn find(names: &[&str], install: &str) -> Result<Self> {
        let found = names.iter().find_map(|&name| Some((name, which::which(name).ok()?)));
        let (name, path) = found.with_context(|| {
            format!("{} is not on PATH; install it with `{install}`", names.join(" or "))
        })?;
        Ok(Self::at(name, std::path::absolute(path)?))
    }

    pub fn at(name: &str, path: PathBuf) -> Self {
        Self { name: name.into(), path }
    }

    /// Runs the tool in `folder`. `watch` sees each line, and says whether it belongs in the log.
    pub fn run(
        &self,
        folder: &WorkFolder,
        arguments: &[&str],
        patience: Duration,
        mut watch: impl FnMut(&str) -> bool,
    ) -> Result<Finished> {
        let (pipe, writer) = std::io::pipe()?;
        let mut command = Command::new(&self.path);
        command
            .args(arguments)
            .current_dir(folder.path())
            .env("TMPDIR", folder.scratch())
            .stdin(Stdio::null())
            .stdout(writer.try_clone()?)
            .stderr(writer);
        // A parent make's job server would reach the make within Verilator.
        command.env_remove("MAKEFLAGS");
        let mut running = Running::start(command)
            .with_context(|| format!("cannot start {}", self.path.display()))?;
        let (sender, lines) = mpsc::sync_channel(256);
        thread::spawn(move || {
            BufReader::new(pipe)
                .split(b'\n')
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });

        let (mut log, mut heard) = (String::new(), Instant::now());
        loop {
            match lines.recv_timeout(POLL) {
                Ok(line) => {
                    let line = String::from_utf8_lossy(&line);
                    if watch(&line) {
                        log.extend([&line, "\n"]);
                    }
                    heard = Instant::now();
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => match running.0.try_wait()? {
                    Some(status) => return Ok(Finished { status, log }),
                    None => thread::sleep(POLL / 10),
                },
            }
            if folder.is_interrupted() {
                bail!("interrupted; {} was stopped", self.name);
            }
            if heard.elapsed() > patience {
                bail!(Hung(self.name.clone(), patience));
            }
        }
    }

    /// The version that the tool prints for `flag`. One below `least` is refused.
    pub fn version(
        &self,
        folder: &WorkFolder,
        flag: &str,
        least: Least,
        patience: Duration,
    ) -> Result<String> {
        let finished = self.run(folder, &[flag], patience, |_| true)?;
        ensure!(finished.status.success(), "{} {}", self.name, finished.failure());
        let version = version_in(&finished.log);
        // A build that states no version may well be new enough.
        let Least { version: least, cure } = least;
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
pub struct Least {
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

/// A child that is stopped, with all that it started, unless it has ended.
struct Running(Child);

impl Running {
    fn start(mut command: Command) -> std::io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command.spawn().map(Self)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Ok(None) = self.0.try_wait() {
            #[cfg(unix)]
            let _ = rustix::process::kill_process_group(
                rustix::process::Pid::from_child(&self.0),
                rustix::process::Signal::KILL,
            );
            let _ = self.0.kill();
            let _ = self.0.wait();
        }
    }
}
