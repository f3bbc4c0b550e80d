//! The options as one source gives them: flags, a config file or a preset.

use super::{Basis, parse};
use anyhow::Result;
use clap::ValueEnum;

/// A public module of the generated file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
#[non_exhaustive]
pub enum Core {
    /// NAME_encoder
    Encoder,
    /// NAME_decoder
    Decoder,
    /// NAME_lfsr, the field generator
    Lfsr,
}

/// What the decoder is built for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Optimize {
    /// Fold the solver as far as stays gapless; for whole words, the smaller method
    #[default]
    Area,
    /// Do not fold; for whole words, the shallower method
    Latency,
}

/// What the decoder gives for a codeword that it cannot correct.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum OnFail {
    /// Raise the flag; the data is unspecified
    #[default]
    Flag,
    /// Raise the flag and give the data as received
    Passthrough,
}

/// Where the zeros stand that shortening leaves out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Pad {
    /// Before the message
    #[default]
    Leading,
    /// Between the message and the parity
    Trailing,
}

/// Unvalidated options, each named after its flag; `None` leaves one to the preset or the default.
#[derive(Clone, Debug, Default, PartialEq, Eq, clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "The code")]
#[non_exhaustive]
pub struct Options {
    /// A standard code (see `rsgen presets`)
    #[arg(long, value_name = "NAME")]
    pub preset: Option<String>,
    /// Bits per symbol, 2 to 16 (default: the degree of --poly, or the smallest that fits --n)
    #[arg(long, value_parser = parse::number, allow_negative_numbers = true)]
    pub m: Option<u32>,
    /// Message symbols
    #[arg(long, value_parser = parse::number, allow_negative_numbers = true)]
    pub k: Option<u32>,
    /// Errors to correct, in place of k
    #[arg(long, value_parser = parse::number, allow_negative_numbers = true)]
    pub t: Option<u32>,
    /// Codeword symbols (default: the most, 2^m - 1 + extend - puncture)
    #[arg(long, value_parser = parse::number, allow_negative_numbers = true)]
    pub n: Option<u32>,
    /// Field polynomial: 285, 0x11d or x^8+x^4+x^3+x^2+1 (default: the smallest primitive one)
    #[arg(long, value_parser = parse::polynomial)]
    pub poly: Option<u32>,
    /// First root of the generator (default: 1)
    #[arg(long, visible_alias = "fcr", value_parser = parse::number, allow_negative_numbers = true)]
    pub b: Option<u32>,
    /// Spacing of the roots, coprime to 2^m - 1 (default: 1)
    #[arg(long, visible_alias = "prim", value_parser = parse::number, allow_negative_numbers = true)]
    pub spacing: Option<u32>,
    /// How symbols stand on the ports (default: conventional)
    #[arg(long, ignore_case = true)]
    pub basis: Option<Basis>,
    /// Codewords in a block, woven symbol by symbol, up to 64 (default: 1)
    #[arg(long, value_name = "I", value_parser = parse::number, allow_negative_numbers = true)]
    pub interleave: Option<u32>,
    /// Encode by multiplying the message by the generator
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    pub non_systematic: Option<bool>,
    /// Parity symbols that are computed but not sent, beyond n - k (default: 0)
    #[arg(long, value_name = "COUNT", value_parser = parse::number, allow_negative_numbers = true)]
    pub puncture: Option<u32>,
    /// Parity symbols that extend the code, up to 2; n and k count them (default: 0)
    #[arg(long, value_name = "COUNT", value_parser = parse::number, allow_negative_numbers = true)]
    pub extend: Option<u32>,
    /// Where the zeros of a shortened code stand (default: leading)
    #[arg(long, value_name = "PLACE", ignore_case = true)]
    pub pad: Option<Pad>,

