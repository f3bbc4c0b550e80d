//! What both cores have at their ports: padding to bytes, stall control, and the regrouping of lanes.

use super::plan::Layout;
use crate::code::{Core, Spec};
use crate::rtl::parts::{Bus, Counter, LaneCount, Library, Signal, text};
use crate::rtl::ports::{Port, Ports};
use askama::Template;

#[derive(Template)]
#[template(path = "stream/byte_aligned.v", escape = "none")]
struct ByteAligned<'a> {
    ports: &'a Ports,
    is_public: bool,
    core: String,
    links: Vec<Link<'a>>,
}

/// A port, and the core's wire for it if that is narrower.
struct Link<'a> {
    port: &'a Port,
    bare: Option<Signal>,
    /// What drives the wire of an input, or an output itself.
    value: String,
    padding: Option<String>,
}

impl<'a> Link<'a> {
    fn new(port: &'a Port, inner: &Port, lanes: usize) -> Self {
        let (name, outer) = (&port.signal.name, Bus::bits(port.signal.bus.width()));
        let (wide, narrow) = (outer.width() / lanes, inner.signal.bus.width() / lanes);
        if outer.width() == inner.signal.bus.width() {
            return Self { port, bare: None, value: String::new(), padding: None };
        }
        let bare = Signal::new(format!("bare_{name}"), Bus::new(lanes, narrow));
        let bits = |padding: bool| {
            outer.gather(name, (0..outer.width()).filter(|bit| (bit % wide >= narrow) == padding))
        };
        // tkeep has its lane's bit for every byte, and data has high zeros.
        let padded = |lane| match (bare.bus.item(&bare.name, lane), narrow) {
            (flag, 1) => Bus::repeat(wide, &flag),
            (symbol, _) => Bus::bits(wide).extend(&symbol, narrow),
        };
        let value =
            if port.is_input { bits(false) } else { text::concat((0..lanes).rev().map(padded)) };
        Self { port, value, padding: port.is_input.then(|| bits(true)), bare: Some(bare) }
    }
}

/// Adds the public module. `core` gives the text of a core with unpadded ports, and is told if it is that module.
pub fn shell(
    library: &Library,
    spec: &Spec,
    which: Core,
    core: impl FnOnce(Ports, bool) -> String,
) {
    let ports = Ports::new(spec, which);
    let mut inner = Ports::new(&Spec { byte_aligned: false, ..spec.clone() }, which);
    if ports.tdata == inner.tdata {
        library.add("", |_| core(inner, true));
        return;
    }
    let links = ports
        .list
        .iter()
        .zip(&inner.list)
        .map(|(port, inner)| Link::new(port, inner, spec.lanes))
        .collect();
    library.add("", |_| {
        let core = library.add("core", |module| {
            inner.module = module;
            core(inner, false)
        });
        ByteAligned { ports: &ports, is_public: true, core, links }
    });
}

#[derive(Template)]
#[template(path = "stream/skid.v", escape = "none")]
struct Skid {
    module: String,
    beat: Bus,
    announces: bool,
}

/// The stall control for beats of `width` bits. It has the output `will_run` if it `announces`.
pub fn skid(library: &Library, width: usize, announces: bool) -> String {
    library.add("skid", |module| Skid { module, beat: Bus::bits(width), announces })
}

/// A counter of the turns in a row, which is still without flags.
pub fn turns(library: &Library, role: &str, counter: Counter) -> String {
    library.counter(role, "The turns that the codewords of a row take.", counter)
}

#[derive(Template)]
#[template(path = "stream/first_row.v", escape = "none")]
struct FirstRow {
    module: String,
    count: usize,
    turns: Option<String>,
}

pub fn first_row(library: &Library, count: usize) -> String {
    library.add("first_row", |module| {
        let turns = (count > 1)
            .then(|| turns(library, "turns", Counter::new("turn", count).last("turn_ends")));
        FirstRow { module, count, turns }
    })
}

/// Whether `in_parity` is a number of parity symbols that the core has.
pub fn usable_parity(spec: &Spec) -> String {
    let (r, bus) = (spec.code.r(), Bus::holding(spec.code.r()));
    if (r + 1).is_power_of_two() {
        "|in_parity".into()
    } else {
        format!("|in_parity && in_parity <= {}", bus.decimal(r))
    }
}

#[derive(Template)]
#[template(path = "stream/packet_framer.v", escape = "none")]
struct PacketFramer<'a> {
    module: String,
    planes: &'a [Signal],
    reports: bool,
    block: usize,
    lanes: usize,
    left: Bus,
    count: Bus,
}

/// The input register for packets of blocks of `block` symbols. A decoder's `reports` where blocks end.
pub fn packet_framer(library: &Library, planes: &[Signal], block: usize, reports: bool) -> String {
    let lanes = planes[0].bus.count;
    let (left, count) = (Bus::holding(block + 1), Bus::holding(lanes));
    library.add("framer", |module| PacketFramer {
        module,
        planes,
        reports,
        block,
        lanes,
        left,
        count,
    })
}

