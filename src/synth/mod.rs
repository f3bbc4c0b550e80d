//! Area and clock rate, by open tools.

mod asic;
mod flow;
mod fpga;
mod harness;
mod liberty;
mod library;
mod netlist;
mod slowest_path;
mod target;
mod timing;
mod xc7;

pub use library::Library;
pub use slowest_path::SlowestPath;
pub use target::{Ecp5Size, Target};

use crate::code::parse::word;
use crate::code::{Core, Spec};
use crate::files::{WorkFolder, progress_bar, work_folder};
use crate::rtl;
use crate::tool::Tool;
use anyhow::{Context, Result};
use asic::Asic;
use flow::{Flow, find_tool};
use fpga::Fpga;
use serde::Serialize;
use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

/// Seconds of silence after which a tool has hung.
const TIMEOUT: u64 = 3600;

#[derive(Clone, Copy)]
pub enum Technology<'a> {
    /// With the placements to take the median of; 0 gives the area alone.
    Fpga {
        target: Target,
        size: Ecp5Size,
        seeds: u32,
    },
    Cells(&'a Library),
}

pub struct Request<'a> {
    pub technology: Technology<'a>,
    /// The cores to measure, out of those in the file.
    pub cores: &'a [Core],
    /// The only outputs that are connected; empty for all.
    pub outputs: &'a [String],
    pub keep: Option<&'a Path>,
    pub timeout: Option<u64>,
}

#[derive(Serialize)]
pub struct Report {
    pub target: String,
    pub part: String,
    /// The version of each tool.
    pub tools: BTreeMap<String, String>,
    pub cores: BTreeMap<String, Measured>,
}

#[derive(Serialize)]
pub struct Measured {
    pub module: String,
    #[serde(flatten)]
    pub figures: Figures,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Figures {
    Fpga {
        luts: usize,
        ffs: usize,
        rams: usize,
        mhz: Option<f64>,
        depth: Option<usize>,
        /// That of the median placement.
        slowest_path: Option<SlowestPath>,
    },
    Asic {
        gates: usize,
        memory_bits: usize,
        mhz: Option<f64>,
    },
}

pub fn synthesize(spec: &Spec, request: &Request) -> Result<Report> {
    let (yosys, verilog) = (find_tool("yosys")?, rtl::render(spec, &rtl::Plan::new(spec))?);
    let mut folder = work_folder()?;
    request.keep.map(|path| folder.keep_in(path)).transpose()?;
    folder.write("core.v", verilog)?;
    let report = measure(spec, request, yosys, &folder);
    // The logs of a run that failed are the ones most wanted.
    let kept = folder.hand_over();
    report.and_then(|report| kept.map(|()| report))
}

fn measure(spec: &Spec, request: &Request, yosys: Tool, folder: &WorkFolder) -> Result<Report> {
    let timeout = Duration::from_secs(request.timeout.unwrap_or(TIMEOUT));
    let flow = Flow { folder, yosys, outputs: request.outputs, timeout, bar: progress_bar(1) };
    let each_core = |measure: &dyn Fn(&str) -> Result<Figures>| {
        let measured = |core: &Core| {
            let module = spec.module(*core);
            Ok((word(core), Measured { figures: measure(&module)?, module }))
        };
        request.cores.iter().map(measured).collect::<Result<_>>()
    };
    let count = request.cores.len() as u64;
    match request.technology {
        Technology::Fpga { target, size, seeds } => {
            let fpga = Fpga::new(target, size, seeds, rtl::Plan::new(spec).yosys_settings())?;
            flow.bar.set_length(fpga.steps() * count);
            let tools = flow.versions(fpga.nextpnr.as_ref())?;
            let cores = each_core(&|module| fpga.measure(&flow, module))?;
            Ok(Report { target: target::word(&target), part: target.part(size), tools, cores })
        }
        Technology::Cells(library) => {
            flow.bar.set_length(1 + asic::STEPS * count);
            let tools = flow.versions(None)?;
            let asic = Asic::new(&flow, library)
                .with_context(|| format!("while finding the smallest cells of {}", library.name))?;
            let cores = each_core(&|module| asic.measure(&flow, module))?;
            let part = format!("{}, not placed", library.name);
            Ok(Report { target: "liberty".into(), part, tools, cores })
        }
    }
}
