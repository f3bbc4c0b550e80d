//! The model as a SystemVerilog package, and a bench that uses it.

use crate::code::{Core, Spec};
use crate::rtl::Plan;
use crate::rtl::ports::Ports;
use crate::testbench::{Effort, Timing};
use askama::Template;

/// The same in every bundle, so that one copy serves the packages of several codes.
const BRIDGE: &str = "rsgen_dpi.c";

#[derive(Template)]
#[template(path = "dpi/bench.sv", escape = "none")]
pub struct Dpi<'a> {
    spec: &'a Spec,
    pub package: String,
    pub top: String,
    /// How many blocks each core gets, unless the user says otherwise.
    pub blocks: usize,
    cores: Vec<TestedCore>,
}

struct TestedCore {
    ports: Ports,
    decodes: bool,
    timing: Timing,
}

impl TestedCore {
    /// The ports by which symbols enter and leave a whole-word core.
    fn word_ports(&self) -> (&str, &str) {
        if self.decodes { ("received", "decoded") } else { ("message", "codeword") }
    }
}

#[derive(Template)]
#[template(path = "dpi/package.sv", escape = "none")]
struct Package<'a> {
    spec: &'a Spec,
    name: &'a str,
    /// The options of the `rsgen` command, with a space before each.
    options: &'a str,
}

impl<'a> Dpi<'a> {
    /// `None` if there is neither an encoder nor a decoder.
    pub fn new(spec: &'a Spec, plan: &Plan, effort: Effort) -> Option<Self> {
        let tested = |core| TestedCore {
            ports: Ports::new(spec, core),
            decodes: core == Core::Decoder,
            timing: Timing::new(spec, plan, core),
        };
        let cores: Vec<_> = spec.codecs().map(tested).collect();
        let blocks = cores.iter().map(|core| effort.main_blocks(spec, core.timing)).min()?;
        Some(Self {
            spec,
            package: format!("{}_model", spec.name),
            top: format!("{}_dpi_tb", spec.name),
            blocks,
            cores,
        })
    }

    /// The names of the files, in the order in which they compile.
    pub fn sources(&self) -> [String; 3] {
        [BRIDGE.into(), format!("{}.sv", self.package), format!("{}.sv", self.top)]
    }

    /// Pairs of name and content.
    pub fn files(&self) -> impl Iterator<Item = (String, String)> + use<> {
        let command = self.spec.command();
        let options = command.trim_start_matches("rsgen");
        let package = Package { spec: self.spec, name: &self.package, options };
        let bridge = include_str!("../../templates/dpi/rsgen_dpi.c");
        self.sources().into_iter().zip([bridge.into(), package.to_string(), self.to_string()])
    }
}