#[derive(Template)]
#[template(path = "stream/unpacker.v", escape = "none")]
struct Unpacker {
    module: String,
    cut: Layout,
    planes: Vec<Plane>,
    /// Whether `last_q` marks the end of each block, and not only of a packet.
    marks_blocks: bool,
    /// Packed: the counter of a block's beats, and the symbols of the last one if it has fewer.
    beats: Option<String>,
    tail: Option<usize>,
    turns: Option<String>,
    history: usize,
    count: Bus,
    level: Bus,
    offset: Bus,
}

/// Something that each lane has, such as its symbol.
struct Plane {
    port: Signal,
    core: Signal,
    history: Bus,
}

/// Regroups `planes` from the port's lanes to the core's. Blocks that are packed have `packed_rows` rows.
pub fn unpacker(
    library: &Library,
    cut: Layout,
    planes: &[Signal],
    packed_rows: Option<usize>,
    marks_blocks: bool,
) -> String {
    let history = cut.port_lanes + (cut.lanes - 1).max(cut.port_lanes);
    let plane = |port: &Signal| Plane {
        port: port.clone(),
        core: Signal::new(&port.name, Bus::new(cut.lanes, port.bus.unit)),
        history: Bus::new(history, port.bus.unit),
    };
    // A beat that holds a port's worth never leaves after its input has ended, and that narrows the window's range.
    let shallowest =
        packed_rows.map(|rows| cut.tail(rows)).filter(|&tail| tail >= cut.port_lanes).unwrap_or(1);
    let tail = packed_rows.filter(|rows| !rows.is_multiple_of(cut.rows)).map(|rows| cut.tail(rows));
    library.add("unpacker", |module| {
        let beats = packed_rows.filter(|_| marks_blocks || tail.is_some()).map(|rows| {
            let counter = Counter::new("beat", cut.beats(rows)).last("block_ends");
            library.counter("unpacker_beats", "The beats that a block is cut into.", counter)
        });
        let counter = Counter::new("turn", cut.turns).last("turn_ends").flag_if(
            cut.has_short_turns(),
            "full_turn",
            0..cut.full_turns,
        );
        Unpacker {
            module,
            cut,
            planes: planes.iter().map(plane).collect(),
            marks_blocks,
            beats,
            tail,
            turns: (cut.turns > 1).then(|| turns(library, "unpacker_turns", counter)),
            history,
            count: Bus::holding(cut.port_lanes),
            level: Bus::holding(history),
            offset: Bus::holding(history - shallowest),
        }
    })
}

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
    held: Bus,
    /// The number of a port's lane, of lanes from the start of a port beat, of port beats, and of entries.
    lane: Bus,
    reach: Bus,
    beats: Bus,
    fill: Bus,
    entry: Vec<Signal>,
    queue: String,
    counter: LaneCount,
    skid: String,
}

/// Regroups beats of `m`-bit symbols from the core's lanes to the port's, behind a queue of `depth` entries.
pub fn packer(library: &Library, layout: Layout, m: usize, depth: usize, cargo: &Cargo) -> String {
    let Cargo { has_mask, id, report, head_start, announces } = *cargo;
    let (core, port) = (Bus::new(layout.lanes, m), Bus::new(layout.port_lanes, m));
    let held = Bus::new(core.count + port.count - 1, m);
    let (lane, beats) =
        (Bus::holding(port.count - 1), Bus::holding(held.count.div_ceil(port.count)));
    let reach = Bus::bits(Bus::holding(held.count).width() + 1);
    let planes: &[_] = if has_mask { &["data", "mask"] } else { &["data"] };

    let mut entry: Vec<_> = planes.iter().map(|&name| Signal::new(name, core)).collect();
    entry.extend(id.map(|id| Signal::new("id", id)));
    entry.extend(report.iter().flat_map(|_| ["ends_first", "ends_last"].map(Signal::flag)));
    entry.extend([Signal::flag("flush"), Signal::new("start", lane), Signal::new("beats", beats)]);
    entry.extend((port.count > 1).then(|| Signal::new("rest", lane)));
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
        // Two more blocks may end in the lanes that have left the queue.
        reports: report.map(|bus| {
            (
                bus,
                library.queue(
                    "packer_reports",
                    "The reports of the blocks in the packer.",
                    bus,
                    depth + 2,
                    0,
                ),
            )
        }),
        core,
        port,
        keep: Bus::bits(core.count),
        lanes: Bus::bits(port.count),
        held,
        lane,
        reach,
        beats,
        fill: Bus::holding(depth + 2),
        entry,
        counter: LaneCount::new(core.count, reach),
        skid: skid(library, shown, false),
    })
}
