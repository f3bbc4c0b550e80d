//! Runs outside programs, and stops those that hang.

mod finished;
mod version;

pub use finished::Finished;
pub use version::MinimumVersion;

use crate::files::WorkFolder;
use anyhow::{Context, Result, bail};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fmt, thread};

const POLL: Duration = Duration::from_millis(50);

pub struct Tool {
    pub name: String,
    path: PathBuf,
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
    /// The first of `names` on PATH. `cure` says how to get it.
    pub fn find(names: &[&str], cure: &str) -> Result<Self> {
        let found = names.iter().find_map(|&name| Some((name, which::which(name).ok()?)));
        let (name, path) =
            found.with_context(|| format!("{} is not on PATH; {cure}", names.join(" or ")))?;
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
        timeout: Duration,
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
                    // A tool on Windows ends its lines with a carriage return too.
                    let line = String::from_utf8_lossy(line.strip_suffix(b"\r").unwrap_or(&line));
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
            if heard.elapsed() > timeout {
                bail!(Hung(self.name.clone(), timeout));
            }
        }
    }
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
