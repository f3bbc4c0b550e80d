//! What both cores have at their ports: padding to bytes, stall control, and the framing of packets.

use crate::code::{Core, Spec};
use crate::rtl::parts::{Bus, Counter, Library, Signal, text};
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
    late: Option<Bus>,
}

/// The stall control for beats of `width` bits. It has the output `will_run` if it `announces`.
/// A `late` input is chosen last, so that it passes a single LUT.
pub fn skid(library: &Library, width: usize, announces: bool, late: Option<Bus>) -> String {
    library.add("skid", |module| Skid { module, beat: Bus::bits(width), announces, late })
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
    pause: usize,
    block: usize,
    lanes: usize,
    left: Bus,
    count: Bus,
}

/// The input register for packets of blocks of `block` symbols. A decoder's `reports` where blocks end,
/// and may have to `pause` after each packet.
pub fn packet_framer(
    library: &Library,
    planes: &[Signal],
    block: usize,
    reports: bool,
    pause: usize,
) -> String {
    let lanes = planes[0].bus.count;
    let (left, count) = (Bus::holding(block + 1), Bus::holding(lanes));
    library.add("framer", |module| PacketFramer {
        module,
        planes,
        reports,
        pause,
        block,
        lanes,
        left,
        count,
    })
}
