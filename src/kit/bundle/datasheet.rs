//! The bundle's datasheet.

use super::names::{COCOTB_TEST, CURVE, Names};
use super::section::Section;
use crate::code::{Core, Kinship, Spec, kinship, presets};
use crate::rates::{Threshold, miscorrected_share, two_bit_miscorrections};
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

    /// How many ways there are to flip two bits of one codeword.
    fn two_bit_patterns(&self) -> usize {
        let bits = self.names.spec.code.n() * self.names.spec.code.m();
        bits * (bits - 1) / 2
    }
}

/// They are found from the code, so that a preset and its flags give the same datasheet.
fn standards(spec: &Spec) -> Vec<String> {
    if spec.field_only || spec.non_systematic {
        return Vec::new();
    }
    let describe = |kin: Kinship| {
        // What follows a semicolon is advice on the preset's flags.
        let name = presets::find(kin.preset).ok()?.covers().split(';').next()?;
        let difference = match (kin.other_length, kin.other_depth) {
            (true, true) => ", but for its length and interleave",
            (true, false) => ", but for its length",
            (false, true) => ", but for its interleave",
            (false, false) => "",
        };
        Some(format!("{name}: the preset `{}`{difference}", kin.preset))
    };
    kinship(spec).into_iter().filter(|kin| !kin.mirrored).filter_map(describe).collect()
}

/// The most symbols that the decoder changes in one codeword.
fn most_corrections(spec: &Spec) -> usize {
    if spec.erasures { spec.code.r() } else { spec.code.t() }
}
