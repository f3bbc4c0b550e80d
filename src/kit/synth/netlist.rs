//! One module of a netlist that Yosys wrote as JSON.

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::Path;

#[derive(Deserialize)]
struct Design {
    modules: HashMap<String, Netlist>,
}

#[derive(Deserialize)]
pub struct Netlist {
    pub ports: BTreeMap<String, Port>,
    cells: HashMap<String, Cell>,
}

#[derive(Deserialize)]
pub struct Port {
    pub direction: String,
    pub bits: Vec<Value>,
}

#[derive(Deserialize)]
pub struct Cell {
    #[serde(rename = "type")]
    pub kind: String,
    #[serde(default)]
    parameters: HashMap<String, Value>,
    /// A net's number, or a constant as text.
    connections: HashMap<String, Vec<Value>>,
}

impl Cell {
    /// The net on a pin of one bit, unless that is open or constant.
    pub fn net(&self, pin: &str) -> Option<u64> {
        self.connections.get(pin)?.first()?.as_u64()
    }

    fn is_lut(&self) -> bool {
        self.kind.starts_with("LUT") || self.kind == "INV"
    }

    /// Yosys writes a parameter's number in binary.
    fn parameter(&self, name: &str) -> Option<usize> {
        usize::from_str_radix(self.parameters.get(name)?.as_str()?, 2).ok()
    }

    fn nets(&self, outputs: bool) -> impl Iterator<Item = u64> {
        let pins = self
            .connections
            .iter()
            .filter(move |(pin, _)| matches!(pin.as_str(), "O" | "CO") == outputs);
        pins.flat_map(|(_, bits)| bits.iter().filter_map(Value::as_u64))
    }
}

impl Netlist {
    pub fn read(path: &Path, module: &str) -> Result<Self> {
        let context = || format!("Yosys left no netlist of {module} in {}", path.display());
        let mut design: Design =
            serde_json::from_slice(&std::fs::read(path).with_context(context)?)
                .with_context(context)?;
        design.modules.remove(module).with_context(context)
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.values()
    }

    fn total(&self, weight: impl Fn(&str) -> usize) -> usize {
        self.cells.values().map(|cell| weight(&cell.kind)).sum()
    }

    pub fn flip_flops(&self) -> usize {
        self.total(|kind| {
            ["FD", "SB_DFF", "TRELLIS_FF"].iter().any(|prefix| kind.starts_with(prefix)).into()
        })
    }

    /// LUTs in any use: logic, shift register, RAM, or the way into a carry chain.
    pub fn xc7_luts(&self) -> usize {
        self.xc7_route_throughs()
            + self.total(|kind| match kind {
                "INV" | "SRL16E" | "SRLC32E" | "RAM32X1S" | "RAM64X1S" => 1,
                "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => 2,
                "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => 4,
                _ => kind.starts_with("LUT").into(),
            })
    }

    /// Only the LUT beside a carry cell can drive its select input, even with a plain wire.
    fn xc7_route_throughs(&self) -> usize {
        let luts = self.cells.values().filter(|cell| cell.is_lut());
        let driven: HashSet<_> = luts.flat_map(|cell| cell.nets(true)).collect();
        let carries = self.cells.values().filter(|cell| cell.kind == "CARRY4");
        let selects = carries.filter_map(|cell| cell.connections.get("S")).flatten();
        selects.filter_map(Value::as_u64).filter(|net| !driven.contains(net)).count()
    }

    /// The bits of the memories that were left unmapped.
    pub fn memory_bits(&self) -> usize {
        let memories = self.cells.values().filter(|cell| cell.kind.starts_with("$mem"));
        memories.filter_map(|cell| Some(cell.parameter("SIZE")? * cell.parameter("WIDTH")?)).sum()
    }

    /// A kind of cell, other than a memory, for which the library had none.
    pub fn unmapped(&self) -> Option<&str> {
        let kinds = self.cells.values().map(|cell| cell.kind.as_str());
        kinds.filter(|kind| kind.starts_with("$_")).min()
    }

    /// Block RAMs of 18 kbit.
    pub fn xc7_rams(&self) -> usize {
        self.total(|kind| usize::from(kind == "RAMB18E1") + 2 * usize::from(kind == "RAMB36E1"))
    }

    /// The most LUTs on one path between registers.
    pub fn xc7_depth(&self) -> usize {
        let is_logic = |cell: &&Cell| {
            ["LUT", "INV", "MUXF", "CARRY"].iter().any(|prefix| cell.kind.starts_with(prefix))
        };
        let drivers: HashMap<_, _> = self
            .cells
            .values()
            .filter(is_logic)
            .flat_map(|cell| cell.nets(true).map(move |net| (net, cell)))
            .collect();
        let mut known = HashMap::new();
        drivers.keys().map(|&net| depth(net, &drivers, &mut known)).max().unwrap_or(0)
    }
}

fn depth(net: u64, drivers: &HashMap<u64, &Cell>, known: &mut HashMap<u64, usize>) -> usize {
    let Some(cell) = drivers.get(&net) else { return 0 };
    if let Some(&depth) = known.get(&net) {
        return depth;
    }
    // Entered before the search, so that a carry cell that feeds itself ends it.
    known.insert(net, 0);
    let deepest = cell.nets(false).map(|source| depth(source, drivers, known)).max().unwrap_or(0);
    let total = deepest + usize::from(cell.kind.starts_with("LUT"));
    known.insert(net, total);
    total
}
