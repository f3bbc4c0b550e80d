//! Area and clock rate in a standard-cell library, by Yosys and ABC.

use super::Figures;
use super::flow::Flow;
use anyhow::{Context, Result, bail, ensure};
use askama::Template;
use std::path::Path;

/// The copy in the work folder, since PyPI's Yosys sees no file outside it.
const LIBRARY: &str = "cells.lib";
const NAND2: &str = include_str!("../../../templates/synth/nand2.v");
const MAPPING: &str = include_str!("../../../templates/synth/cells.abc");

#[derive(Template)]
#[template(path = "synth/cells.ys", escape = "none")]
struct Script<'a> {
    module: &'a str,
}

pub struct Asic {
    nand2_area: f64,
}

impl Asic {
    /// Finds the library's smallest NAND2, by mapping one for least area.
    pub fn new(flow: &Flow, liberty: &Path) -> Result<Self> {
        let name = liberty.display();
        let cells =
            std::fs::read(liberty).with_context(|| format!("cannot read --liberty {name}"))?;
        ensure!(
            !cells.starts_with(b"\x1f\x8b"),
            "--liberty {name} is compressed; unpack it with gunzip"
        );
        flow.folder.write(LIBRARY, cells)?;
        flow.folder.write("nand2.v", NAND2)?;
        flow.folder.write("cells.abc", MAPPING)?;
        let script = format!(
            "read_liberty -lib {LIBRARY}; read_verilog nand2.v; synth -noabc -top rsgen_nand2; \
             abc -liberty {LIBRARY} -script +strash;amap; opt_clean; stat -liberty {LIBRARY}"
        );
        let unfit =
            || format!("--liberty {name} is no Liberty file with logic cells and their areas");
        let log = flow.yosys("nand2", &script).with_context(unfit)?;
        Ok(Self { nand2_area: area(&log).filter(|&area| area > 0.0).with_context(unfit)? })
    }

    pub fn measure(&self, flow: &Flow, module: &str) -> Result<Figures> {
        flow.folder.write(&format!("{module}.ys"), Script { module }.to_string())?;
        let (netlist, log) = flow.synthesize(module, &format!("script {module}.ys"))?;
        if let Some(kind) = netlist.unmapped() {
            bail!("the library has no cell for Yosys's {kind}; name one with a D flip-flop");
        }
        let picoseconds = last_number(&log, "Delay =");
        Ok(Figures::Asic {
            // A core that is only wires has no cell, and Yosys then states no area.
            gates: (area(&log).unwrap_or(0.0) / self.nand2_area).round() as usize,
            memory_bits: netlist.memory_bits(),
            mhz: picoseconds.filter(|&delay| delay > 0.0).map(|delay| (1e7 / delay).round() / 10.0),
        })
    }
}

fn area(log: &str) -> Option<f64> {
    last_number(log.lines().rfind(|line| line.contains("Chip area for"))?, ":")
}

/// The number after the last `label`.
fn last_number(text: &str, label: &str) -> Option<f64> {
    text.rsplit_once(label)?.1.split_whitespace().next()?.parse().ok()
}
