//! The shortest clock period of a netlist of standard cells, from the library's tables.
//!
//! The clock is ideal and wires are free. Signals leave a memory, or an input, at the clock's edge.

use super::liberty::Group;
use super::netlist::{Cell, Netlist};
use std::collections::HashMap;

/// For a rising and a falling signal: its tables of delay, slope and setup, and its pin's load.
const EDGES: [[&str; 4]; 2] = [
    ["cell_rise", "rise_transition", "rise_constraint", "rise_capacitance"],
    ["cell_fall", "fall_transition", "fall_constraint", "fall_capacitance"],
];

/// The worst case of one edge on a net.
#[derive(Clone, Copy, Default)]
struct Arrival {
    time: f64,
    slope: f64,
}

struct Timer<'a> {
    library: &'a Group<'a>,
    /// For each net: the cell that drives it, and the library's entry for that pin.
    drivers: HashMap<u64, (&'a Cell, &'a Group<'a>)>,
    loads: HashMap<u64, [f64; 2]>,
    known: HashMap<u64, [Arrival; 2]>,
}

/// In picoseconds; `None` if the library has no tables for the flip-flops.
pub fn least_period(netlist: &Netlist, library: &Group) -> Option<f64> {
    let kinds: HashMap<_, _> = library.all("cell").map(|cell| (cell.name(), cell)).collect();
    let (drivers, loads, known) = Default::default();
    let (mut timer, mut inputs) = (Timer { library, drivers, loads, known }, Vec::new());
    for cell in netlist.cells() {
        for pin in kinds.get(cell.kind.as_str()).iter().flat_map(|kind| kind.all("pin")) {
            let Some(net) = cell.net(pin.name()) else { continue };
            if pin.text("direction") == Some("output") {
                timer.drivers.insert(net, (cell, pin));
                continue;
            }
            for (load, [.., own]) in timer.loads.entry(net).or_default().iter_mut().zip(EDGES) {
                *load += pin.number(own).or(pin.number("capacitance")).unwrap_or(0.0);
            }
            inputs.push((net, pin));
        }
    }
    let mut periods = Vec::new();
    for (net, pin) in inputs {
        for check in pin.all("timing").filter(|arc| arc.text("timing_type") == Some("setup_rising"))
        {
            for (arrival, [_, _, setup, _]) in timer.arrivals(net).into_iter().zip(EDGES) {
                let setup = timer.look_up(check, setup, arrival.slope, 0.0);
                periods.extend(setup.map(|setup| arrival.time + setup));
            }
        }
    }
    let unit = library.text("time_unit").and_then(|unit| unit.strip_suffix("ps")?.parse().ok());
    Some(periods.into_iter().reduce(f64::max)? * unit.unwrap_or(1000.0))
}

impl Timer<'_> {
    fn arrivals(&mut self, net: u64) -> [Arrival; 2] {
        if let Some(&known) = self.known.get(&net) {
            return known;
        }
        let mut worst = [Arrival::default(); 2];
        let Some(&(cell, pin)) = self.drivers.get(&net) else { return worst };
        let loads = self.loads.get(&net).copied().unwrap_or_default();
        for arc in pin.all("timing") {
            let kind = arc.text("timing_type").unwrap_or("combinational");
            let source = arc.text("related_pin").and_then(|pin| cell.net(pin));
            let causes = match source {
                _ if kind == "rising_edge" => [Arrival::default(); 2],
                Some(source) if kind.starts_with("combinational") => self.arrivals(source),
                _ => continue,
            };
            for (from, to) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let impossible = if from == to { "negative_unate" } else { "positive_unate" };
                if arc.text("timing_sense") == Some(impossible) {
                    continue;
                }
                let (cause, [delay, slope, ..]) = (causes[from], EDGES[to]);
                let value = |table| self.look_up(arc, table, cause.slope, loads[to]).unwrap_or(0.0);
                worst[to].time = worst[to].time.max(cause.time + value(delay));
                worst[to].slope = worst[to].slope.max(value(slope));
            }
        }
        self.known.insert(net, worst);
        worst
    }

    /// A table's value, linear between its entries and beyond them.
    fn look_up(&self, arc: &Group, table: &str, slope: f64, load: f64) -> Option<f64> {
        let table = arc.all(table).next()?;
        let template = self.library.named("lu_table_template", table.name());
        // The length of an axis, and the entries on it with their weights.
        let axis = |variable, index| {
            let at = match template?.text(variable)? {
                "total_output_net_capacitance" => load,
                "related_pin_transition" => 0.0,
                _ => slope,
            };
            let points = table.numbers(index).or(template?.numbers(index))?;
            let low = points.partition_point(|&point| point < at).saturating_sub(1);
            let low = low.min(points.len().checked_sub(2)?);
            let share = (at - points[low]) / (points[low + 1] - points[low]);
            Some((points.len(), vec![(low, 1.0 - share), (low + 1, share)]))
        };
        let [(_, rows), (width, columns)] = [("variable_1", "index_1"), ("variable_2", "index_2")]
            .map(|(variable, index)| axis(variable, index).unwrap_or((1, vec![(0, 1.0)])));
        let values = table.numbers("values")?;
        let corners = rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column)));
        corners
            .map(|(row, column)| Some(values.get(row.0 * width + column.0)? * row.1 * column.1))
            .sum()
    }
}
