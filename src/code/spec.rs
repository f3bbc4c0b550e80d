//! What follows from a validated request. Its fields are the options, as `options.rs` declares them.

use super::parse::word;
use super::{Code, Core, OnFail, Spec};

impl Spec {
    pub(super) const NO_SIZE: &str =
        "no message size; give --k (message symbols) or --t (errors to correct)";

    /// The Reed-Solomon code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// What was probably not meant, one warning a line: options that turn a preset into a code
    /// that is not the standard's, or an option that another overrules. The command line prints it.
    pub fn warning(&self) -> Option<&str> {
        Some(self.warnings.trim_end()).filter(|lines| !lines.is_empty())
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

    /// Whether `core` takes its time: its latency and its clocks for a block are only upper bounds.
    pub(crate) fn is_paced(&self, core: Core) -> bool {
        core == Core::Decoder && self.clocks_per_block.is_some()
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

    /// Beats of a full block, and so the clocks that it takes a gapless core.
    pub(crate) fn beats_per_block(&self) -> usize {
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
}
