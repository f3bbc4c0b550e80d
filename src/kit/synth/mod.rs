//! Area and clock rate, by Yosys and nextpnr.

mod harness;
mod netlist;
mod target;

pub use target::{Ecp5Size, Target};

use super::tool::Tool;
use crate::code::{Core, Spec};
use crate::files::{progress_bar, work_folder};
use crate::rtl;
use anyhow::{Context, Result, bail, ensure};
use harness::Harness;
use indicatif::ProgressBar;
use netlist::Netlist;
use serde::Serialize;
use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::Path;
use std::time::Duration;

/// Seconds of silence after which a tool has hung.
const PATIENCE: u64 = 3600;

pub struct Request<'a> {
    pub target: Target,
    pub size: Ecp5Size,
    /// Placements to take the median of; 0 gives the area alone.
    pub seeds: u32,
    /// The cores to measure, out of those in the file.
    pub cores: &'a [Core],
    pub keep: Option<&'a Path>,
    pub timeout: Option<u64>,
}

#[derive(Serialize)]
pub struct Report {
    pub target: String,
    pub part: String,
    /// The version of each tool.
    pub tools: BTreeMap<String, String>,
    pub cores: BTreeMap<String, Figures>,
}

#[derive(Serialize)]
pub struct Figures {
    pub module: String,
    pub luts: usize,
    pub ffs: usize,
    pub rams: usize,
    pub mhz: Option<f64>,
    pub depth: Option<usize>,
}

struct Flow<'a> {
    request: &'a Request<'a>,
    folder: &'a Path,
    yosys: Tool,
    nextpnr: Option<Tool>,
    bar: ProgressBar,
}

pub fn synthesize(spec: &Spec, request: &Request) -> Result<Report> {
    let find = |name: &str| {
        Tool::find(&[&format!("yowasp-{name}"), name], &format!("pip install yowasp-{name}"))
    };
    let yosys = find("yosys")?;
    let nextpnr = request.target.placer().map(find).transpose()?;
    let temporary = work_folder()?;
    let folder = request.keep.unwrap_or(temporary.path());
    fs::create_dir_all(folder)
        .with_context(|| format!("cannot make the folder {}", folder.display()))?;
    ensure!(
        fs::read_dir(folder)?.next().is_none(),
        "--keep {} is not empty; name a new or empty folder",
        folder.display()
    );
    fs::write(folder.join("core.v"), rtl::verilog(spec))?;

    let runs = match (&nextpnr, request.seeds) {
        (None, _) => 1,
        (_, 0) => 2,
        (_, seeds) => 3 + u64::from(seeds),
    };
    let bar = progress_bar(runs * request.cores.len() as u64);
    let flow = Flow { request, folder, yosys, nextpnr, bar };
    let figures =
        |core: &Core| Ok((crate::code::parse::word(core), flow.measure(spec.module(*core))?));
    Ok(Report {
        target: crate::code::parse::word(&request.target),
        part: request.target.part(request.size),
        tools: flow.versions()?,
        cores: request.cores.iter().map(figures).collect::<Result<_>>()?,
    })
}

