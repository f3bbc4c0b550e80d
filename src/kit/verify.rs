//! Runs the testbench in a real simulator.

use super::Effort;
use super::bench::{Bench, StreamBench};
use super::tool::{self, Hung, Tool};
use crate::code::Spec;
use crate::rtl::parts::text::counted;
use crate::rtl::{self, Plan};
use anyhow::{Context, Result, bail, ensure};
use indicatif::ProgressBar;
use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::time::Duration;

/// Seconds of silence after which a tool has hung. A running bench reports every few clocks.
const COMPILE_PATIENCE: u64 = 1800;
const SIMULATION_PATIENCE: u64 = 60;
const RTL_FILE: &str = "under_test.v";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Simulator {
    Icarus,
    Verilator,
}

pub struct Request<'a> {
    /// `None` takes Icarus if it is installed, else Verilator.
    pub simulator: Option<Simulator>,
    pub effort: Effort,
    pub rtl: Option<&'a Path>,
    pub timeout: Option<u64>,
}

pub enum Verdict {
    /// With what was covered.
    Passed(String),
    /// With the reason.
    Failed(String),
}

pub fn verify(spec: &Spec, request: &Request) -> Result<Verdict> {
    let rtl = match request.rtl {
        Some(path) => {
            fs::read(path).with_context(|| format!("cannot read --rtl {}", path.display()))?
        }
        None => rtl::verilog(spec).into_bytes(),
    };
    let (simulator, compiler) = match request.simulator {
        Some(simulator) => simulator.compiler(),
        None => Simulator::Icarus
            .compiler()
            .or_else(|missing| Simulator::Verilator.compiler().map_err(|_| missing)),
    }?;
    let bench = Bench::new(spec, &Plan::new(spec), request.effort)?;
    let folder = tool::work_folder()?;
    fs::write(folder.path().join(RTL_FILE), rtl)?;
    for (name, content) in bench.files() {
        fs::write(folder.path().join(name), content)?;
    }

    let bar = tool::progress_bar(bench.streams.iter().map(|stream| stream.beats() as u64).sum());
    bar.set_message(format!("compiling with {}", compiler.name));
    let patience = |usual| Duration::from_secs(request.timeout.unwrap_or(usual));
    let built = compiler.run(
        folder.path(),
        &simulator.compile_arguments(&bench.top, &bench.file_name()),
        patience(COMPILE_PATIENCE),
        |_| true,
    )?;
    if !built.succeeded || built.log.contains("dangling input port") {
        let name =
            request.rtl.map_or("the generated file".into(), |path| path.display().to_string());
        let wrong_ports = ["not a port", "dangling", "PINMISSING", "PINNOTFOUND"]
            .iter()
            .any(|sign| built.log.contains(sign));
        let fault = if wrong_ports {
            "has other ports than these options give"
        } else {
            "does not compile"
        };
        bail!(
            "{name} {fault}; it must hold {}, as `{}` writes them\n{}",
            bench.modules().join(" and "),
            spec.command(),
            built.excerpt().replace(RTL_FILE, &name)
        );
    }

    bar.set_message("simulating");
    let (program, arguments) = simulator.program(folder.path())?;
    let finished = match program.run(
        folder.path(),
        arguments,
        patience(SIMULATION_PATIENCE),
        progress_watcher(&bar),
    ) {
        Err(error) if error.is::<Hung>() => return Ok(Verdict::Failed(error.to_string())),
        other => other?,
    };
    if let Some(reason) = finished.log.lines().find_map(|line| line.strip_prefix("FAIL ")) {
        let ports = reason.split_once("other ports: ").map(|(_, difference)| difference);
        ensure!(
            ports.is_none(),
            "the RTL has other ports than these options give: {}; use the options in its header",
            ports.unwrap_or_default()
        );
        return Ok(Verdict::Failed(reason.into()));
    }
    let passed = finished.succeeded && finished.log.lines().any(|line| line == "PASS");
    Ok(match report(spec, &bench, &finished.log).filter(|_| passed) {
        Some(report) => Verdict::Passed(format!(
            "{report}PASS: {} matches the model in {}, seed {}\n",
            spec.title(),
            compiler.name,
            request.effort.seed
        )),
        None => Verdict::Failed(format!(
            "the simulation ended before it had checked everything\n{}",
            finished.excerpt()
        )),
    })
}

