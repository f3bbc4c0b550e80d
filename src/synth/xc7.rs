//! What a netlist for Xilinx's 7 series costs.

use super::netlist::{Cell, Netlist};
use std::collections::{HashMap, HashSet};

fn is_output(pin: &str) -> bool {
    matches!(pin, "O" | "CO")
}

/// LUTs in any use: logic, shift register, RAM, or the way into a carry chain.
pub fn luts(netlist: &Netlist) -> usize {
    route_throughs(netlist)
        + netlist.total(|kind| match kind {
            "INV" | "SRL16E" | "SRLC32E" | "RAM32X1S" | "RAM64X1S" => 1,
            "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => 2,
            "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => 4,
            _ => kind.starts_with("LUT").into(),
        })
}

/// Only the LUT beside a carry cell can drive its select input, even with a plain wire.
fn route_throughs(netlist: &Netlist) -> usize {
    let luts = netlist.cells().filter(|cell| cell.kind.starts_with("LUT") || cell.kind == "INV");
    let driven: HashSet<_> = luts.flat_map(|cell| cell.nets(is_output)).collect();
    let carries = netlist.cells().filter(|cell| cell.kind == "CARRY4");
    carries.flat_map(|cell| cell.nets(|pin| pin == "S")).filter(|net| !driven.contains(net)).count()
}

/// Block RAMs of 18 kbit.
pub fn rams(netlist: &Netlist) -> usize {
    netlist.total(|kind| usize::from(kind == "RAMB18E1") + 2 * usize::from(kind == "RAMB36E1"))
}

/// The most LUTs on one path between registers.
pub fn depth(netlist: &Netlist) -> usize {
    let is_logic = |cell: &&Cell| {
        ["LUT", "INV", "MUXF", "CARRY"].iter().any(|prefix| cell.kind.starts_with(prefix))
    };
    let drivers: HashMap<_, _> = (netlist.cells().filter(is_logic))
        .flat_map(|cell| cell.nets(is_output).map(move |net| (net, cell)))
        .collect();
    let mut known = HashMap::new();
    drivers.keys().map(|&net| depth_of(net, &drivers, &mut known)).max().unwrap_or(0)
}

fn depth_of(net: u64, drivers: &HashMap<u64, &Cell>, known: &mut HashMap<u64, usize>) -> usize {
    let Some(cell) = drivers.get(&net) else { return 0 };
    if let Some(&depth) = known.get(&net) {
        return depth;
    }
    // Entered before the search, so that a carry cell that feeds itself ends it.
    known.insert(net, 0);
    let sources = cell.nets(|pin| !is_output(pin));
    let deepest = sources.map(|source| depth_of(source, drivers, known)).max().unwrap_or(0);
    let total = deepest + usize::from(cell.kind.starts_with("LUT"));
    known.insert(net, total);
    total
}
