//! `rsgen encode` and `rsgen decode`.

use super::block_files::BlockFiles;
use super::code_arguments::CodeArguments;
use super::{Outcome, is_closed_pipe, remark};
use crate::code::Spec;
use crate::files::{Block, Output};
use crate::gf::Symbol;
use crate::model::{Codec, hardware_trace, trace};
use crate::rtl::Plan;
use crate::rtl::parts::text::counted;
use anyhow::{Context, Result};
use serde::Serialize;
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
    #[command(flatten)]
    files: BlockFiles,
    /// Write a JSON object a line for each block, as soon as the block is in
    #[arg(long, conflicts_with = "output_format")]
    json: bool,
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
        let spec = code.resolve_for(job.files.output.as_deref())?;
        let codec = job.files.codec(&spec)?;
        Ok((job, spec, codec))
    }
}

impl Job {
    /// Streams the input's blocks through `convert`. Returns their number.
    fn each_block(
        &self,
        codec: &Codec,
        decodes: bool,
        mut convert: impl FnMut(&Block) -> Result<Answer>,
    ) -> Result<u64> {
        let input = self.input.as_deref();
        let mut writer = (!self.json).then(|| self.files.writer(codec.spec())).transpose()?;
        let is_live = self.json && !input.is_some_and(Path::is_file);
        let mut reader = self.files.reader(input, codec, decodes, is_live)?;
        let (mut output, mut count) = (Output::create(self.files.output.as_deref())?, 0);
        while let Some(block) = reader.read()? {
            count = block.number;
            let answer = convert(block).with_context(|| block.name())?;
            if let Some(writer) = &mut writer {
                output.write(writer.block(&answer.symbols))?;
            } else {
                output.write((serde_json::to_string(&answer)? + "\n").as_bytes())?;
                output.flush()?;
            }
        }
        if count == 0 {
            remark("The input holds no symbols, so the result is empty.");
        }
        writer.iter_mut().try_for_each(|writer| output.write(writer.end()))?;
        output.finish().map(|()| count)
    }
}

pub fn encode(arguments: Coding) -> Result<Outcome> {
    let (job, spec, codec) = arguments.resolve()?;
    let mut has_completed = false;
    job.each_block(&codec, false, |block| {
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
    let (mut corrected, mut failures, mut unexplained) = (0, 0, 0);
    let blocks = job.each_block(&codec, true, |block| {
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
