//! What both cores use to know where they are in a block.

use super::plan::Gearing;
use crate::rtl::parts::{Bus, Counter, Interface, Library, Module, Signal, Signals, text};
use askama::Template;

/// A counter of the time slots in a row, with the flags that `flags` adds.
pub fn time_slots(
    library: &Library,
    slots: usize,
    flags: impl Fn(Counter) -> Counter,
) -> Interface {
    let purpose = "The time slots of a row: each holds a symbol of another codeword.";
    library.counter("slot_counter", purpose, flags(Counter::new("slot", slots)))
}

/// Flags the first row of each block. A block may be given up if it `aborts`.
pub fn first_row(library: &Library, slots: usize, aborts: bool) -> Interface {
    let mut module = library
        .module("first_row", "clk rst")
        .inputs([
            Signal::flag("abort").when(aborts).meaning("the next beat starts a block"),
            Signal::flag("step"),
            Signal::flag("last").meaning("this beat ends a block"),
        ])
        .registers(Signal::flag("first"));
    if slots > 1 {
        let counter = time_slots(library, slots, |it| it.abort_if(aborts).last("row_ends"));
        module.add(counter.named("slots"));
    }
    module.finish(FirstRowTemplate { module: &module, slots })
}

/// The input register for packets whose lanes have `fields`. A decoder's `reports` where blocks end,
/// and may have to `pause` after each packet.
pub fn packet_framer(
    library: &Library,
    fields: &Signals,
    gearing: Gearing,
    block: usize,
    (reports, pause): (bool, usize),
) -> Interface {
    let (port, block) = (gearing.port, block / gearing.unit);
    let (left, count) = (Bus::holding(block + 1), Bus::holding(port));
    let flags = Signals::from([
        Signal::flag("valid"),
        Signal::flag("flush").meaning("the packet ends in this beat"),
        Signal::flag("last").when(reports).meaning("a block ends in this beat"),
        Signal::flag("rejected").when(reports).meaning("that block had to be completed"),
        Signal::new("count", count).when(!reports).meaning("the units in use"),
    ]);
    let module = library
        .module("framer", "clk rst run")
        .inputs(Signals::from(["valid", "last"].map(Signal::flag)).prefixed("in_"))
        .inputs(fields.prefixed("in_") + Signal::flag("will_run").when(false))
        .outputs(Signal::flag("in_ready"))
        .registers((flags + fields.clone()).prefixed("out_"));
    let (rest, unit) = (Bus::holding(pause), text::counted(gearing.unit, "lane"));

    module.finish(PacketFramerTemplate {
        module: &module,
        fields,
        unit,
        block,
        port,
        left,
        count,
        pause,
        rest,
    })
}

#[derive(Template)]
#[template(path = "stream/first_row.v", escape = "none")]
struct FirstRowTemplate<'a> {
    module: &'a Module<'a>,
    slots: usize,
}

#[derive(Template)]
#[template(path = "stream/packet_framer.v", escape = "none")]
struct PacketFramerTemplate<'a> {
    module: &'a Module<'a>,
    fields: &'a Signals,
    unit: String,
    block: usize,
    port: usize,
    left: Bus,
    count: Bus,
    pause: usize,
    rest: Bus,
}
