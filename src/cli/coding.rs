//! `rsgen encode` and `rsgen decode`.

use super::code_arguments::CodeArguments;
use super::{Outcome, is_closed_pipe, remark};
use crate::code::{Spec, parse};
use crate::files::{
    self, Block, Form, Format, Framing, Output, Reading, SymbolReader, SymbolWriter,
    is_standard_output,
};
use crate::gf::Symbol;
use crate::model::{Codec, hardware_trace, trace};
use crate::rtl::Plan;
use crate::rtl::parts::text::counted;
use anyhow::{Context, Result, ensure};
use serde::Serialize;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Coding {
    #[command(flatten)]
    job: Job,
    #[command(flatten)]
    code: CodeArguments,
}

#[derive(clap::Args)]
struct Job {
    /// The symbols (default: standard input)
    #[arg(value_name = "FILE")]
    input: Option<PathBuf>,
    /// Where the result goes (default: standard output)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// The form of the result, if it is not that of --format
    #[arg(long, value_name = "FORMAT", hide_possible_values = true)]
    output_format: Option<Format>,
    /// Write a JSON object a line for each block, as soon as the block is in
    #[arg(long, conflicts_with = "output_format")]
    json: bool,
    /// Skip this many symbols before the first block
    #[arg(long, default_value = "0", value_name = "N", value_parser = parse::number, hide_default_value = true)]
    offset: u32,
    /// With --variable-parity: every block's parity symbols, as on cfg_parity
    #[arg(long, value_name = "R", value_parser = parse::number)]
    parity: Option<u32>,
    /// Show each step of the algorithm on standard error
    #[arg(long)]
    trace: bool,
}

/// What the model makes of one block. `--json` writes it whole, and a symbol file only the symbols.
#[derive(Serialize)]
struct Answer {
    symbols: Vec<Symbol>,
    #[serde(flatten)]
    verdict: Option<Verdict>,
}

#[derive(Serialize)]
struct Verdict {
    failed: bool,
    failed_codewords: Vec<usize>,
    corrected: usize,
}

impl Coding {
    /// The cores as they were asked for, and the model of the blocks at hand.
    fn resolve(self) -> Result<(Job, Spec, Codec)> {
        let Self { job, code } = self;
        let spec = code.resolve_for(job.output.as_deref())?;
        spec.ensure_code()?;
        let mut codec = Codec::new(&spec);
        if let Some(parity) = job.parity.map(|parity| parity as usize) {
            let r = spec.code.r();
            ensure!(
                spec.variable_parity,
                "--parity needs --variable-parity; add that, or set the code's own parity with --k or --t"
            );
            if !(1..=r).contains(&parity) {
                remark(format_args!("note: --parity {parity} means r = {r}, as on cfg_parity"));
            }
            codec = codec.with_parity(parity)?;
        }
        Ok((job, spec, codec))
    }
}

