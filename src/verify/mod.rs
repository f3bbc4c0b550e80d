//! Runs the testbench in a real simulator.

mod user_rtl;
mod waves;

pub use user_rtl::UserRtl;
pub use waves::value_change_dump;

use crate::code::Spec;
use crate::files::{WorkFolder, progress_bar, work_folder};
use crate::rtl::parts::text::counted;
use crate::rtl::{self, Plan};
use crate::testbench::recording::{GIVEN, Recording, SAMPLE};
use crate::testbench::{Bench, Effort, Simulator, Timing, WATCH_FIFOS};
use crate::tool::{Finished, Hung, Tool};
use anyhow::{Result, bail, ensure};
use indicatif::ProgressBar;
use std::collections::HashMap;
use std::time::Duration;

/// Seconds of silence after which a tool has hung. A running bench reports every few clocks.
const COMPILE_TIMEOUT: u64 = 1800;
const SIMULATION_TIMEOUT: u64 = 60;
/// The clocks for a block beyond which Verilator is done sooner.
const LONGEST_ICARUS_PERIOD: usize = 5000;
const GENERATED: &str = "the generated file";

pub struct Request<'a> {
    /// `None` takes the one that suits the cores, or the other if only that is installed.
    pub simulator: Option<Simulator>,
    pub effort: Effort,
    pub rtl: Option<&'a UserRtl>,
    pub timeout: Option<u64>,
    /// The user's own blocks, in place of the usual scenarios.
    pub recording: Option<&'a Recording>,
}

/// What the bench has told of a recording.
#[derive(Default)]
pub struct Answer {
    pub beats: Vec<String>,
    pub samples: Vec<String>,
}

pub enum Conclusion {
    /// With what was covered.
    Passed(String),
    /// With the reason.
    Failed(String),
}

/// A recording's `answer` is filled as far as the simulation gets.
pub fn verify(
    spec: &Spec,
    plan: &Plan,
    request: &Request,
    answer: &mut Answer,
) -> Result<Conclusion> {
    let found = |simulator: Simulator| simulator.compiler().map(|tool| (simulator, tool));
    let (simulator, compiler) = match request.simulator {
        Some(simulator) => found(simulator),
        None => {
            let [first, second] = preferred_simulators(spec, plan);
            found(first).or_else(|missing| found(second).map_err(|_| missing))
        }
    }?;
    let bench = match request.recording {
        Some(recording) => Bench::recorded(spec, plan, request.effort.seed, recording),
        None => Bench::new(spec, plan, request.effort),
    }?;
    let folder = work_folder()?;
    let sources = write_rtl(&folder, spec, plan, request.rtl)?;
    bench.files().iter().try_for_each(|(name, content)| folder.write(name, content))?;

    let bar = progress_bar(bench.cores.iter().map(|core| core.steps as u64).sum());
    let run = Run { spec, request, simulator, bench: &bench, sources, folder: &folder, bar };
    let watch = match (bench.fifos(), run.compile(&compiler)?) {
        (0, _) => String::new(),
        (fifos, true) => format!("{} watched: no overflow, no underflow\n", counted(fifos, "FIFO")),
        (_, false) => {
            "FIFOs not watched: the file is not laid out as this rsgen writes it\n".into()
        }
    };
    let finished = match run.simulate(answer) {
        Err(error) if error.is::<Hung>() => return Ok(Conclusion::Failed(error.to_string())),
        other => other?,
    };
    if let Some(reason) = reason_for_failure(&finished) {
        if let Some((_, difference)) = reason.split_once("other ports: ") {
            bail!(
                "the RTL has other ports than these options give: {difference}; give no options, and those in its header are used"
            );
        }
        let note = request.rtl.and_then(|rtl| rtl.other_origin(spec));
        return Ok(Conclusion::Failed(reason.to_string() + &note.unwrap_or_default()));
    }
    let passed = finished.status.success() && finished.log.lines().any(|line| line == "PASS");
    Ok(match bench.coverage(&finished.log).filter(|_| passed) {
        Some(_) if request.recording.is_some() => Conclusion::Passed(format!(
            "PASS: {} matches the model in {}\n",
            spec.title(),
            compiler.name
        )),
        Some(report) => Conclusion::Passed(format!(
            "{report}{watch}PASS: {} matches the model in {}, seed {}\n",
            spec.title(),
            compiler.name,
            request.effort.seed
        )),
        None => Conclusion::Failed(format!(
            "the simulation ended before it had checked everything: it {}",
            finished.failure()
        )),
    })
}

/// A file of Verilog under test.
struct Source {
    /// Its name in the work folder.
    copy: String,
    /// Its name in messages.
    name: String,
}

fn write_rtl(
    folder: &WorkFolder,
    spec: &Spec,
    plan: &Plan,
    rtl: Option<&UserRtl>,
) -> Result<Vec<Source>> {
    let write = |number: usize, name: &str, content: &[u8]| {
        let copy = format!("under_test_{number}.v");
        folder.write(&copy, content).map(|()| Source { copy, name: name.into() })
    };
    match rtl {
        Some(rtl) => (1..)
            .zip(&rtl.files)
            .map(|(number, file)| write(number, &file.name, &file.content))
            .collect(),
        None => Ok(vec![write(1, GENERATED, rtl::render(spec, plan)?.as_bytes())?]),
    }
}

/// Icarus sees X and compiles at once, but takes minutes over a decoder that takes its time.
fn preferred_simulators(spec: &Spec, plan: &Plan) -> [Simulator; 2] {
    let is_slow = |core| Timing::new(spec, plan, core).is_slower_than(LONGEST_ICARUS_PERIOD);
    match spec.codecs().any(is_slow) {
        true => [Simulator::Verilator, Simulator::Icarus],
        false => [Simulator::Icarus, Simulator::Verilator],
    }
}

fn reason_for_failure(finished: &Finished) -> Option<&str> {
    finished.log.lines().find_map(|line| line.strip_prefix("FAIL "))
}

struct Run<'a> {
    spec: &'a Spec,
    request: &'a Request<'a>,
    simulator: Simulator,
    bench: &'a Bench<'a>,
    sources: Vec<Source>,
    folder: &'a WorkFolder,
    bar: ProgressBar,
}

impl Run<'_> {
    fn timeout(&self, usual: u64) -> Duration {
        Duration::from_secs(self.request.timeout.unwrap_or(usual))
    }

    /// Returns whether the simulation watches the FIFOs.
    fn compile(&self, compiler: &Tool) -> Result<bool> {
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
    fn simulate(&self, answer: &mut Answer) -> Result<Finished> {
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
