//! `rsgen synth`.

use super::code_arguments::CodeArguments;
use super::{Outcome, print, print_json};
use crate::code::Core;
use crate::kit::synth::{self, Ecp5Size, Report, Request, Target};
use anyhow::{Result, ensure};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Synth {
    /// The FPGA family
    #[arg(long)]
    target: Target,
    /// The ECP5 part (default: 25k)
    #[arg(long)]
    size: Option<Ecp5Size>,
    /// Placements whose median clock rate is given; 0 measures area alone
    #[arg(long, value_name = "N", default_value_t = 3)]
    seeds: u32,
    /// Measure only this one of the emitted cores
    #[arg(long)]
    core: Option<Core>,
    /// Work in this new or empty folder, and leave the netlists and logs there
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    /// Stop a tool that prints nothing for this long (default: 3600)
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    timeout: Option<u64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeArguments,
}

pub fn run(arguments: Synth) -> Result<Outcome> {
    let Synth { target, size, seeds, core, keep, timeout, json, code } = arguments;
    ensure!(
        size.is_none() || target == Target::Ecp5,
        "--size chooses an ECP5 part; drop it, or use --target ecp5"
    );
    let spec = code.resolve()?;
    let cores = if core.is_some() { core.as_slice() } else { &spec.emit };
    ensure!(
        spec.emit.contains(&cores[0]),
        "--core names a module that is not written; add it to --emit"
    );
    let size = size.unwrap_or(Ecp5Size::Small);
    let report = synth::synthesize(
        &spec,
        &Request { target, size, seeds, cores, keep: keep.as_deref(), timeout },
    )?;
    if json { print_json(&report) } else { print(&table(&report)) }
}

fn table(report: &Report) -> String {
    let tools: Vec<_> =
        report.tools.iter().map(|(name, version)| format!("{name} {version}")).collect();
    let mut text = format!("{}; {}\n", report.part, tools.join(", "));
    for core in report.cores.values() {
        text += &format!(
            "{}: {} LUTs, {} flip-flops, {} block RAMs",
            core.module, core.luts, core.ffs, core.rams
        );
        text.extend(core.mhz.map(|mhz| format!(", {mhz:.1} MHz")));
        text.extend(core.depth.map(|depth| format!(", {depth} LUTs deep")));
        text.push('\n');
    }
    text
}
