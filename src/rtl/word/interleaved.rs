//! The public module of an interleaved core: one instance for each codeword.

use super::head::Head;
use crate::code::{Core, Spec};
use crate::rtl::parts::Bus;
use crate::rtl::ports::corrected_bus;
use askama::Template;

#[derive(Template)]
#[template(path = "word/interleaved.v", escape = "none")]
pub struct Interleaved<'a> {
    head: Head,
    inner: &'a Head,
    depth: usize,
    decodes: bool,
    /// Each codeword's `corrected`, and their sum.
    counts: Bus,
    total: Bus,
}

impl<'a> Interleaved<'a> {
    pub fn new(spec: &Spec, core: Core, inner: &'a Head) -> Self {
        Self {
            head: Head::of_block(spec, core),
            inner,
            depth: spec.interleave,
            decodes: core == Core::Decoder,
            counts: Bus::new(spec.interleave, Bus::holding(spec.code.r()).width()),
            total: corrected_bus(spec),
        }
    }
}
