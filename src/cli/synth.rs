//! `rsgen synth`.

use super::code_arguments::CodeArguments;
use super::{Outcome, print, print_json, remark};
use crate::code::{Core, Spec};
use crate::rtl::ports::Ports;
use crate::synth::{
    self, Ecp5Size, Figures, Library, Report, Request, SlowestPath, Target, Technology,
};
use anyhow::{Context, Result, bail, ensure};
use glob::Pattern;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Synth {
    /// The FPGA family
    #[arg(long, required_unless_present = "liberty")]
    target: Option<Target>,
    /// Map to the standard cells of this Liberty file, in place of an FPGA; repeat it for a library in several files
    #[arg(long, value_name = "FILE", conflicts_with_all = ["target", "size", "seeds"])]
    liberty: Vec<PathBuf>,
    /// Leave out the cells whose names match, such as 'CLK*'; may be repeated
    #[arg(long, value_name = "PATTERN", conflicts_with = "target")]
    dont_use: Vec<Pattern>,
    /// The ECP5 part (default: 25k)
    #[arg(long)]
    size: Option<Ecp5Size>,
    /// Placements whose median clock rate is given; 0 measures area alone
    #[arg(long, value_name = "N", default_value_t = 3)]
    seeds: u32,
    /// Measure only this one of the emitted cores
    #[arg(long)]
    core: Option<Core>,
    /// Connect only these outputs, so that the logic behind the others is not counted
    #[arg(long, value_name = "PORTS", value_delimiter = ',')]
    outputs: Vec<String>,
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
    let Synth { target, liberty, dont_use, size, seeds, core, outputs, keep, timeout, json, code } =
        arguments;
    ensure!(
        size.is_none() || target == Some(Target::Ecp5),
        "--size chooses an ECP5 part; drop it, or use --target ecp5"
    );
    let spec = code.resolve()?;
    let cores = if core.is_some() { core.as_slice() } else { &spec.emit };
    ensure!(
        spec.emit.contains(&cores[0]),
        "--core names a module that is not written; add it to --emit"
    );
    cores.iter().try_for_each(|&core| check_outputs(&spec, core, &outputs))?;
    let size = size.unwrap_or(Ecp5Size::Small);
    let fpga = target.map(|target| Technology::Fpga { target, size, seeds });
    let library = (!liberty.is_empty()).then(|| Library::read(&liberty, &dont_use)).transpose()?;
    let technology = fpga.or(library.as_ref().map(Technology::Cells));
    let technology = technology.context("give --target or --liberty")?;
    let request = Request { technology, cores, outputs: &outputs, keep: keep.as_deref(), timeout };
    let report = synth::synthesize(&spec, &request)?;
    if let Some(advice) = tuning_advice(&spec, target).filter(|_| cores != [Core::Lfsr]) {
        remark(format_args!("note: {advice}"));
    }
    if json { print_json(&report) } else { print(&table(&report)) }
}

/// What to do about `--lut-inputs`, if it does not suit the target. `None` is standard cells.
fn tuning_advice(spec: &Spec, target: Option<Target>) -> Option<String> {
    let suited = target.and_then(Target::lut_inputs);
    match (spec.lut_inputs, suited) {
        (None, Some(suited)) => Some(format!(
            "these cores are written for any target; --lut-inputs {suited} tunes them for this family, and may make them smaller"
        )),
        (Some(given), Some(suited)) if given != suited => Some(format!(
            "these cores are tuned for LUTs of {given} inputs, but this family's have {suited}; use --lut-inputs {suited}"
        )),
        (Some(_), None) if target.is_some() => Some(
            "leave out --lut-inputs for the iCE40, where it costs logic cells; 4 is for the ECP5 alone".into(),
        ),
        (Some(_), None) => {
            Some("--lut-inputs tunes for an FPGA; leave it out for standard cells".into())
        }
        _ => None,
    }
}

fn check_outputs(spec: &Spec, core: Core, wanted: &[String]) -> Result<()> {
    let ports = Ports::new(spec, core);
    let outputs = ports.list.iter().filter(|port| !port.is_input);
    let outputs: Vec<_> = outputs.map(|port| port.signal.name.as_str()).collect();
    match wanted.iter().find(|name| !outputs.contains(&name.as_str())) {
        None => Ok(()),
        Some(name) => bail!(
            "--outputs names {name:?}, but {} has only {}; name some of those, or another --core",
            ports.module,
            outputs.join(", ")
        ),
    }
}

fn table(report: &Report) -> String {
    let tools: Vec<_> =
        report.tools.iter().map(|(name, version)| format!("{name} {version}")).collect();
    let mut text = format!("{}; {}\n", report.part, tools.join(", "));
    for core in report.cores.values() {
        text += &format!("{}: ", core.module);
        match &core.figures {
            Figures::Fpga { luts, ffs, rams, mhz, depth, slowest_path } => {
                text += &format!("{luts} LUTs, {ffs} flip-flops, {rams} block RAMs");
                text.extend(mhz.map(|mhz| format!(", {mhz:.1} MHz")));
                text.extend(depth.map(|depth| format!(", {depth} LUTs deep")));
                text.extend(slowest_path.as_ref().map(describe));
            }
            Figures::Asic { gates, memory_bits, mhz } => {
                text += &format!("{gates} NAND2 gates, {memory_bits} bits of memory");
                text.extend(mhz.map(|mhz| format!(", {mhz:.1} MHz before wiring")));
            }
        }
        text.push('\n');
    }
    text
}

fn describe(SlowestPath { block, from, to, logic_ns, routing_ns }: &SlowestPath) -> String {
    format!(
        "\n  slowest path: in {block}, with {logic_ns:.2} ns of logic and {routing_ns:.2} ns of routing\n    from {from}\n    to   {to}"
    )
}
