//! Compiles a bench with its sources, and simulates it.

use super::{Answer, GENERATED, Request, UserRtl};
use crate::code::Spec;
use crate::files::WorkFolder;
use crate::testbench::recording::{GIVEN, SAMPLE};
use crate::testbench::{Bench, Simulator, WATCH_FIFOS};
use crate::tool::{Finished, Tool};
use anyhow::{Result, bail, ensure};
use indicatif::ProgressBar;
use std::collections::HashMap;
use std::time::Duration;

/// Seconds of silence after which a tool has hung. A running bench reports every few clocks.
const COMPILE_TIMEOUT: u64 = 1800;
const SIMULATION_TIMEOUT: u64 = 60;

/// A file of Verilog under test.
pub struct Source {
    /// Its name in the work folder.
    pub copy: String,
    /// Its name in messages.
    pub name: String,
}

pub struct Run<'a> {
    pub spec: &'a Spec,
    pub request: &'a Request<'a>,
    pub simulator: Simulator,
    pub bench: &'a Bench<'a>,
    pub sources: Vec<Source>,
    pub folder: &'a WorkFolder,
    pub bar: ProgressBar,
}

impl Run<'_> {
    fn timeout(&self, usual: u64) -> Duration {
        Duration::from_secs(self.request.timeout.unwrap_or(usual))
    }

    /// Returns whether the simulation watches the FIFOs.
    pub fn compile(&self, compiler: &Tool) -> Result<bool> {
        self.bar.set_message(format!("compiling with {}", compiler.name));
        let timeout = self.timeout(COMPILE_TIMEOUT);
        compiler.version(self.folder, "-V", self.simulator.least(), timeout)?;
        let (options, file) = (self.simulator.build_options().join(" "), self.bench.file_name());
        let files: Vec<_> =
            [&file].into_iter().chain(self.sources.iter().map(|it| &it.copy)).collect();
        let quiet = self.simulator.quiet_options().iter().copied();
        let watch = format!("-D{WATCH_FIFOS}");
        let arguments: Vec<_> = [watch.as_str()]
            .into_iter()
            .chain(quiet)
            .chain(options.split(' '))
            .chain([self.bench.top.as_str()])
            .chain(files.iter().map(|file| file.as_str()))
            .collect();
        let build = |watches: bool| {
            compiler.run(self.folder, &arguments[usize::from(!watches)..], timeout, |_| true)
        };
        // The FIFOs of another release, or of other options, may have the same names and other depths.
        let is_ours = |rtl: &UserRtl| rtl.is_made_from(self.spec);
        let mut watches = self.bench.fifos() > 0 && self.request.rtl.is_none_or(is_ours);
        let mut built = build(watches)?;
        // Only the compiler can tell whether a user's file still has the FIFOs where they were.
        if watches && self.request.rtl.is_some() && !built.status.success() {
            (watches, built) = (false, build(false)?);
        }
        let has_other_ports = built.log.lines().any(|line| self.simulator.faults_a_port(line));
        if built.status.success() && !has_other_ports {
            return Ok(watches);
        }
        // What Verilator says after make has failed only repeats its own command.
        if let Some(end) = built.log.find("%Error: make") {
            built.log.truncate(end);
            bail!(
                "Verilator read the Verilog, but the C++ compiler could not build the simulation; mend the compiler, or use --sim icarus\n{}",
                built.excerpt()
            );
        }
        let name = self.request.rtl.map_or(GENERATED.into(), UserRtl::name);
        let rename = |text: String, source: &Source| text.replace(&source.copy, &source.name);
        let failure =
            self.sources.iter().fold(format!("{} {}", compiler.name, built.failure()), rename);
        // A tool that names no line of the sources has a trouble of its own.
        let names_a_line = files.iter().any(|it| built.log.contains(&format!("{it}:")));
        ensure!(built.signal().is_none() && names_a_line, failure);
        let fault = match has_other_ports {
            true => "has other ports than these options give",
            false => "does not compile",
        };
        bail!(
            "{name} {fault}; it must hold {}, as `{}` writes them\n{failure}",
            self.bench.modules().join(" and "),
            self.spec.command()
        )
    }

    /// Returns the first run that fails, or else the last, which is the full one.
    pub fn simulate(&self, answer: &mut Answer) -> Result<Finished> {
        self.bar.set_message("simulating");
        let (program, runs) = self.simulator.program(self.folder.path())?;
        let mut run = |options: &str| {
            let arguments: Vec<_> = options.split(' ').chain(["+progress"]).collect();
            let timeout = self.timeout(SIMULATION_TIMEOUT);
            let mut is_no_progress = progress_watcher(&self.bar);
            program.run(self.folder, &arguments, timeout, |line| {
                let [beat, sample] = [GIVEN, SAMPLE].map(|start| line.strip_prefix(start));
                answer.beats.extend(beat.map(String::from));
                answer.samples.extend(sample.map(String::from));
                beat.or(sample).is_none() && is_no_progress(line)
            })
        };
        let mut finished = run(runs[0])?;
        for options in &runs[1..] {
            if finished.status.success() {
                finished = run(options)?;
            }
        }
        Ok(finished)
    }
}

/// Moves the bar by the benches' progress lines, and keeps those out of the log.
fn progress_watcher(bar: &ProgressBar) -> impl FnMut(&str) -> bool {
    let mut done = HashMap::new();
    move |line| {
        let Some((module, beats)) =
            line.strip_prefix("progress ").and_then(|rest| rest.split_once(' '))
        else {
            return true;
        };
        done.insert(module.to_string(), beats.parse::<u64>().unwrap_or(0));
        bar.set_position(done.values().sum());
        false
    }
}
