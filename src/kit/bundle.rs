//! A folder with the RTL and all that is needed to check it without rsgen.

use super::bench::Bench;
use super::datasheet::Datasheet;
use super::names::Names;
use super::vectors::Vector;
use super::{Effort, Simulator, owned_folder};
use crate::code::{Core, Spec};
use crate::rtl::{self, Plan};
use anyhow::Result;
use askama::Template;
use std::path::Path;

/// Blocks of each kind that the cocotb test sends: Python is slow, and the testbench is the thorough one.
const COCOTB_BLOCKS: usize = 6;

#[derive(Template)]
#[template(path = "bundle/Makefile", escape = "none")]
struct Makefile<'a> {
    names: &'a Names<'a>,
}

#[derive(Template)]
#[template(path = "bundle/fusesoc.core", escape = "none")]
struct FuseSoc<'a> {
    names: &'a Names<'a>,
    /// Pairs of a target's suffix and its top module.
    tops: Vec<(String, String)>,
}

/// Writes the bundle. Returns the number of its files, and those left from an earlier bundle.
pub fn write(spec: &Spec, effort: Effort, folder: &Path) -> Result<(usize, Vec<String>)> {
    let plan = Plan::new(spec);
    let bench = Bench::new(spec, &plan, effort)?;
    let names = Names {
        spec,
        bench: &bench,
        rtl: format!("{}.v", spec.name),
        cocotb_test: "test_cores.py".into(),
        cocotb_vectors: "cocotb_vectors.json".into(),
    };
    // The plain lint and synth targets take the largest core.
    let main = spec.streams().last().unwrap_or(Core::Lfsr);
    let suffix = |core| {
        if core == main { String::new() } else { format!("_{}", crate::code::parse::word(&core)) }
    };
    let tops = spec.emit.iter().map(|&core| (suffix(core), spec.module(core))).collect();

    let mut files = bench.files();
    files.extend([
        (names.rtl.clone(), rtl::render(spec, &plan)),
        ("Makefile".into(), Makefile { names: &names }.to_string()),
        (format!("{}.core", spec.name), FuseSoc { names: &names, tops }.to_string()),
        ("DATASHEET.md".into(), Datasheet::new(&names, &plan).to_string()),
        (names.cocotb_test.clone(), include_str!("../../templates/bundle/test_cores.py").into()),
        (names.cocotb_vectors.clone(), cocotb_vectors(&names)?),
    ]);
    Ok((files.len(), owned_folder::write(folder, &files)?))
}

/// The first blocks that the testbench sends, whole and cut off, and what the test must know of the ports.
fn cocotb_vectors(names: &Names) -> Result<String> {
    let mut cores = serde_json::Map::new();
    for stream in &names.bench.streams {
        let first = |ragged| stream.plays.iter().find(move |play| play.scenario.ragged == ragged);
        let plays = [false, true].into_iter().filter_map(first);
        let blocks: Vec<&Vector> =
            plays.flat_map(|play| play.vectors.iter().take(COCOTB_BLOCKS)).collect();
        cores.insert(stream.ports.module.clone(), serde_json::to_value(blocks)?);
    }
    let field = names.spec.code.field();
    let lfsr = names.bench.lfsr.as_ref().map(|lfsr| {
        let powers =
            field.powers().iter().cycle().take(field.period().min(1024) + 1).collect::<Vec<_>>();
        serde_json::json!({ "module": lfsr.module, "powers": powers })
    });
    let vectors = serde_json::json!({ "rtl": names.rtl, "lanes": names.spec.lanes, "streams": cores, "lfsr": lfsr });
    Ok(format!("{vectors}\n"))
}
