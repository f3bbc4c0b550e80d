//! The bundle's datasheet.

use super::names::{COCOTB_TEST, CURVE, Names};
use super::section::Section;
use crate::code::{Core, PresetMatch, Spec, matching_presets, presets};
use crate::rates::{Threshold, miscorrected_share, two_bit_miscorrections, two_bit_patterns};
use crate::rtl::{self, Plan};
use askama::Template;

const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(Template)]
#[template(path = "bundle/datasheet.md", escape = "none")]
pub struct Datasheet<'a> {
    names: &'a Names<'a>,
    /// The standards that have this code, each in a phrase.
    standards: Vec<String>,
    summary: Vec<(&'static str, String)>,
    sections: &'a [Section],
}

impl<'a> Datasheet<'a> {
    pub fn new(names: &'a Names, plan: &Plan, sections: &'a [Section]) -> Self {
        let spec = names.spec;
        Self { names, standards: standards(spec), summary: rtl::summary(spec, plan), sections }
    }
}

/// They are found from the code, so that a preset and its flags give the same datasheet.
fn standards(spec: &Spec) -> Vec<String> {
    if spec.field_only || spec.non_systematic {
        return Vec::new();
    }
    let describe = |found: PresetMatch| {
        // What follows a semicolon is advice on the preset's flags.
        let name = presets::find(found.preset).ok()?.covers().split(';').next()?;
        let difference = match (found.other_length, found.other_depth) {
            (true, true) => "; this core has another length and interleave",
            (true, false) => "; this core has another length",
            (false, true) => "; this core has another interleave",
            (false, false) => "",
        };
        Some(format!("the preset `{}` ({name}){difference}", found.preset))
    };
    matching_presets(spec)
        .into_iter()
        .filter(|found| !found.mirrored)
        .filter_map(describe)
        .collect()
}
