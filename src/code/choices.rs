//! The values of the options that choose among words.

use super::parse::Choice;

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

/// What the cores are built for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Optimize {
    /// Fold the solver as far as stays gapless; for whole words, the smaller method
    #[default]
    Area,
    /// Do not fold; for whole words, the shallower method
    Latency,
    /// Spend LUTs and latency on the clock rate of both cores; for whole words, as latency
    Clock,
}

impl Choice for Optimize {
    const WORDS: &[(Self, &str)] =
        &[(Self::Area, "area"), (Self::Latency, "latency"), (Self::Clock, "clock")];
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
