//! The options as one source gives them: flags, a config file or a preset.

use super::Basis;
#[cfg(feature = "clap")]
use super::flags::FlagKind;
use super::parse::Choice;
use anyhow::Result;

/// A public module of the generated file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Core {
    /// NAME_encoder
    Encoder,
    /// NAME_decoder
    Decoder,
    /// NAME_lfsr, the field generator
    Lfsr,
}

impl Choice for Core {
    const WORDS: &[(Self, &str)] =
        &[(Self::Encoder, "encoder"), (Self::Decoder, "decoder"), (Self::Lfsr, "lfsr")];
}

/// What the decoder is built for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Optimize {
    /// Fold the solver as far as stays gapless; for whole words, the smaller method
    #[default]
    Area,
    /// Do not fold; for whole words, the shallower method
    Latency,
}

impl Choice for Optimize {
    const WORDS: &[(Self, &str)] = &[(Self::Area, "area"), (Self::Latency, "latency")];
}

/// What the decoder gives for a codeword that it cannot correct.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum OnFail {
    /// Raise the flag; the data is unspecified
    #[default]
    Flag,
    /// Raise the flag and give the data as received
    Passthrough,
}

impl Choice for OnFail {
    const WORDS: &[(Self, &str)] = &[(Self::Flag, "flag"), (Self::Passthrough, "passthrough")];
}

/// Where the zeros stand that shortening leaves out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Pad {
    /// Before the message
    #[default]
    Leading,
    /// Between the message and the parity
    Trailing,
}

impl Choice for Pad {
    const WORDS: &[(Self, &str)] = &[(Self::Leading, "leading"), (Self::Trailing, "trailing")];
}

/// Unvalidated options, each named after its flag; `None` leaves one to the preset or the default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::Args))]
#[cfg_attr(feature = "clap", command(about = None, long_about = None, next_help_heading = "The code"))]
#[non_exhaustive]
pub struct Options {
    /// A standard code (see `rsgen presets`)
    #[cfg_attr(feature = "clap", arg(long, value_name = "NAME"))]
    pub preset: Option<String>,
    /// Bits per symbol, 2 to 16 (default: the degree of --poly, or the smallest that fits --n)
    #[cfg_attr(feature = "clap", arg(long, number()))]
    pub m: Option<u32>,
    /// Message symbols
    #[cfg_attr(feature = "clap", arg(long, number()))]
    pub k: Option<u32>,
    /// Errors to correct, in place of k
    #[cfg_attr(feature = "clap", arg(long, number()))]
    pub t: Option<u32>,
    /// Codeword symbols (default: the most, 2^m - 1 + extend - puncture)
    #[cfg_attr(feature = "clap", arg(long, number()))]
    pub n: Option<u32>,
    /// Field polynomial: 285, 0x11d or x^8+x^4+x^3+x^2+1 (default: the smallest primitive one)
    #[cfg_attr(feature = "clap", arg(long, polynomial()))]
    pub poly: Option<u32>,
    /// First root of the generator (default: 1)
    #[cfg_attr(feature = "clap", arg(long, visible_alias = "fcr", number()))]
    pub b: Option<u32>,
    /// Spacing of the roots, coprime to 2^m - 1 (default: 1)
    #[cfg_attr(feature = "clap", arg(long, visible_alias = "prim", number()))]
    pub spacing: Option<u32>,
    /// How symbols stand on the ports (default: conventional)
    #[cfg_attr(feature = "clap", arg(long, ignore_case = true))]
    pub basis: Option<Basis>,
    /// Codewords in a block, woven symbol by symbol, up to 64 (default: 1)
    #[cfg_attr(feature = "clap", arg(long, value_name = "I", number()))]
    pub interleave: Option<u32>,
    /// Encode by multiplying the message by the generator
    #[cfg_attr(feature = "clap", arg(long, switch()))]
    pub non_systematic: Option<bool>,
    /// Parity symbols that are computed but not sent, beyond n - k (default: 0)
    #[cfg_attr(feature = "clap", arg(long, value_name = "COUNT", number()))]
    pub puncture: Option<u32>,
    /// Parity symbols that extend the code, up to 2; n and k count them (default: 0)
    #[cfg_attr(feature = "clap", arg(long, value_name = "COUNT", number()))]
    pub extend: Option<u32>,
    /// Where the zeros of a shortened code stand (default: leading)
    #[cfg_attr(feature = "clap", arg(long, value_name = "PLACE", ignore_case = true))]
    pub pad: Option<Pad>,