    /// Prefix of every module (default: rs)
    #[arg(long, help_heading = "The cores")]
    pub name: Option<String>,
    /// Modules to write, separated by commas (default: encoder,decoder)
    #[arg(
        long,
        value_name = "LIST",
        ignore_case = true,
        value_delimiter = ',',
        help_heading = "The cores"
    )]
    pub emit: Option<Vec<Core>>,
    /// Symbols per clock, up to 256 and a block's length (default: 1)
    #[arg(long, value_name = "P", value_parser = parse::number, allow_negative_numbers = true, help_heading = "The cores")]
    pub lanes: Option<u32>,
    /// What the decoder is built for (default: area)
    #[arg(long, value_name = "GOAL", ignore_case = true, help_heading = "The cores")]
    pub optimize: Option<Optimize>,
    /// What comes out for a failed codeword (default: flag)
    #[arg(long, value_name = "MODE", ignore_case = true, help_heading = "The cores")]
    pub on_fail: Option<OnFail>,
    /// The decoder gives all n symbols, not k
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub keep_parity: Option<bool>,
    /// The decoder takes erasure flags
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub erasures: Option<bool>,
    /// tlast shortens each block at run time
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub variable_length: Option<bool>,
    /// Pad each symbol on the ports to whole bytes
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub byte_aligned: Option<bool>,
    /// Each block starts in the lane after the last one's end
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub packed: Option<bool>,
    /// With --variable-length: the decoder is gapless down to codewords this short (default: n)
    #[arg(long, value_name = "L", value_parser = parse::number, allow_negative_numbers = true, help_heading = "The cores")]
    pub min_length: Option<u32>,
    /// cfg_parity gives each block's n - k at run time; turns on --variable-length
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub variable_parity: Option<bool>,
    /// The decoder fails a block that lacks its tlast
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub strict_tlast: Option<bool>,
    /// Width of a tag that travels with each block, up to 256 (default: 0)
    #[arg(long, value_name = "W", value_parser = parse::number, allow_negative_numbers = true, help_heading = "The cores")]
    pub id_bits: Option<u32>,
    /// The decoder shows which bits it changed
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub error_mask: Option<bool>,
    /// Build the smallest decoder whose latency is at most this many clocks
    #[arg(long, value_name = "N", value_parser = parse::number, allow_negative_numbers = true, help_heading = "The cores")]
    pub max_latency: Option<u32>,
    /// No tready on either side, for a line that cannot wait
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub no_stall: Option<bool>,
    /// Both cores show where each block starts
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub mark_start: Option<bool>,
    /// The decoder marks each symbol of a failed codeword; turns on --on-fail passthrough
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub mark_failed: Option<bool>,
    /// The decoder counts its codewords by symbols changed, in counters of up to 64 bits (default: 0)
    #[arg(long, value_name = "W", value_parser = parse::number, allow_negative_numbers = true, help_heading = "The cores")]
    pub histogram: Option<u32>,
    /// Tune for FPGAs whose LUTs have 4 or 6 inputs (default: for any target)
    #[arg(long, value_name = "4|6", value_parser = parse::number, allow_negative_numbers = true, help_heading = "The cores")]
    pub lut_inputs: Option<u32>,
    /// The file sets no timescale, for designs that have none
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub no_timescale: Option<bool>,
    /// Take a whole block at once, with no handshake
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true, help_heading = "The cores")]
    pub whole_word: Option<bool>,
    /// With --whole-word: ranks of registers in the decoder, up to 64 (default: 0)
    #[arg(long, value_name = "S", value_parser = parse::number, allow_negative_numbers = true, help_heading = "The cores")]
    pub stages: Option<u32>,
}

impl Options {
    /// Reads the text of a config file.
    pub fn from_toml(text: &str) -> Result<Self> {
        super::config::read(text)
    }

    /// These options, with `base` filling in those left out. `k` and `t` count as one option.
    #[must_use]
    pub fn or(self, base: Self) -> Self {
        let sets_size = self.k.is_some() || self.t.is_some();
        let (k, t) = if sets_size { (self.k, self.t) } else { (base.k, base.t) };
        Self {
            k,
            t,
            preset: self.preset.or(base.preset),
            m: self.m.or(base.m),
            n: self.n.or(base.n),
            poly: self.poly.or(base.poly),
            b: self.b.or(base.b),
            spacing: self.spacing.or(base.spacing),
            basis: self.basis.or(base.basis),
            interleave: self.interleave.or(base.interleave),
            non_systematic: self.non_systematic.or(base.non_systematic),
            puncture: self.puncture.or(base.puncture),
            extend: self.extend.or(base.extend),
            pad: self.pad.or(base.pad),
            name: self.name.or(base.name),
            emit: self.emit.or(base.emit),
            lanes: self.lanes.or(base.lanes),
            optimize: self.optimize.or(base.optimize),
            on_fail: self.on_fail.or(base.on_fail),
            keep_parity: self.keep_parity.or(base.keep_parity),
            erasures: self.erasures.or(base.erasures),
            variable_length: self.variable_length.or(base.variable_length),
            byte_aligned: self.byte_aligned.or(base.byte_aligned),
            packed: self.packed.or(base.packed),
            min_length: self.min_length.or(base.min_length),
            variable_parity: self.variable_parity.or(base.variable_parity),
            strict_tlast: self.strict_tlast.or(base.strict_tlast),
            id_bits: self.id_bits.or(base.id_bits),
            error_mask: self.error_mask.or(base.error_mask),
            max_latency: self.max_latency.or(base.max_latency),
            no_stall: self.no_stall.or(base.no_stall),
            mark_start: self.mark_start.or(base.mark_start),
            mark_failed: self.mark_failed.or(base.mark_failed),
            histogram: self.histogram.or(base.histogram),
            lut_inputs: self.lut_inputs.or(base.lut_inputs),
            no_timescale: self.no_timescale.or(base.no_timescale),
            whole_word: self.whole_word.or(base.whole_word),
            stages: self.stages.or(base.stages),
        }
    }
}