impl Simulator {
    fn compiler(self) -> Result<(Self, Tool)> {
        let tool = match self {
            Self::Icarus => Tool::find(&["iverilog"], "sudo apt-get install iverilog")?,
            Self::Verilator => {
                let install = "sudo apt-get install verilator make g++";
                let verilator = Tool::find(&["verilator"], install)?;
                Tool::find(&["make"], install)?;
                Tool::find(&["g++", "c++"], install)?;
                verilator
            }
        };
        Ok((self, tool))
    }

    fn compile_arguments<'a>(self, top: &'a str, bench: &'a str) -> Vec<&'a str> {
        let options = match self {
            Self::Icarus => "-g2005 -Wportbind -o simulation -s",
            // Registers start at random, as they may in silicon; the C++ is run once, so hardly optimised.
            Self::Verilator => {
                "--binary -j 0 -Wno-fatal -Wno-lint -Wno-style -Wwarn-PINMISSING -Werror-PINMISSING --x-assign unique \
                 --x-initial unique -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0 -o simulation --top-module"
            }
        };
        options.split(' ').chain([top, bench, RTL_FILE]).collect()
    }

    fn program(self, folder: &Path) -> Result<(Tool, &'static [&'static str])> {
        Ok(match self {
            Self::Icarus => (
                Tool::find(&["vvp"], "sudo apt-get install iverilog")?,
                &["-n", "simulation", "+progress"],
            ),
            Self::Verilator => (
                Tool::at("the Verilator simulation", folder.join("obj_dir/simulation")),
                &["+verilator+rand+reset+2", "+verilator+seed+1", "+progress"],
            ),
        })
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

/// What was covered, or `None` unless every bench says that it checked something.
fn report(spec: &Spec, bench: &Bench, log: &str) -> Option<String> {
    let checked = |module: &str| {
        let count =
            log.lines().find_map(|line| line.strip_prefix(&format!("checked {module} ")))?;
        count.parse::<usize>().ok().filter(|&count| count > 0)
    };
    let mut report = String::new();
    for stream in &bench.streams {
        report += &stream_report(spec, stream, checked(&stream.ports.module)?);
    }
    if let Some(lfsr) = &bench.lfsr {
        report +=
            &format!("{}: {} clocks, over a whole period\n", lfsr.module, checked(&lfsr.module)?);
    }
    Some(report)
}

fn stream_report(spec: &Spec, stream: &StreamBench, beats: usize) -> String {
    let (whole, reset): (Vec<_>, Vec<_>) =
        stream.plays.iter().partition(|play| play.scenario.reset_at == 0);
    let vectors: Vec<_> = whole.iter().flat_map(|play| &play.vectors).collect();
    let count = |wanted: &dyn Fn(&super::vectors::Vector) -> bool| {
        vectors.iter().filter(|vector| wanted(vector)).count()
    };
    let mut lines =
        vec![format!("{}: {} blocks, {beats} beats", stream.ports.module, vectors.len())];
    if stream.decodes {
        let (failed, corrected) =
            (count(&|v| !v.failed.is_empty()), count(&|v| v.failed.is_empty() && v.corrected > 0));
        lines.push(format!(
            "{} clean, {corrected} corrected, {failed} failed",
            vectors.len() - corrected - failed
        ));
        lines.extend(
            spec.erasures.then(|| format!("{} with erasures", count(&|v| !v.erased.is_empty()))),
        );
    }
    let mut names: Vec<_> = whole.iter().map(|play| play.scenario.name.as_str()).collect();
    names.dedup();
    lines.extend([
        format!(
            "{} with an early tlast; {} in mid-block",
            count(&|v| v.early),
            counted(reset.len(), "reset")
        ),
        format!(
            "latency {}; a block every {}",
            stream.latency,
            counted(spec.clocks_per_block(), "clock")
        ),
    ]);
    lines.extend(names.chunks(4).map(|names| names.join("; ")));
    lines.join("\n  ") + "\n"
}