impl Job {
    /// Streams the input through `convert`, in blocks of `symbols` a codeword. Returns their number.
    fn each_block(
        &self,
        spec: &Spec,
        symbols: usize,
        erasure_refusal: Option<&'static str>,
        mut convert: impl FnMut(&Block) -> Result<Answer>,
    ) -> Result<u64> {
        let (input, output) = (self.input.as_deref(), self.output.as_deref());
        input.iter().try_for_each(|input| files::ensure_distinct(input, output))?;
        let format = self.output_format.unwrap_or(self.reading.format);
        ensure!(
            self.json || !(format.is_binary() && is_terminal(output)),
            "binary output would garble the terminal; give -o FILE, pipe it on, or choose --output-format hex"
        );
        let form = Form { m: Some(spec.code.m()), byte_aligned: spec.byte_aligned };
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
            is_live: self.json && !input.is_some_and(Path::is_file),
        };
        let mut reader = SymbolReader::open(input, &self.reading, form, framing, remark)?;
        let mut writer = SymbolWriter::new(format, self.reading.bit_order, form);
        let (mut output, mut count) = (Output::create(output)?, 0);
        while let Some(block) = reader.read()? {
            count = block.number;
            let answer = convert(block).with_context(|| block.name())?;
            if self.json {
                output.write((serde_json::to_string(&answer)? + "\n").as_bytes())?;
                output.flush()?;
            } else {
                output.write(writer.block(&answer.symbols))?;
            }
        }
        if count == 0 {
            remark("The input holds no symbols, so the result is empty.");
        }
        output.write(writer.end())?;
        output.finish().map(|()| count)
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

pub fn encode(arguments: Coding) -> Result<Outcome> {
    let (job, spec, codec) = arguments.resolve()?;
    let refusal = Some("only `rsgen decode --erasures` takes such marks");
    let mut has_completed = false;
    job.each_block(&spec, codec.spec().code.k(), refusal, |block| {
        let codeword = codec.encode(&block.symbols)?;
        if !has_completed && !block.symbols.len().is_multiple_of(spec.interleave) {
            has_completed = true;
            remark(format_args!(
                "note: zeros complete {}, and any like it, to a multiple of --interleave {}",
                block.name(),
                spec.interleave
            ));
        }
        if job.trace {
            let steps = trace::encoding(&codec, &block.symbols);
            remark(format_args!("{}\n{}", block.name(), steps.trim_end()));
        }
        Ok(Answer { symbols: codeword, verdict: None })
    })?;
    Ok(Outcome::Done)
}

pub fn decode(arguments: Coding) -> Result<Outcome> {
    let (job, spec, codec) = arguments.resolve()?;
    let traced = job.trace.then(|| Plan::new(&spec));
    let refusal = (!spec.erasures).then_some("add --erasures to decode with erasures");
    let (mut corrected, mut failures, mut unexplained) = (0, 0, 0);
    let blocks = job.each_block(&spec, spec.code.n(), refusal, |block| {
        let decoded = codec.decode(&block.symbols, &block.erased)?;
        let is_whole = codec.completed_length(block.symbols.len()) == block.symbols.len();
        if job.trace && is_whole {
            let steps = match traced.as_ref().and_then(|plan| plan.choices(&spec)) {
                None => trace::decoding(&codec, &block.symbols, &block.erased),
                Some(choices) => {
                    hardware_trace::decoding(&codec, choices, &block.symbols, &block.erased)
                }
            };
            remark(format_args!("{}\n{}", block.name(), steps.trim_end()));
        }
        let mut is_explained = true;
        for &index in &decoded.failed {
            let codeword =
                if spec.interleave > 1 { format!(", codeword {index},") } else { String::new() };
            let cause = plain_cause(&codec, block, index);
            is_explained &= cause.is_some();
            let cause = cause.unwrap_or("no codeword is near enough".into());
            remark(format!(
                "{}{codeword} failed: {cause}; it is written as received",
                block.name()
            ));
        }
        corrected += decoded.corrected;
        failures += usize::from(!decoded.failed.is_empty());
        unexplained += u64::from(!is_explained);
        let verdict = Verdict {
            failed: !decoded.failed.is_empty(),
            failed_codewords: decoded.failed,
            corrected: decoded.corrected,
        };
        Ok(Answer { symbols: decoded.symbols, verdict: Some(verdict) })
    });
    let blocks = match blocks {
        Err(error) if failures > 0 && is_closed_pipe(&error) => return Ok(Outcome::Negative),
        other => other?,
    };
    // Under a wrong code, a few blocks still land near some codeword.
    if unexplained * 10 > blocks * 9 {
        remark(
            "Nothing or nearly nothing decodes, so the code may be wrong: its polynomial, first root, spacing, basis (--basis) or interleave, or where the first block starts. `rsgen identify` finds them from the same file.",
        );
    }
    remark(format_args!(
        "{}, {} corrected, {} failed",
        counted(blocks as usize, "block"),
        counted(corrected, "symbol"),
        counted(failures, "block")
    ));
    Ok(if failures == 0 { Outcome::Done } else { Outcome::Negative })
}

/// Why a codeword of `block` had to fail, whatever its symbols are.
fn plain_cause(codec: &Codec, block: &Block, index: usize) -> Option<String> {
    let (r, depth, length) = (codec.spec().code.r(), codec.spec().interleave, block.symbols.len());
    if length < depth * (r + 1) {
        return Some(format!("a codeword needs more than r = {r} symbols"));
    } else if !length.is_multiple_of(depth) {
        return Some(format!("{length} symbols are no multiple of --interleave {depth}"));
    }
    let erased = codec.erasures(&block.erased, index).len();
    (erased > r).then(|| format!("{erased} erasures are more than r = {r}"))
}