impl Flow<'_> {
    fn patience(&self) -> Duration {
        Duration::from_secs(self.request.timeout.unwrap_or(PATIENCE))
    }

    fn versions(&self) -> Result<BTreeMap<String, String>> {
        self.bar.set_message("starting the tools, which is slow the first time");
        let version = |tool: &Tool| {
            let log = tool.succeed(self.folder, &["-V"], self.patience())?;
            let line = log.lines().last().unwrap_or_default();
            let number = line
                .split([' ', '(', ')'])
                .find(|word| word.contains('.') && word.contains(|c: char| c.is_ascii_digit()));
            Ok((
                tool.name.clone(),
                number.unwrap_or(line).trim_start_matches("nextpnr-").to_string(),
            ))
        };
        [&self.yosys].into_iter().chain(&self.nextpnr).map(version).collect()
    }

    /// Runs one step, and keeps its log beside its results.
    fn step(&self, tool: &Tool, name: &str, arguments: &[&str]) -> Result<String> {
        self.bar.set_message(format!("{}: {name}", tool.name));
        let mut log = fs::File::create(self.folder.join(format!("{name}.log")))?;
        let finished = tool.run(self.folder, arguments, self.patience(), |line| {
            // Written as it comes, so that a long run can be watched. The run does not depend on it.
            let _ = writeln!(log, "{line}");
            true
        })?;
        let part = self.request.target.part(self.request.size);
        if let Some((kind, used, available)) = usage(&finished.log)
            .find(|(kind, used, available)| used > available && !kind.ends_with("IO"))
        {
            bail!(
                "the design does not fit the {part}: {name} needs {used} {kind} of {available}; {}",
                self.request.target.larger()
            );
        }
        ensure!(finished.succeeded, "{} failed on {name}:\n{}", tool.name, finished.excerpt());
        self.bar.inc(1);
        Ok(finished.log)
    }

    fn yosys(&self, files: &str, top: &str) -> Result<()> {
        let script = format!(
            "read_verilog {files}; {} -top {top}; write_json {top}.json",
            self.request.target.synthesis()
        );
        self.step(&self.yosys, top, &["-p", &script]).map(drop)
    }

    fn place(&self, nextpnr: &Tool, top: &str, name: &str, options: &str) -> Result<String> {
        // A clock constraint beyond reach keeps the placer working on the worst path.
        let part = self.request.target.part_options(self.request.size);
        let arguments =
            format!("{part} --json {top}.json --freq 300 --timing-allow-fail {options}");
        self.step(nextpnr, name, &arguments.split(' ').collect::<Vec<_>>())
    }

    /// Area is that of the bare module; the clock rate is measured with a register on every port.
    fn measure(&self, module: String) -> Result<Figures> {
        self.yosys("core.v", &module)?;
        let netlist = Netlist::read(&self.folder.join(format!("{module}.json")), &module)?;
        let ffs = netlist.flip_flops();
        let Some(nextpnr) = &self.nextpnr else {
            let depth = Some(netlist.xc7_depth());
            return Ok(Figures {
                module,
                luts: netlist.xc7_luts(),
                ffs,
                rams: netlist.xc7_rams(),
                mhz: None,
                depth,
            });
        };
        let log = self.place(nextpnr, &module, &format!("{module}_packed"), "--pack-only")?;
        let [luts, rams] = self.request.target.resources().map(|wanted| {
            let used = usage(&log).find(|(kind, ..)| *kind == wanted).map(|(_, used, _)| used);
            used.with_context(|| {
                format!("{} does not report {wanted}; use nextpnr 0.4 or later", nextpnr.name)
            })
        });
        let mhz = (self.request.seeds > 0)
            .then(|| self.clock_rate(nextpnr, &module, &netlist))
            .transpose()?;
        Ok(Figures { module, luts: luts?, ffs, rams: rams?, mhz, depth: None })
    }

    fn clock_rate(&self, nextpnr: &Tool, module: &str, netlist: &Netlist) -> Result<f64> {
        let top = format!("{module}_harness");
        fs::write(
            self.folder.join(format!("{top}.v")),
            Harness::new(netlist, module, &top).to_string(),
        )?;
        self.yosys(&format!("core.v {top}.v"), &top)?;
        let mut rates = Vec::new();
        for seed in 1..=self.request.seeds {
            let log = self.place(
                nextpnr,
                &top,
                &format!("{module}_seed{seed}"),
                &format!("--seed {seed}"),
            )?;
            let line = log.lines().rfind(|line| line.contains("Max frequency for clock"));
            let rate = line.and_then(|line| {
                line.split(" MHz").next()?.rsplit(' ').next()?.parse::<f64>().ok()
            });
            rates.push(
                rate.with_context(|| {
                    format!("{} reports no clock rate for {module}", nextpnr.name)
                })?,
            );
        }
        rates.sort_by(f64::total_cmp);
        Ok(rates[(rates.len() - 1) / 2].midpoint(rates[rates.len() / 2]))
    }
}

/// The rows of nextpnr's utilisation table: a kind of cell, how many are used, and how many exist.
fn usage(log: &str) -> impl Iterator<Item = (&str, usize, usize)> {
    log.lines().filter_map(|line| {
        let (kind, counts) = line.strip_prefix("Info:")?.split_once(':')?;
        let (used, rest) = counts.split_once('/')?;
        Some((
            kind.trim(),
            used.trim().parse().ok()?,
            rest.split_whitespace().next()?.parse().ok()?,
        ))
    })
}
