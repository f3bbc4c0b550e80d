//! The bundle's datasheet.

use super::names::{COCOTB_TEST, CURVE, Names};
use super::waveform::waveform;
use crate::code::parse::word;
use crate::rates::{Threshold, miscorrected_share};
use crate::rtl::parts::text::counted;
use crate::rtl::ports::Ports;
use crate::rtl::{self, Plan};
use askama::Template;

#[derive(Template)]
#[template(path = "bundle/datasheet.md", escape = "none")]
pub struct Datasheet<'a> {
    names: &'a Names<'a>,
    summary: Vec<(&'static str, String)>,
    sections: Vec<Section>,
}

/// The part about one public module.
struct Section {
    instance: String,
    ports: Ports,
    waveform: Option<String>,
}

impl<'a> Datasheet<'a> {
    pub fn new(names: &'a Names, plan: &Plan) -> Self {
        let spec = names.spec;
        let section = |&core| Section {
            instance: word(&core),
            ports: Ports::new(spec, core),
            waveform: waveform(spec, plan, core),
        };
        let sections = spec.emit.iter().map(section).collect();
        Self { names, summary: rtl::summary(spec, plan), sections }
    }
}
