//! Runs the testbench in a real simulator.

use super::bench::Bench;
use super::tool::Hung;
use super::{Effort, Simulator, coverage};
use crate::code::Spec;
use crate::files::{progress_bar, work_folder};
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

pub struct Request<'a> {
    /// `None` takes Icarus if it is installed, else Verilator.
    pub simulator: Option<Simulator>,
    pub effort: Effort,
    pub rtl: Option<&'a Path>,
    pub timeout: Option<u64>,
}

pub enum Conclusion {
    /// With what was covered.
    Passed(String),
    /// With the reason.
    Failed(String),
}

pub fn verify(spec: &Spec, request: &Request) -> Result<Conclusion> {
    let plan = Plan::new(spec);
    let rtl = match request.rtl {
        Some(path) => {
            fs::read(path).with_context(|| format!("cannot read --rtl {}", path.display()))?
        }
        None => rtl::render(spec, &plan).into_bytes(),
    };
    let found = |simulator: Simulator| simulator.compiler().map(|tool| (simulator, tool));
    let (simulator, compiler) = match request.simulator {
        Some(simulator) => found(simulator),
        None => found(Simulator::Icarus)
            .or_else(|missing| found(Simulator::Verilator).map_err(|_| missing)),
    }?;
    let bench = Bench::new(spec, &plan, request.effort)?;
    let folder = work_folder()?;
    fs::write(folder.path().join(RTL_FILE), &rtl)?;
    for (name, content) in bench.files() {
        fs::write(folder.path().join(name), content)?;
    }

    let bar = progress_bar(bench.streams.iter().map(|stream| stream.beats() as u64).sum());
    bar.set_message(format!("compiling with {}", compiler.name));
    let patience = |usual| Duration::from_secs(request.timeout.unwrap_or(usual));
    let (options, bench_file) = (simulator.build_options().join(" "), bench.file_name());
    let arguments: Vec<_> = options.split(' ').chain([&bench.top, &bench_file, RTL_FILE]).collect();
    let built = compiler.run(folder.path(), &arguments, patience(COMPILE_PATIENCE), |_| true)?;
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
    let (program, options) = simulator.program(folder.path())?;
    let arguments: Vec<_> = options.split(' ').chain(["+progress"]).collect();
    let finished = match program.run(
        folder.path(),
        &arguments,
        patience(SIMULATION_PATIENCE),
        progress_watcher(&bar),
    ) {
        Err(error) if error.is::<Hung>() => return Ok(Conclusion::Failed(error.to_string())),
        other => other?,
    };
    if let Some(reason) = finished.log.lines().find_map(|line| line.strip_prefix("FAIL ")) {
        let ports = reason.split_once("other ports: ").map(|(_, difference)| difference);
        ensure!(
            ports.is_none(),
            "the RTL has other ports than these options give: {}; use the options in its header",
            ports.unwrap_or_default()
        );
        let note = rtl::recorded_command(&String::from_utf8_lossy(&rtl))
            .filter(|made| *made != spec.command())
            .map(|made| format!("\nThe file was made with other options: {made}"));
        return Ok(Conclusion::Failed(reason.to_string() + &note.unwrap_or_default()));
    }
    let passed = finished.succeeded && finished.log.lines().any(|line| line == "PASS");
    Ok(match coverage::report(spec, &bench, &finished.log).filter(|_| passed) {
        Some(report) => Conclusion::Passed(format!(
            "{report}PASS: {} matches the model in {}, seed {}\n",
            spec.title(),
            compiler.name,
            request.effort.seed
        )),
        None => Conclusion::Failed(format!(
            "the simulation ended before it had checked everything\n{}",
            finished.excerpt()
        )),
    })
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
