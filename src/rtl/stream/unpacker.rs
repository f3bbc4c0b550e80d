//! From the port's lanes to the core's.

use super::plan::Layout;
use super::port;
use crate::rtl::parts::{Bus, Counter, Delay, LaneMask, Library, Signal, shifter_clocks};
use askama::Template;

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
    /// Packed input never ends within a beat of the core, and may pause between packets.
    is_packed: bool,
    /// Whether each beat out also holds a port's worth, as a decoder's do.
    is_steady: bool,
    turns: Option<String>,
    history: usize,
    count: Bus,
    level: Bus,
    offset: Bus,
    lanes: Bus,
    /// A decoder needs zeros in spare lanes; an encoder ignores them.
    mask: Option<LaneMask>,
    /// Keeps a beat's flags in step with its window.
    wait: Delay,
}

/// Something that each lane has, such as its symbol.
struct Plane {
    port: Signal,
    core: Signal,
    history: Bus,
    shifter: String,
}

/// Regroups `planes`. Blocks that are packed have `packed_rows` rows.
pub fn add(
    library: &Library,
    cut: Layout,
    planes: &[Signal],
    packed_rows: Option<usize>,
    marks_blocks: bool,
) -> String {
    let (history, offset) = (cut.history(), cut.window_starts(packed_rows));
    let tail = packed_rows.filter(|rows| !rows.is_multiple_of(cut.rows)).map(|rows| cut.tail(rows));
    let plane = |port: &Signal| {
        let (name, history) = (&port.name, Bus::new(history, port.bus.unit));
        let core = Signal::new(name, Bus::new(cut.lanes, history.unit));
        Plane {
            port: port.clone(),
            core,
            history,
            shifter: library.shifter(&format!("{name}_window"), history, offset, false),
        }
    };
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
            is_steady: packed_rows.is_some() && marks_blocks,
            is_packed: packed_rows.is_some(),
            turns: (cut.turns > 1).then(|| port::turns(library, "unpacker_turns", counter)),
            history,
            count: Bus::holding(cut.port_lanes),
            level: Bus::holding(history),
            offset,
            mask: marks_blocks.then(|| LaneMask::new(cut.lanes, Bus::holding(history))),
            lanes: Bus::bits(cut.lanes),
            wait: library.shift_register(
                Bus::bits(2 + if marks_blocks { cut.lanes } else { 0 }),
                1 + shifter_clocks(offset, false),
                true,
            ),
        }
    })
}
