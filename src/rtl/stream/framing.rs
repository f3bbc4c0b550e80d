//! What both cores use to know where they are in a block.

use super::plan::Gearing;
use crate::code::Spec;
use crate::rtl::parts::{
    Bus, Counter, Instance, Interface, Library, Module, Signal, Signals, text,
};
use askama::Template;

/// A counter that moves on `step`, and goes back to 0 on `restart` whether it steps or not.
pub fn stepped(counter: Interface, name: &str, step: &str, restart: &str) -> Instance {
    counter.named(name).link("step", text::any(&[restart, step])).link("restart", restart)
}

/// A counter of the time slots in a row, with the flags that `flags` adds.
pub fn time_slots(
    library: &Library,
    slots: usize,
    flags: impl Fn(Counter) -> Counter,
) -> Interface {
    let purpose = "The time slots of a row: each holds a symbol of another codeword.";
    library.counter("slot_counter", purpose, flags(Counter::new("slot", slots)))
}

pub fn first_row(library: &Library, slots: usize) -> Interface {
    let mut module = library
        .module("first_row", "clk rst")
        .inputs([Signal::flag("step"), Signal::flag("last").meaning("this beat ends a block")])
        .registers(Signal::flag("first"));
    if slots > 1 {
        let counter = time_slots(library, slots, |counter| counter.last("row_ends"));
        module.add(stepped(counter, "slots", "step", "rst"));
    }
    let row_ends = text::all(&["step", text::when(slots > 1, "row_ends")]);
    module.finish(FirstRowTemplate { module: &module, row_ends })
}

/// The `lanes` in use, if a block's last beat, in which `ends` holds, has only `tail` of them.
pub fn kept_lanes(lanes: Bus, tail: usize, ends: &str) -> Option<String> {
    (tail < lanes.count).then(|| format!("({ends} ? {} : {})", lanes.low_bits(tail), lanes.ones()))
}

/// The parity symbols of the block that `in_parity` comes with: r, unless it asks for fewer.
pub fn chosen_parity(spec: &Spec) -> String {
    let (r, bus) = (spec.code.r(), Bus::holding(spec.code.r()));
    let within = format!("in_parity <= {}", bus.decimal(r));
    let is_usable = text::all(&["|in_parity", text::when(!(r + 1).is_power_of_two(), &within)]);
    format!("{is_usable} ? in_parity : {}", bus.decimal(r))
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
    let listening = text::when(pause > 0, "!resting");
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
        listening,
    })
}

#[derive(Template)]
#[template(path = "stream/first_row.v", escape = "none")]
struct FirstRowTemplate<'a> {
    module: &'a Module<'a>,
    row_ends: String,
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
    listening: &'a str,
}
