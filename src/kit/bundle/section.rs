//! What the datasheet and the web page show of one public module.

use super::waveform::waveform;
use crate::code::parse::word;
use crate::code::{Core, Spec};
use crate::rtl::Plan;
use crate::rtl::parts::text::counted;
use crate::rtl::ports::Ports;
use askama::Template;

pub struct Section {
    pub core: Core,
    pub ports: Ports,
    pub waveform: Option<String>,
}

#[derive(Template)]
#[template(path = "bundle/instance.v", escape = "none")]
struct Instantiation<'a> {
    ports: &'a Ports,
    instance: String,
}

impl Section {
    /// One for each module that `spec` emits.
    pub fn all(spec: &Spec, plan: &Plan) -> Vec<Self> {
        let section = |&core| Self {
            core,
            ports: Ports::new(spec, core),
            waveform: waveform(spec, plan, core),
        };
        spec.emit.iter().map(section).collect()
    }

    /// Verilog to copy, with a comment on each port.
    pub fn instantiation(&self) -> String {
        Instantiation { ports: &self.ports, instance: word(&self.core) }.to_string()
    }
}
