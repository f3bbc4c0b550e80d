//! What the page shows of the code and the cores that were chosen.

use crate::bundle::Section;
use crate::code::Spec;
use crate::rates;
use crate::rtl::{self, Plan};
use anyhow::Result;
use askama::Template;

#[derive(Template)]
#[template(path = "page/overview.html")]
pub struct Overview<'a> {
    spec: &'a Spec,
    summary: Vec<(&'static str, String)>,
    sections: Vec<Section>,
    curve: Option<String>,
    /// The value of `info --json`, from which the form's empty fields show their defaults.
    info: String,
}

impl<'a> Overview<'a> {
    pub fn new(spec: &'a Spec) -> Result<Self> {
        let plan = Plan::new(spec);
        let mut sections = Section::all(spec, &plan);
        sections.sort_by_key(|section| section.core != crate::Core::Decoder);
        Ok(Self {
            spec,
            summary: rtl::summary(spec, &plan),
            sections,
            curve: (!spec.field_only).then(|| rates::plot(&spec.code, None)).transpose()?,
            info: crate::info::describe(spec, &plan).to_string(),
        })
    }
}
