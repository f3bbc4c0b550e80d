//! One validated request: a code and the cores to build for it.

use super::parse::word;
use super::{Basis, Code, Core, OnFail, Optimize};

/// A valid code with its options, as [`Options::resolve`](crate::Options::resolve) gives it.
#[derive(Clone, Debug)]
pub struct Spec {
    pub(crate) code: Code,
    pub(crate) name: String,
    pub(crate) emit: Vec<Core>,
    pub(crate) basis: Basis,
    pub(crate) interleave: usize,
    pub(crate) lanes: usize,
    pub(crate) optimize: Optimize,
    pub(crate) on_fail: OnFail,
    pub(crate) non_systematic: bool,
    pub(crate) keep_parity: bool,
    pub(crate) erasures: bool,
    pub(crate) variable_length: bool,
    pub(crate) byte_aligned: bool,
    pub(crate) packed: bool,
    pub(crate) min_length: usize,
    pub(crate) variable_parity: bool,
    pub(crate) strict_tlast: bool,
    pub(crate) id_bits: usize,
    pub(crate) error_mask: bool,
    pub(crate) max_latency: Option<usize>,
    pub(crate) no_stall: bool,
    pub(crate) mark_start: bool,
    pub(crate) mark_failed: bool,
    /// The width of each of the histogram's counters; 0 for no histogram.
    pub(crate) histogram: usize,
    pub(crate) lut_inputs: Option<usize>,
    pub(crate) no_timescale: bool,
    pub(crate) whole_word: bool,
    pub(crate) stages: usize,
    /// Only the field generator was asked for, and no k: of `code`, only the field means anything.
    pub(crate) field_only: bool,
    pub(crate) warning: Option<String>,
}

impl Spec {
    pub(super) const NO_SIZE: &str =
        "no message size; give --k (message symbols) or --t (errors to correct)";
    pub(super) const USUAL_NAME: &str = "rs";
    pub(super) const USUAL_CORES: [Core; 2] = [Core::Encoder, Core::Decoder];

    /// The Reed-Solomon code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// If other options have turned a preset into a code that is not the standard's: how, and the
    /// flags that were probably meant. The command line prints it.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    /// The request for the blocks whose `cfg_parity` is `r`, from 1 to the code's own.
    pub(crate) fn with_parity(&self, r: usize) -> Self {
        Self { code: self.code.with_parity(r), ..self.clone() }
    }

    /// The request for the same code, shortened to `n` symbols.
    pub(crate) fn with_length(&self, n: usize) -> Self {
        Self { code: self.code.with_length(n), min_length: n, ..self.clone() }
    }

    /// Refuses a request that names only a field, for a caller that works on the code.
    pub fn ensure_code(&self) -> anyhow::Result<()> {
        anyhow::ensure!(!self.field_only, Self::NO_SIZE);
        Ok(())
    }

    pub(crate) fn passthrough(&self) -> bool {
        self.on_fail == OnFail::Passthrough
    }

    /// Whether the streams have no `tlast`, and carry one packet from a reset on.
    pub(crate) fn is_endless(&self) -> bool {
        self.no_stall && self.packed
    }

    /// Whether an early `tlast` gives up its block, since nothing can wait for the rest.
    pub(crate) fn drops_short_blocks(&self) -> bool {
        self.no_stall && !self.packed
    }

    /// Whether the decoder must divide the codeword by the generator to get the message.
    pub(crate) fn divides_output(&self) -> bool {
        self.non_systematic && !self.keep_parity
    }

    /// The most symbols that the decoder changes in one codeword.
    pub(crate) fn most_corrections(&self) -> usize {
        if self.erasures { self.code.r() } else { self.code.t() }
    }

    /// Symbols of a full-length codeword that leave the decoder.
    pub(crate) fn kept_symbols(&self) -> usize {
        if self.keep_parity { self.code.n() } else { self.code.k() }
    }

    /// Beats that carry the first `symbols` symbols of every codeword in a block.
    pub(crate) fn beats(&self, symbols: usize) -> usize {
        (symbols * self.interleave).div_ceil(self.lanes)
    }

    pub(crate) fn clocks_per_block(&self) -> usize {
        self.beats(self.code.n())
    }

    /// The encoder and the decoder, as far as they are emitted.
    pub(crate) fn codecs(&self) -> impl Iterator<Item = Core> {
        self.emit.iter().copied().filter(|&core| core != Core::Lfsr)
    }

    /// The name of a public module.
    pub(crate) fn module(&self, core: Core) -> String {
        format!("{}_{}", self.name, word(&core))
    }

    /// Such as `RS(255,239)`, or `GF(2^8)` where there is only a field.
    pub(crate) fn title(&self) -> String {
        match self.field_only {
            true => format!("GF(2^{})", self.code.m()),
            false => format!("RS({},{})", self.code.n(), self.code.k()),
        }
    }

    /// The command that gives this value again: the whole code, and the options not at their default.
    pub(crate) fn command(&self) -> String {
        let code = &self.code;
        let emit: Vec<_> = self.emit.iter().map(word).collect();
        let mut command = format!("rsgen --m {}", code.m());
        let flags = [
            (!self.field_only, format!("n {} --k {}", code.n(), code.k())),
            (true, format!("poly {:#x}", code.field().poly())),
            (!self.field_only, format!("b {}", code.b())),
            (code.spacing() != 1, format!("spacing {}", code.spacing())),
            (self.basis != Basis::default(), format!("basis {}", word(&self.basis))),
            (self.interleave != 1, format!("interleave {}", self.interleave)),
            (self.non_systematic, "non-systematic".into()),
            (code.puncture() != 0, format!("puncture {}", code.puncture())),
            (code.extend() != 0, format!("extend {}", code.extend())),
            (code.gap() != 0, "pad trailing".into()),
            (self.name != Self::USUAL_NAME, format!("name {}", self.name)),
            (self.emit != Self::USUAL_CORES, format!("emit {}", emit.join(","))),
            (self.lanes != 1, format!("lanes {}", self.lanes)),
            (self.optimize != Optimize::default(), format!("optimize {}", word(&self.optimize))),
            (self.on_fail != OnFail::default(), format!("on-fail {}", word(&self.on_fail))),
            (self.keep_parity, "keep-parity".into()),
            (self.erasures, "erasures".into()),
            (self.variable_length && !self.variable_parity, "variable-length".into()),
            (self.byte_aligned, "byte-aligned".into()),
            (self.packed, "packed".into()),
            (self.min_length != code.n(), format!("min-length {}", self.min_length)),
            (self.variable_parity, "variable-parity".into()),
            (self.strict_tlast, "strict-tlast".into()),
            (self.id_bits != 0, format!("id-bits {}", self.id_bits)),
            (self.error_mask, "error-mask".into()),
            (self.max_latency.is_some(), format!("max-latency {}", self.max_latency.unwrap_or(0))),
            (self.no_stall, "no-stall".into()),
            (self.mark_start, "mark-start".into()),
            (self.mark_failed, "mark-failed".into()),
            (self.histogram != 0, format!("histogram {}", self.histogram)),
            (self.lut_inputs.is_some(), format!("lut-inputs {}", self.lut_inputs.unwrap_or(0))),
            (self.no_timescale, "no-timescale".into()),
            (self.whole_word, "whole-word".into()),
            (self.stages != 0, format!("stages {}", self.stages)),
        ];
        command.extend(flags.iter().filter(|(set, _)| *set).map(|(_, flag)| format!(" --{flag}")));
        command
    }
}
