//! What the page shows of the code and the cores that were chosen.

use crate::bundle::Section;
use crate::code::{Basis, Core, Spec};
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
    two_bits: Option<TwoBits>,
}

/// What a whole-word decoder makes of two flipped bits.
struct TwoBits {
    patterns: usize,
    miscorrected: u64,
    /// Whether `rsgen choose` searches codes of this shape.
    is_searchable: bool,
}

impl TwoBits {
    fn new(spec: &Spec) -> Option<Self> {
        let code = &spec.code;
        (spec.whole_word && spec.emit.contains(&Core::Decoder)).then(|| Self {
            patterns: rates::two_bit_patterns(code.m(), code.n()),
            miscorrected: rates::two_bit_miscorrections(spec),
            is_searchable: code.extend() + code.puncture() + code.gap() == 0
                && spec.basis == Basis::Conventional,
        })
    }
}

impl<'a> Overview<'a> {
    pub fn new(spec: &'a Spec) -> Result<Self> {
        let plan = Plan::new(spec);
        let mut sections = Section::all(spec, &plan);
        sections.sort_by_key(|section| section.core != Core::Decoder);
        Ok(Self {
            spec,
            summary: rtl::summary_with_advice(spec, &plan),
            sections,
            curve: (!spec.field_only).then(|| rates::plot(&spec.code, None)).transpose()?,
            two_bits: TwoBits::new(spec),
        })
    }
}
