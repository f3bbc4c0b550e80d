//! How a core's blocks meet its ports, and the stall control between them.

use crate::code::Spec;
use crate::rtl::parts::{Bus, Instance, Interface, Module, Port, Signal, Signals, text};
use askama::Template;

/// What the blocks call the signal on a port: `data` for `s_axis_tdata`, and so on.
pub fn field(port: &Port) -> &str {
    match port.name.as_str() {
        "s_axis_tuser" => "erased",
        "m_axis_tuser" => "failed",
        "stat_valid" => "reporting",
        name => name.split_once("_axis_t").or(name.split_once('_')).map_or(name, |it| it.1),
    }
}

pub fn is_on_input_side(port: &&Port) -> bool {
    port.name.starts_with("s_axis_") || port.name.starts_with("cfg_")
}

/// What comes with each beat into `core`, as the inputs of its first block.
pub fn beat_inputs(core: &Module, spec: &Spec) -> Signals {
    let symbols = Bus::symbols(spec.lanes, spec.code.m());
    let input = |port: &Port| match field(port) {
        "data" => Signal::new("data", symbols),
        name => port.renamed(name),
    };
    let inputs = core.all_ports().iter().filter(is_on_input_side).filter(|port| port.is_input);
    let keep = Signal::flag("keep").when(false);
    (inputs.map(input).collect::<Signals>() + keep).prefixed("in_")
}

/// Connects `block`'s `in_` ports to the input side of `core`.
pub fn from_input(core: &Module, block: Instance) -> Instance {
    let link = |block: Instance, port: &Port| {
        block.link_if_present(&format!("in_{}", field(port)), &port.name)
    };
    core.all_ports().iter().filter(is_on_input_side).fold(block, link)
}

/// Declares the one clock enable of a core, and its next value if a block `looks_ahead`.
pub fn declare_run(core: &mut Module, spec: &Spec, looks_ahead: bool) {
    let enables = Signals::from([Signal::flag("run"), Signal::flag("will_run").when(looks_ahead)]);
    match spec.no_stall {
        true => enables.iter().for_each(|enable| core.wire(enable.clone(), "1'b1")),
        false => core.declare(enables),
    }
}

/// Drives the output side of `core`. `source` gives the value of each field that the core has.
/// Unless the core never stalls, a skid buffer comes between, and `enable` is its output.
pub fn to_output(
    core: &mut Module,
    spec: &Spec,
    enable: &str,
    source: impl Fn(&Module, &str) -> Option<String>,
) {
    let is_shown = |port: &&Port| {
        let is_summary = port.name == "m_axis_tuser" && core.has("stat_failed");
        !port.is_input && !is_on_input_side(port) && !is_summary
    };
    let valued = |port: &Port| Some((port.signal.clone(), source(core, field(port))?));
    let mut shown: Vec<_> = core.all_ports().iter().filter(is_shown).filter_map(valued).collect();
    if let Some(keep) = core.find("m_axis_tkeep").filter(|_| source(core, "keep").is_none()) {
        core.assign("m_axis_tkeep", &keep.bus.ones());
    }
    if spec.no_stall {
        shown.iter().for_each(|(port, value)| core.assign(&port.name, value));
    } else {
        let valid = source(core, "valid").unwrap_or_default();
        shown.retain(|(port, _)| port.name != "m_axis_tvalid");
        let ports: Signals = shown.iter().rev().map(|(port, _)| port.clone()).collect();
        let late = source(core, "late_data").map(|value| (ports[ports.len() - 1].bus, value));
        let looks_ahead = enable == "run" && core.has("will_run");
        let skid = skid_buffer(core, ports.bus(), looks_ahead, late.as_ref().map(|it| it.0));
        core.add(
            (skid.named("skid_buffer").link("run", enable))
                .link("in_valid", valid)
                .link("in_beat", text::concat(shown.iter().rev().map(|(_, value)| value)))
                .link_if_present("in_late", late.map_or(String::new(), |it| it.1))
                .link_if_present("in_use_late", source(core, "is_late").unwrap_or_default())
                .link("out_valid", "m_axis_tvalid")
                .link("out_ready", "m_axis_tready")
                .link("out_beat", ports),
        );
    }
}

/// Drives the output side of `core` from an output gearbox, which stalls the core.
pub fn through_gearbox(core: &mut Module, spec: &Spec, gearbox: Instance) {
    core.declare(Signal::flag("tx_ready").when(!spec.no_stall));
    let ready = if spec.no_stall { "1'b1" } else { "tx_ready" };
    let reporting = if spec.packed { "tx_reporting" } else { "unused_reporting" };
    let gearbox = gearbox
        .to("tx_")
        .link_if_present("may_run", "run")
        .link_if_present("out_reporting", reporting);
    core.add(gearbox.link("out_ready", ready));
    to_output(core, spec, "tx_ready", wire_behind("tx_"));
}

/// The wire that has a field behind `prefix`, if there is one.
pub fn wire_behind(prefix: &str) -> impl Fn(&Module, &str) -> Option<String> {
    move |core, field| core.lookup(&format!("{prefix}{field}")).map(|wire| wire.name.clone())
}

/// A `late` input is chosen last, so that it passes a single LUT.
fn skid_buffer(core: &Module, beat: Bus, looks_ahead: bool, late: Option<Bus>) -> Interface {
    let late = Bus::bits(late.map_or(0, Bus::width));
    let will_run = Signal::flag("will_run").meaning("in the next clock, unless there is a reset");
    let module = (core.library.module("skid_buffer", "clk rst"))
        .registers(Signal::flag("run").meaning("what feeds it may move"))
        .outputs(will_run.when(looks_ahead))
        .inputs([
            Signal::flag("in_valid"),
            Signal::new("in_beat", beat),
            Signal::flag("in_use_late").when(late.count > 0),
            Signal::new("in_late", late)
                .meaning("settles late in the clock, and replaces in_beat's lowest bits"),
            Signal::flag("out_ready"),
        ])
        .outputs([Signal::flag("out_valid"), Signal::new("out_beat", beat)]);
    module.finish(SkidBufferTemplate { module: &module, beat, late })
}

#[derive(Template)]
#[template(path = "stream/skid_buffer.v", escape = "none")]
struct SkidBufferTemplate<'a> {
    module: &'a Module<'a>,
    beat: Bus,
    late: Bus,
}
