//! Runs outside programs, and stops those that hang.

use anyhow::{Context, Result, bail};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fmt, thread};

const POLL: Duration = Duration::from_millis(50);
/// Lines of a failed tool's output that an error shows.
const SHOWN_LINES: usize = 12;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub struct Tool {
    pub name: String,
    path: PathBuf,
}

pub struct Finished {
    pub succeeded: bool,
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
        folder: &Path,
        arguments: &[&str],
        patience: Duration,
        mut watch: impl FnMut(&str) -> bool,
    ) -> Result<Finished> {
        let (pipe, writer) = std::io::pipe()?;
        let mut command = Command::new(&self.path);
        command
            .args(arguments)
            .current_dir(folder)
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
                    Some(status) => return Ok(Finished { succeeded: status.success(), log }),
                    None => thread::sleep(POLL / 10),
                },
            }
            if INTERRUPTED.load(Ordering::Relaxed) {
                bail!("interrupted; {} was stopped", self.name);
            }
            if heard.elapsed() > patience {
                bail!(Hung(self.name.clone(), patience));
            }
        }
    }

    /// Runs the tool and returns its log. If it fails, the error shows what it said.
    pub fn succeed(&self, folder: &Path, arguments: &[&str], patience: Duration) -> Result<String> {
        let finished = self.run(folder, arguments, patience, |_| true)?;
        if !finished.succeeded {
            bail!("{} failed:\n{}", self.name, finished.excerpt());
        }
        Ok(finished.log)
    }
}

impl Finished {
    /// The lines from the first error on, or else the last ones.
    pub fn excerpt(&self) -> String {
        let lines: Vec<_> = self.log.lines().collect();
        let first_error = lines.iter().position(|line| line.to_lowercase().contains("error"));
        let start = first_error.unwrap_or(lines.len().saturating_sub(SHOWN_LINES));
        lines[start..]
            .iter()
            .take(SHOWN_LINES)
            .map(|line| format!("  {line}"))
            .collect::<Vec<_>>()
            .join("\n")
    }
}

/// A child that is stopped, with all that it started, unless it has ended.
struct Running(Child);

impl Running {
    fn start(mut command: Command) -> std::io::Result<Self> {
        // In a process group of its own the child does not get the terminal's Ctrl-C, so pass that on.
        static HANDLER: Once = Once::new();
        HANDLER
            .call_once(|| drop(ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed))));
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
