//! The monitor of `--self-check`: a module around a core, which resets it when something is wrong.
//!
//! ```text
//! in ──► core ──► checker ──► output guard ──► out
//!         ▲          │             │
//!         └───── watchdog ◄────────┘
//! ```
//!
//! Only a decoder has a checker.

mod checker;
mod output_guard;
mod plan;
mod watchdog;

pub use plan::MonitorPlan;

use super::port;
use crate::code::{Core, Spec};
use crate::rtl::parts::{Instance, Interface, Module, Port, Signal, Signals};
use crate::rtl::ports::Ports;
use askama::Template;

/// The ports that have nothing to do with a beat.
const APART: [&str; 2] = ["stat_dropped", "stat_histogram"];

/// Fills `module`. `core` fills the one that is monitored. Together they have this `latency`,
/// and a stall may leave the clocks of a `backlog` in the core.
pub fn around(
    mut module: Module,
    spec: &Spec,
    plan: &MonitorPlan,
    which: Core,
    (latency, backlog): (usize, usize),
    core: impl FnOnce(Module) -> Interface,
) -> Interface {
    let (library, decodes) = (module.library, which == Core::Decoder);
    port::declare_run(&mut module, spec, decodes);
    module.collects_upsets();
    module.declare(Signal::flag("recovering"));

    let has_histogram = decodes && spec.histogram > 0;
    module.declare(Signal::flag("histogram_rst").when(has_histogram));
    let inner = (Ports::new(&plan.core_spec, which).on(library.module("monitored", "")))
        .inputs(Signal::flag("histogram_rst").when(has_histogram).meaning("the user's own reset"))
        .outputs(Signal::flag("framed").when(decodes).meaning("a block is wholly in"));
    let (instance, beat) = connect(&mut module, spec, core(inner).named("core"));
    module.add(instance);

    let (mut source, mut fields) = ("core_", beat.without("valid").without("last"));
    if decodes {
        let (block, kept) = checker::build(library, spec, plan, &fields);
        module.add(block.named("checker").from(source).to("checked_").link("rst", "recovering"));
        (source, fields) = ("checked_", kept);
    }
    let guard = output_guard::build(library, spec, which, &fields).named("output_guard");
    module.add(guard.from(source).to("tx_").link("offering", "m_axis_tvalid").assigned("leaves"));
    port::to_output(&mut module, spec, "run", port::wire_behind("tx_"));

    let watchdog = watchdog::build(library, spec, which, latency, backlog).named("watchdog");
    module.add(
        (watchdog.from("s_axis_t"))
            .assigned("framed")
            .assigned("delivered")
            .link("core_upset", "upset")
            .link("found", if decodes { "stat_fault" } else { "unused_found" }),
    );
    module.finish(MonitorTemplate { module: &module, spec, decodes })
}

/// Links the ports of the monitored `core`. Returns it, and what comes with each of its beats
/// out. Those wires have the prefix `core_`.
fn connect(module: &mut Module, spec: &Spec, core: Instance) -> (Instance, Signals) {
    let ports = core.ports().to_vec();
    let mut core = (core.link("rst", "recovering"))
        .link_if_present("s_axis_tready", "core_ready")
        .link_if_present("m_axis_tready", "run")
        .link_if_present("stat_dropped", "core_dropped");

    // A line cannot wait for a scrub, so the watchdog must see each beat a clock before the core.
    let is_input = |port: &&Port| port.is_input && port::is_on_input_side(port);
    for port in ports.iter().filter(is_input).filter(|_| spec.no_stall) {
        let field = port::field(port);
        let held = Signal { is_control: field == "valid", ..port.renamed(format!("rx_{field}")) };
        core = core.link(&port.name, &held.name);
        module.delay(&held.name.clone(), &port.name, held.into(), 1, "run");
    }

    let mut beat = Vec::new();
    for port in ports.iter().filter(|port| !port.is_input && !APART.contains(&&*port.name)) {
        if port.name == "m_axis_tuser" && spec.interleave > 1 {
            core = core.link(&port.name, "unused_summary");
        } else if port.name.starts_with("m_axis_") || port.name.starts_with("stat_") {
            core = core.link(&port.name, format!("core_{}", port::field(port)));
            beat.push(Signal::new(port::field(port), port.bus));
        }
    }
    (core, beat.into_iter().collect())
}

#[derive(Template)]
#[template(path = "monitor/monitor.v", escape = "none")]
struct MonitorTemplate<'a> {
    module: &'a Module<'a>,
    spec: &'a Spec,
    decodes: bool,
}
