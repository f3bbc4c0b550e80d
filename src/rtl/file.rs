//! The generated file: its header and the modules that were asked for.

use super::parts::Bus;
use super::ports::Ports;
use super::summary::{Line, wrapped};
use super::{Plan, summary};
use crate::code::{Core, Spec};
use anyhow::Result;
use askama::Template;

/// Returns one self-contained Verilog-2001 file with the modules of `spec`.
///
/// The same `spec` gives the same bytes on every run of one release.
///
/// # Panics
///
/// Each module's wiring is checked as it is written. A fault there is a bug in rsgen, and panics
/// rather than give a wrong file.
pub fn verilog(spec: &Spec) -> String {
    render(spec, &Plan::new(spec)).unwrap_or_else(|fault| panic!("{fault}"))
}

pub fn render(spec: &Spec, plan: &Plan) -> Result<String> {
    render_telling(spec, plan, |_| {})
}

/// The same, calling `starts` before the work on each core.
pub fn render_telling(spec: &Spec, plan: &Plan, starts: impl Fn(Core)) -> Result<String> {
    let wanted = |core| spec.emit.contains(&core).then(|| starts(core)).is_some();
    let file = File {
        spec,
        summary: summary(spec, plan),
        cores: spec.codecs().map(|core| Ports::new(spec, core)).collect(),
        encoder: wanted(Core::Encoder).then(|| plan.modules(spec, Core::Encoder)).transpose()?,
        decoder: wanted(Core::Decoder).then(|| plan.modules(spec, Core::Decoder)).transpose()?,
        lfsr: wanted(Core::Lfsr).then(|| Lfsr::new(spec)),
    };
    Ok(file.to_string())
}

/// The command in the header of a generated file.
pub fn recorded_command(verilog: &str) -> Option<&str> {
    let mut comments = verilog.lines().filter_map(|line| line.strip_prefix("//"));
    comments.find_map(|comment| Some(comment.trim()).filter(|text| text.starts_with("rsgen --")))
}

/// The version of rsgen in that header.
pub fn recorded_release(verilog: &str) -> Option<&str> {
    let (_, rest) = verilog.split_once("written by rsgen ")?;
    Some(rest.split_whitespace().next()?.trim_end_matches('.'))
}

#[derive(Template)]
#[template(path = "common/file.v", escape = "none")]
struct File<'a> {
    spec: &'a Spec,
    summary: Vec<Line>,
    cores: Vec<Ports>,
    encoder: Option<String>,
    decoder: Option<String>,
    lfsr: Option<Lfsr>,
}

impl File<'_> {
    /// The inputs and the outputs, each under its direction.
    fn port_lines(ports: &Ports) -> Vec<Line> {
        let side = |(is_input, label)| {
            let matching = ports.list.iter().filter(move |port| port.is_input == is_input);
            wrapped(label, matching.map(|port| port.signal.to_string()), ", ")
        };
        [(true, "in"), (false, "out")].into_iter().flat_map(side).collect()
    }
}

#[derive(Template)]
#[template(path = "common/lfsr.v", escape = "none")]
struct Lfsr {
    module: String,
    symbol: Bus,
    taps: String,
    async_reset: bool,
}

impl Lfsr {
    fn new(spec: &Spec) -> Self {
        let (field, symbol) = (spec.code.field(), Bus::bits(spec.code.m()));
        Self {
            module: spec.module(Core::Lfsr),
            symbol,
            async_reset: spec.async_reset,
            taps: symbol.hex(field.poly() as usize & field.period()),
        }
    }
}
