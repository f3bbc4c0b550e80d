//! The monitor's output register, which ends a frame that a reset of the core has left open.

use super::checker;
use crate::code::{Core, Spec};
use crate::rtl::parts::{Bus, Counter, Interface, Library, Module, Signal, Signals};
use askama::Template;

/// `fields` come with each beat.
pub fn build(library: &Library, spec: &Spec, core: Core, fields: &Signals) -> Interface {
    let decodes = core == Core::Decoder;
    let flags = Signals::from(["valid", "last"].map(Signal::flag));
    let marks = if decodes { checker::marks() } else { flags.clone() };
    let shown: Signals = fields.iter().filter(|it| it.name != "odd").cloned().collect();
    let mut module = (library.module("output_guard", "clk rst run"))
        .inputs((marks + fields.clone()).prefixed("in_"))
        .inputs([
            Signal::flag("recovering").meaning("the core is being reset"),
            Signal::flag("offering").meaning("the port has a beat"),
            Signal::flag("leaves").meaning("and the sink takes it"),
            Signal::flag("m_axis_tlast"),
        ])
        .registers((flags + shown.clone()).prefixed("out_"))
        .outputs([
            Signal::flag("draining").meaning("a frame is not yet wholly out"),
            Signal::flag("closes").meaning("it is ended early"),
            Signal::flag("spoiled").when(decodes).meaning("the block is wrong"),
        ]);
    if decodes {
        let counter =
            Counter::new("beat", spec.beats(spec.kept_symbols())).abort_if(true).last("full");
        let counter =
            library.counter("sent_beats", "The beats of a frame, as they go out.", counter);
        module.add(counter.named("beats").link("abort", "recovering").assigned("step"));
    }
    let is_status = |it: &Signal| ["failed", "corrected"].contains(&it.name.as_str());
    let (status, of_beat) = shown.iter().cloned().partition(is_status);
    let lanes = Bus::bits(spec.lanes);
    module.finish(OutputGuardTemplate { module: &module, decodes, of_beat, status, lanes })
}

#[derive(Template)]
#[template(path = "monitor/output_guard.v", escape = "none")]
struct OutputGuardTemplate<'a> {
    module: &'a Module<'a>,
    decodes: bool,
    of_beat: Vec<Signal>,
    /// What counts only with a block's last beat.
    status: Vec<Signal>,
    lanes: Bus,
}
