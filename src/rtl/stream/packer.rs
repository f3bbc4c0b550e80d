//! From the core's lanes to the port's.

use super::plan::Layout;
use super::port::skid;
use crate::rtl::parts::{Bus, Delay, LaneCount, LaneMask, Library, Signal};
use askama::Template;

/// What a packer carries besides the data.
#[derive(Default)]
pub struct Cargo {
    pub has_mask: bool,
    pub id: Option<Bus>,
    pub report: Option<Bus>,
    pub head_start: usize,
    pub announces: bool,
}

#[derive(Template)]
#[template(path = "stream/packer.v", escape = "none")]
struct Packer {
    module: String,
    announces: bool,
    head_start: usize,
    depth: usize,
    planes: &'static [&'static str],
    id: Option<Bus>,
    /// A block's report, and the queue for them.
    reports: Option<(Bus, String)>,
    /// A beat of the core and of the port, and their masks.
    core: Bus,
    port: Bus,
    keep: Bus,
    lanes: Bus,
    /// The lanes that have left the queue, and the lowest of them, which take others' when a beat is sent.
    held: Bus,
    moving: Bus,
    /// The number of a port's lane, of lanes from the start of a port beat, of port beats, and of entries.
    lane: Bus,
    reach: Bus,
    beats: Bus,
    fill: Bus,
    entry: Vec<Signal>,
    queue: String,
    counter: LaneCount,
    mask: LaneMask,
    shifter: String,
    /// What goes into an entry besides the lanes, and the delay that keeps it in step with them.
    notes: Vec<Signal>,
    wait: Delay,
    skid: String,
}

impl Packer {
    /// What the moving lanes hold once a beat has been sent.
    fn later(&self, plane: &str) -> String {
        let rest = self.port.count..self.held.count;
        match rest.len() * self.held.unit {
            0 => self.moving.zero(),
            bits => self.moving.extend(&self.held.part(&format!("{plane}_q"), rest), bits),
        }
    }
}

/// Regroups beats of `m`-bit symbols from the core's lanes to the port's, behind a queue of `depth` entries.
pub fn add(library: &Library, layout: Layout, m: usize, depth: usize, cargo: &Cargo) -> String {
    let Cargo { has_mask, id, report, head_start, announces } = *cargo;
    let (core, port) = (Bus::new(layout.lanes, m), Bus::new(layout.port_lanes, m));
    let held = Bus::new(core.count + port.count - 1, m);
    let (lane, beats) =
        (Bus::holding(port.count - 1), Bus::holding(held.count.div_ceil(port.count)));
    let reach = Bus::bits(Bus::holding(held.count).width() + 1);
    let planes: &[_] = if has_mask { &["data", "mask"] } else { &["data"] };

    let mut notes = Vec::from_iter(id.map(|id| Signal::new("id", id)));
    notes.extend(report.iter().flat_map(|_| ["ends_first", "ends_last"].map(Signal::flag)));
    notes.extend([Signal::flag("flush"), Signal::new("beats", beats)]);
    notes.extend((port.count > 1).then(|| Signal::new("rest", lane)));
    let entry: Vec<_> =
        planes.iter().map(|&name| Signal::new(name, held)).chain(notes.clone()).collect();
    // Blocks may also end in the shifter, and two in the lanes that have left the queue.
    let clocks = layout.placing_clocks();
    let most_reports = depth + clocks + 2;
    let keep_bits = if port.count > 1 { port.count } else { 0 };
    let shown = planes.len() * port.width()
        + keep_bits
        + id.map_or(0, Bus::width)
        + report.map_or(0, |bus| bus.width() + 1)
        + 1;

    library.add("packer", |module| Packer {
        module,
        announces,
        head_start,
        depth,
        planes,
        id,
        queue: library.queue(
            "packer_entries",
            "The core's beats on their way to the port.",
            Signal::joint_bus(&entry),
            depth,
            0,
        ),
        reports: report.map(|bus| {
            (
                bus,
                library.queue(
                    "packer_reports",
                    "The reports of the blocks in the packer.",
                    bus,
                    most_reports,
                    0,
                ),
            )
        }),
        core,
        port,
        keep: Bus::bits(core.count),
        lanes: Bus::bits(port.count),
        held,
        moving: Bus::new(port.count.max(core.count - 1), m),
        lane,
        reach,
        beats,
        fill: Bus::holding(most_reports),
        entry,
        mask: LaneMask::new(port.count, lane),
        counter: LaneCount::new(core.count, reach),
        shifter: library.shifter("packer_shifter", held, lane, true),
        wait: library.shift_register(
            Bus::bits(1 + Signal::joint_bus(&notes).width()),
            clocks,
            true,
        ),
        notes,
        skid: skid(library, shown, false, None),
    })
}
