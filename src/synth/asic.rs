//! Area and clock rate in a standard-cell library, to which Yosys and ABC map the cores.

use super::Figures;
use super::flow::Flow;
use super::harness::USUAL_PINS;
use super::liberty::Group;
use super::library::Library;
use super::netlist::Netlist;
use super::timing::least_period;
use anyhow::{Context, Result, bail, ensure};
use askama::Template;

/// The copy in the work folder, since PyPI's Yosys sees no file outside it.
const LIBRARY: &str = "cells.lib";
/// The same with the cells that may not be used.
const WHOLE_LIBRARY: &str = "all_cells.lib";
/// Runs of Yosys for each core.
pub const STEPS: u64 = 2;

#[derive(Template)]
#[template(path = "synth/cells.ys", escape = "none")]
struct Script<'a> {
    top: &'a str,
    /// The name of the script, and the start of its netlist's.
    name: &'a str,
    resets_last: bool,
}

impl Script<'_> {
    /// Writes it to the work folder. Returns the command that runs it.
    fn place(self, flow: &Flow) -> Result<String> {
        let file = format!("{}.ys", self.name);
        flow.folder.write(&file, self.to_string()).map(|()| format!("script {file}"))
    }
}

pub struct Asic<'a> {
    library: Group<'a>,
    nand2_area: f64,
}

impl<'a> Asic<'a> {
    /// Finds the library's smallest NAND2 and inverter, by mapping one of each for least area.
    ///
    /// The NAND2 may be one that is not to be used, so that the unit of area stays the same.
    pub fn new(flow: &Flow, Library { usable, whole, .. }: &'a Library) -> Result<Self> {
        flow.folder.write(LIBRARY, usable)?;
        whole.iter().try_for_each(|text| flow.folder.write(WHOLE_LIBRARY, text))?;
        flow.folder.write("units.v", include_str!("../../templates/synth/units.v"))?;
        flow.folder.write("cells.abc", include_str!("../../templates/synth/cells.abc"))?;
        let every_cell = if whole.is_some() { WHOLE_LIBRARY } else { LIBRARY };
        let script = format!(
            "read_liberty -lib {every_cell}; read_verilog units.v; techmap; \
             abc -liberty {every_cell} -script +strash;amap nand2; \
             abc -liberty {LIBRARY} -script +strash;amap inverter; opt_clean; write_json units.json"
        );
        flow.yosys("units", &script)?;
        let parse = |text| Group::library(text).context("it has no library group");
        let (library, whole) = (parse(usable)?, whole.as_deref().map(parse).transpose()?);
        let unit = |module| Netlist::read(&flow.folder.path().join("units.json"), module);
        let nand2_area = area(&unit("nand2")?, whole.as_ref().unwrap_or(&library));
        ensure!(nand2_area > 0.0, "its cells have no area");
        let inverter = unit("inverter")?;
        // ABC buffers a flip-flop's output only if it is told that the driver is a weak one.
        let driver = inverter.cells().next().context("it has no inverter")?;
        flow.folder.write("cells.constr", format!("set_driving_cell {}\n", driver.kind))?;
        Ok(Self { library, nand2_area })
    }

    /// Area is that of the bare module; the clock rate is measured with a register on every port.
    pub fn measure(&self, flow: &Flow, module: &str) -> Result<Figures> {
        let script = |top: &str| Script { top, name: top, resets_last: false }.place(flow);
        if flow.folder.is_kept() {
            let name = &format!("{module}_four_state");
            let script = Script { top: module, name, resets_last: true }.place(flow)?;
            flow.bar.inc_length(1);
            flow.synthesize(module, &script)?;
        }
        let netlist = flow.synthesize(module, &script(module)?)?;
        if let Some(kind) = netlist.unmapped() {
            bail!("the library has no cell for Yosys's {kind}; name one with a D flip-flop");
        }
        let harness = flow.write_harness(module, &netlist, USUAL_PINS)?;
        let timed = flow.synthesize_harness(&harness, &script(&harness)?)?;
        let period = least_period(&Netlist::read(&timed, &harness)?, &self.library);
        Ok(Figures::Asic {
            gates: (area(&netlist, &self.library) / self.nand2_area).round() as usize,
            memory_bits: netlist.memory_bits(),
            mhz: period.map(|picoseconds| (1e7 / picoseconds).round() / 10.0),
        })
    }
}

fn area(netlist: &Netlist, library: &Group) -> f64 {
    let of_kind = |kind: &Group| {
        Some(
            kind.number("area")?
                * netlist.cells().filter(|cell| cell.kind == kind.name()).count() as f64,
        )
    };
    library.all("cell").filter_map(of_kind).sum()
}
