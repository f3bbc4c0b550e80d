//! The flags that say how blocks are read from a symbol file, and how the result is written.

use super::remark;
use crate::code::{Spec, parse};
use crate::files::{
    self, Form, Format, Framing, Reading, SymbolReader, SymbolWriter, is_standard_output,
};
use crate::model::Codec;
use anyhow::{Result, ensure};
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct BlockFiles {
    /// Where the result goes (default: standard output)
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// The form of the result, if it is not that of --format
    #[arg(long, value_name = "FORMAT", hide_possible_values = true)]
    output_format: Option<Format>,
    /// Skip this many symbols before the first block
    #[arg(long, default_value = "0", value_name = "N", value_parser = parse::number, hide_default_value = true)]
    offset: u32,
    /// With --variable-parity: every block's parity symbols, as on cfg_parity
    #[arg(long, value_name = "R", value_parser = parse::number)]
    parity: Option<u32>,
}

fn form(spec: &Spec) -> Form {
    Form { m: Some(spec.code.m()), byte_aligned: spec.byte_aligned }
}

impl BlockFiles {
    /// The model of the blocks at hand.
    pub fn codec(&self, spec: &Spec) -> Result<Codec> {
        spec.ensure_code()?;
        let (codec, r) = (Codec::new(spec), spec.code.r());
        let Some(parity) = self.parity.map(|parity| parity as usize) else { return Ok(codec) };
        ensure!(
            spec.variable_parity,
            "--parity needs --variable-parity; add that, or set the code's own parity with --k or --t"
        );
        if !(1..=r).contains(&parity) {
            remark(format_args!("note: --parity {parity} means r = {r}, as on cfg_parity"));
        }
        codec.with_parity(parity)
    }

    /// Opens the blocks of `input`: messages, unless they are for a decoder. If the reader `is_live`,
    /// it gives a block that is wholly in before it awaits more.
    pub fn reader(
        &self,
        input: Option<&Path>,
        codec: &Codec,
        decodes: bool,
        is_live: bool,
    ) -> Result<SymbolReader> {
        input.iter().try_for_each(|input| files::ensure_distinct(input, self.output.as_deref()))?;
        let spec = codec.spec();
        let (symbols, erasure_refusal) = match decodes {
            true => (
                spec.code.n(),
                (!spec.erasures).then_some("add --erasures to decode with erasures"),
            ),
            false => (spec.code.k(), Some("only `rsgen decode --erasures` takes such marks")),
        };
        let (length, offset) = (symbols * spec.interleave, self.offset as usize);
        // A whole word's port holds the block.
        let lanes = if spec.whole_word { length } else { spec.lanes };
        // Spare lanes follow only where a block would end, so any other offset starts one within a beat.
        let starts_within_beat = ![0, length % lanes].contains(&(offset % lanes));
        let framing = Framing {
            length,
            variable_length: spec.variable_length,
            lanes,
            packed: spec.packed || starts_within_beat && !spec.variable_length,
            erasure_refusal,
            offset,
            is_live,
        };
        SymbolReader::open(input, &self.reading, form(spec), framing, remark)
    }

    pub fn writer(&self, spec: &Spec) -> Result<SymbolWriter> {
        let format = self.output_format.unwrap_or(self.reading.format);
        ensure!(
            !(format.is_binary() && is_terminal(self.output.as_deref())),
            "binary output would garble the terminal; give -o FILE, pipe it on, or choose --output-format hex"
        );
        Ok(SymbolWriter::new(format, self.reading.bit_order, form(spec)))
    }
}

fn is_terminal(output: Option<&Path>) -> bool {
    match output.filter(|path| !is_standard_output(path)) {
        None => io::stdout().is_terminal(),
        // Nothing else is opened, since a pipe would wait for its other end.
        Some(path) => {
            (path.starts_with("/dev/pts") || path.to_string_lossy().starts_with("/dev/tty"))
                && File::options().write(true).open(path).is_ok_and(|file| file.is_terminal())
        }
    }
}
