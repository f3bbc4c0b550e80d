//! A folder with the RTL and all that is needed to check it without rsgen.

mod block_diagram;
mod datasheet;
mod dpi;
#[cfg(feature = "cli")]
pub mod fusesoc;
mod names;
#[cfg(feature = "cli")]
pub mod owned_folder;
mod proof;
mod section;
mod timing_diagram;
pub mod vhdl;
mod waveform;

use crate::code::parse::word;
use crate::code::{Core, Spec};
use crate::rates;
use crate::rtl::{self, Plan};
use crate::testbench::{Bench, Effort, Simulator, WATCH_FIFOS, to_json};
use anyhow::Result;
use askama::Template;
use datasheet::Datasheet;
use dpi::Dpi;
use names::{COCOTB_TEST, COCOTB_VECTORS, CURVE, Names};
pub use section::Section;
use std::collections::BTreeMap;

#[derive(Template)]
#[template(path = "bundle/Makefile", escape = "none")]
struct Makefile<'a> {
    names: &'a Names<'a>,
}

#[derive(Template)]
#[template(path = "bundle/fusesoc.yaml", escape = "none")]
struct FuseSoc<'a> {
    names: &'a Names<'a>,
    /// Pairs of a target's suffix and its top module.
    tops: Vec<(String, String)>,
    /// Whether synthesis must keep the modules apart, to end in good time.
    is_hierarchical: bool,
}

/// The bundle's files, as pairs of name and content.
pub fn files(spec: &Spec, effort: Effort) -> Result<Vec<(String, String)>> {
    let plan = Plan::new(spec);
    let is_hierarchical = plan.yosys_settings().is_some();
    let bench = Bench::new(spec, &plan, effort)?;
    let rtl = format!("{}.v", spec.name);
    let names = Names {
        spec,
        bench: &bench,
        dpi: Dpi::new(spec, &plan, effort),
        proof: proof::proof(spec, &rtl),
        rtl,
        vhdl: format!("{}_pkg.vhd", spec.name),
    };
    // The plain lint and synth targets take the largest core.
    let main = spec.codecs().last().unwrap_or(Core::Lfsr);
    let suffix = |core| if core == main { String::new() } else { format!("_{}", word(&core)) };
    let tops = spec.emit.iter().map(|&core| (suffix(core), spec.module(core))).collect();

    let sections = Section::all(spec, &plan);
    let diagrams = sections.iter().flat_map(|section| &section.diagrams);
    let mut files = bench.files();
    files.extend(diagrams.map(|diagram| (diagram.file.clone(), diagram.svg.clone())));
    files.extend([
        (names.rtl.clone(), rtl::render(spec, &plan)?),
        (names.vhdl.clone(), vhdl::package(spec)),
        ("Makefile".into(), Makefile { names: &names }.to_string()),
        (
            format!("{}.core", spec.name),
            FuseSoc { names: &names, tops, is_hierarchical }.to_string(),
        ),
        ("DATASHEET.md".into(), Datasheet::new(&names, &plan, &sections).to_string()),
        (COCOTB_TEST.into(), include_str!("../../templates/bundle/test_cores.py").into()),
        (COCOTB_VECTORS.into(), cocotb_vectors(&names)),
    ]);
    if !spec.field_only {
        files.push((CURVE.into(), rates::plot(&spec.code, None)?));
    }
    files.extend(names.dpi.iter().flat_map(Dpi::files));
    files.extend(names.proof.into_iter().flat_map(|proof| proof.files));
    Ok(files)
}

fn cocotb_vectors(names: &Names) -> String {
    let cores: BTreeMap<_, _> =
        names.bench.cores.iter().map(|core| (&core.module, &core.cocotb)).collect();
    format!("{{\"cores\":{},\"rtl\":{}}}\n", to_json(&cores), to_json(&names.rtl))
}
