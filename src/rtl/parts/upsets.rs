//! The flags by which a core tells its monitor that some lasting state has been upset.
//!
//! A module that holds such state has the register `upset_q`. Every module above it gains the
//! output `upset`, which joins the flags below, until one of them [`Module::collects_upsets`].

use super::{Instance, Module, Port, Signal, text};
use askama::Template;

impl Module<'_> {
    /// Whether the library is guarded. If so, the template must declare and drive `upset_q`.
    pub fn guards_its_state(&mut self) -> bool {
        if self.library.is_guarded {
            self.report_upset("upset_q".into());
        }
        self.library.is_guarded
    }

    /// Makes `upset` a wire of this module, in place of an output.
    pub fn collects_upsets(&mut self) {
        self.declare(Signal::flag("upset"));
    }

    /// Takes up the flag of an instance that has one.
    pub(super) fn with_upset_wire(&mut self, instance: Instance) -> Instance {
        if instance.ports().iter().all(|port| port.name != "upset") {
            return instance;
        }
        let wire = format!("{}_upset", instance.name);
        self.report_upset(wire.clone());
        instance.link("upset", wire)
    }

    fn report_upset(&mut self, flag: String) {
        if self.lookup("upset").is_none() {
            self.ports.push(Port::output(Signal::flag("upset").meaning("a reset is needed")));
        }
        self.upset_flags.push(flag);
    }

    /// The line that drives `upset`, if the module has that.
    pub(super) fn joined_upsets(&self) -> String {
        let line = self.lookup("upset").map(|_| UpsetsTemplate { flags: &self.upset_flags });
        line.map_or(String::new(), |line| line.to_string())
    }
}

#[derive(Template)]
#[template(path = "parts/upsets.v", escape = "none")]
struct UpsetsTemplate<'a> {
    flags: &'a [String],
}
