//! A module's name and ports.

use crate::code::{Core, Spec};
use crate::rtl::ports::{Port, word_ports};
use askama::Template;

#[derive(Template)]
#[template(path = "word/head.v", escape = "none")]
pub struct Head {
    pub module: String,
    pub ports: Vec<Port>,
}

impl Head {
    pub fn of_block(spec: &Spec, core: Core) -> Self {
        Self { module: spec.module(core), ports: word_ports(spec, core, spec.interleave) }
    }

    pub fn of_codeword(spec: &Spec, core: Core) -> Self {
        Self { module: codeword_module(spec, core), ports: word_ports(spec, core, 1) }
    }
}

/// The module that handles one codeword. Without interleaving that is the public one.
pub fn codeword_module(spec: &Spec, core: Core) -> String {
    spec.module(core) + if spec.interleave > 1 { "_codeword" } else { "" }
}
