//! Logic that is one LUT deep, as a module that synthesis keeps.
//!
//! Left to itself a mapper often splits a function that fits one LUT, for a part that others could use.

use super::{Interface, Library, Module, Signal, Signals};
use askama::Template;

impl Library {
    /// Each item of `output` is one of `values`, in which no bit has more inputs than a LUT.
    /// If it `leaves_some` bits of its inputs to others, lint is told so.
    pub fn lut_level(
        &self,
        role: &str,
        purpose: &str,
        inputs: Signals,
        output: Signal,
        values: Vec<String>,
        leaves_some: bool,
    ) -> Interface {
        let module =
            self.module(role, "").one_lut_deep(true).inputs(inputs.clone()).outputs(output.clone());
        let unused = inputs.when(leaves_some);
        module.finish(LutLevelTemplate { module: &module, purpose, output, values, unused })
    }
}

#[derive(Template)]
#[template(path = "parts/lut_level.v", escape = "none")]
struct LutLevelTemplate<'a> {
    module: &'a Module<'a>,
    purpose: &'a str,
    output: Signal,
    values: Vec<String>,
    unused: Signals,
}