    /// Prefix of every module (default: rs)
    #[cfg_attr(feature = "clap", arg(long, of_cores()))]
    pub name: Option<String>,
    /// Modules to write, separated by commas (default: encoder,decoder)
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "LIST", ignore_case = true, value_delimiter = ',', of_cores())
    )]
    pub emit: Option<Vec<Core>>,
    /// Symbols per clock, up to 256 and a block's length (default: 1)
    #[cfg_attr(feature = "clap", arg(long, value_name = "P", number(), of_cores()))]
    pub lanes: Option<u32>,
    /// What the decoder is built for (default: area)
    #[cfg_attr(feature = "clap", arg(long, value_name = "GOAL", ignore_case = true, of_cores()))]
    pub optimize: Option<Optimize>,
    /// What comes out for a failed codeword (default: flag)
    #[cfg_attr(feature = "clap", arg(long, value_name = "MODE", ignore_case = true, of_cores()))]
    pub on_fail: Option<OnFail>,
    /// The decoder gives all n symbols, not k
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub keep_parity: Option<bool>,
    /// The decoder takes erasure flags
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub erasures: Option<bool>,
    /// tlast shortens each block at run time
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub variable_length: Option<bool>,
    /// Pad each symbol on the ports to whole bytes
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub byte_aligned: Option<bool>,
    /// Each block starts in the lane after the last one's end
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub packed: Option<bool>,
    /// With --variable-length: the decoder is gapless down to codewords this short (default: n)
    #[cfg_attr(feature = "clap", arg(long, value_name = "L", number(), of_cores()))]
    pub min_length: Option<u32>,
    /// cfg_parity gives each block's n - k at run time; turns on --variable-length
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub variable_parity: Option<bool>,
    /// The decoder fails a block that lacks its tlast
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub strict_tlast: Option<bool>,
    /// Width of a tag that travels with each block, up to 256 (default: 0)
    #[cfg_attr(feature = "clap", arg(long, value_name = "W", number(), of_cores()))]
    pub id_bits: Option<u32>,
    /// The decoder shows which bits it changed
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub error_mask: Option<bool>,
    /// Build the smallest decoder whose latency is at most this many clocks
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", number(), of_cores()))]
    pub max_latency: Option<u32>,
    /// No tready on either side, for a line that cannot wait
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub no_stall: Option<bool>,
    /// Both cores show where each block starts
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub mark_start: Option<bool>,
    /// The decoder marks each symbol of a failed codeword; turns on --on-fail passthrough
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub mark_failed: Option<bool>,
    /// The decoder counts its codewords by symbols changed, in counters of up to 64 bits (default: 0)
    #[cfg_attr(feature = "clap", arg(long, value_name = "W", number(), of_cores()))]
    pub histogram: Option<u32>,
    /// Tune for FPGAs whose LUTs have 4 or 6 inputs (default: for any target)
    #[cfg_attr(feature = "clap", arg(long, value_name = "4|6", number(), of_cores()))]
    pub lut_inputs: Option<u32>,
    /// The file sets no timescale, for designs that have none
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub no_timescale: Option<bool>,
    /// Take a whole block at once, with no handshake
    #[cfg_attr(feature = "clap", arg(long, switch(), of_cores()))]
    pub whole_word: Option<bool>,
    /// With --whole-word: pipeline stages of the decoder, up to 64 (default: 0)
    #[cfg_attr(feature = "clap", arg(long, value_name = "S", number(), of_cores()))]
    pub stages: Option<u32>,
}

impl Options {
    /// Reads the text of a config file.
    pub fn from_toml(text: &str) -> Result<Self> {
        super::config::read(text)
    }

    /// Reads pairs of a config file's key and its value, which is written as after a flag.
    ///
    /// ```
    /// let pairs = [("preset", "kp4"), ("lanes", "16"), ("keep_parity", "true")];
    /// assert_eq!(rsgen::Options::from_pairs(pairs)?.lanes, Some(16));
    /// # Ok::<(), anyhow::Error>(())
    /// ```
    pub fn from_pairs<T: Into<String>>(pairs: impl IntoIterator<Item = (T, T)>) -> Result<Self> {
        let entry = |(key, value): (T, T)| (key.into(), toml::Value::String(value.into()));
        super::config::read_table(&pairs.into_iter().map(entry).collect())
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

/// An option that counts something, and is 0 unless it is given.
pub(super) fn count(option: Option<u32>) -> usize {
    option.unwrap_or(0) as usize
}
