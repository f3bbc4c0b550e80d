//! One module of a netlist that Yosys wrote as JSON.

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;
use std::collections::{BTreeMap, HashMap};
use std::path::Path;

#[derive(Deserialize)]
struct Design {
    modules: HashMap<String, Netlist>,
}

#[derive(Deserialize)]
pub struct Netlist {
    pub ports: BTreeMap<String, Port>,
    cells: HashMap<String, Cell>,
    #[serde(default, rename = "netnames")]
    wires: HashMap<String, Wire>,
}

#[derive(Deserialize)]
struct Wire {
    bits: Vec<Value>,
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

    /// The nets on all pins whose names are `wanted`.
    pub fn nets(&self, wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = u64> {
        let pins = self.connections.iter().filter(move |(pin, _)| wanted(pin));
        pins.flat_map(|(_, bits)| bits.iter().filter_map(Value::as_u64))
    }

    /// Yosys writes a parameter's number in binary.
    fn parameter(&self, name: &str) -> Option<usize> {
        usize::from_str_radix(self.parameters.get(name)?.as_str()?, 2).ok()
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

    /// The Verilog's name for the register or the RAM that the cell of this name holds.
    pub fn state_in(&self, name: &str) -> Option<String> {
        // The placer takes a LUT RAM apart, and names each part after a slash.
        let name = name.split_once('/').map_or(name, |(whole, _)| whole);
        let Some(output) = self.cells.get(name)?.net("Q") else {
            // The cells of a RAM have its name, and then their place in it. A ROM's name is Yosys's own.
            let name = name.replace("$flatten", "").replace('\\', "");
            return Some(match name.split_once('$') {
                Some((instance, _)) => format!("{instance}word_q"),
                None => name.trim_end_matches(|c: char| c == '.' || c.is_ascii_digit()).into(),
            });
        };
        let declared = self.wires.iter().filter(|(name, _)| !name.contains('$'));
        let aliases = declared.filter_map(|(name, wire)| {
            let bit = wire.bits.iter().position(|bit| bit.as_u64() == Some(output))?;
            Some((name, (wire.bits.len() > 1).then_some(bit)))
        });
        // A net has a name in every module that it passes. The register's own ends in `_q`, unless
        // it is a module's output.
        let likelihood =
            |name: &str| (name.ends_with("_q"), name.contains(".out_"), name.matches('.').count());
        let (name, bit) = aliases.max_by_key(|&(name, _)| (likelihood(name), name))?;
        Some(bit.map_or_else(|| name.clone(), |bit| format!("{name}[{bit}]")))
    }

    pub fn total(&self, weight: impl Fn(&str) -> usize) -> usize {
        self.cells.values().map(|cell| weight(&cell.kind)).sum()
    }

    pub fn flip_flops(&self) -> usize {
        self.total(|kind| {
            ["FD", "SB_DFF", "TRELLIS_FF"].iter().any(|prefix| kind.starts_with(prefix)).into()
        })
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
}
