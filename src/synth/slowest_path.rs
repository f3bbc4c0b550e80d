//! The path that limits a placement's clock rate, from nextpnr's report, in the Verilog's names.

use super::netlist::Netlist;
use serde::{Deserialize, Serialize};

/// How the names of the core's signals start, within the harness.
const CORE: &str = "core.";

#[derive(Serialize)]
pub struct SlowestPath {
    /// The instance that holds the path's end, or its start if it ends at a port.
    pub block: String,
    /// A register or a RAM.
    pub from: String,
    pub to: String,
    /// With the delays of the registers at both ends.
    pub logic_ns: f64,
    pub routing_ns: f64,
}

#[derive(Deserialize)]
struct Report {
    critical_paths: Vec<CriticalPath>,
}

#[derive(Deserialize)]
struct CriticalPath {
    /// A clock's edge, or `<async>` for a pin.
    from: String,
    to: String,
    path: Vec<Segment>,
}

#[derive(Deserialize)]
struct Segment {
    #[serde(rename = "type")]
    kind: String,
    delay: f64,
    from: Pin,
    to: Pin,
}

#[derive(Deserialize)]
struct Pin {
    cell: String,
}

impl SlowestPath {
    /// `None` unless both ends are cells of `harness`.
    pub fn new(report: &str, harness: &Netlist) -> Option<Self> {
        let report: Report = serde_json::from_str(report).ok()?;
        let mut paths = report.critical_paths.iter();
        let segments = &paths.find(|path| path.from == path.to && path.from != "<async>")?.path;
        let start = segments.iter().find(|segment| segment.kind == "clk-to-q")?;
        let from = harness.state_in(&start.from.cell)?;
        let to = harness.state_in(&segments.last()?.to.cell)?;
        let nanoseconds = |is_routing: bool| {
            let chosen = segments.iter().filter(|it| (it.kind == "routing") == is_routing);
            (100.0 * chosen.map(|segment| segment.delay).sum::<f64>()).round() / 100.0
        };
        let (from, to) = (from.strip_prefix(CORE), to.strip_prefix(CORE));
        Some(Self {
            block: to.or(from).and_then(instance_of).unwrap_or("the top module").into(),
            from: from.unwrap_or("an input port").into(),
            to: to.unwrap_or("an output port").into(),
            logic_ns: nanoseconds(false),
            routing_ns: nanoseconds(true),
        })
    }
}

fn instance_of(signal: &str) -> Option<&str> {
    signal.rsplit_once('.').map(|(instance, _)| instance)
}
