//! `rsgen encode` and `rsgen decode`.

use super::code_arguments::CodeArguments;
use super::{Outcome, is_closed_pipe, remark};
use crate::code::Spec;
use crate::files::{self, Block, Format, Framing, Output, SymbolReader};
use crate::gf::Symbol;
use crate::model::{Codec, hardware_trace, trace};
use crate::rtl::stream::Plan;
use anyhow::{Context, Result};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Coding {
    #[command(flatten)]
    files: Files,
    /// Show each step of the algorithm on standard error
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    code: CodeArguments,
}

#[derive(clap::Args)]
struct Files {
    /// The symbols (default: standard input)
    #[arg(value_name = "FILE")]
    input: Option<PathBuf>,
    /// Where the result goes (default: standard output)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of input and output
    #[arg(long, default_value = "text")]
    format: Format,
}

impl Files {
    /// Streams the input through `convert`, which also gets each block's name. Returns their number.
    fn each_block(
        &self,
        framing: Framing,
        mut convert: impl FnMut(&Block, &dyn Fn() -> String) -> Result<Vec<Symbol>>,
    ) -> Result<u64> {
        if let Some(input) = &self.input {
            files::ensure_distinct(input, self.output.as_deref())?;
        }
        let m = framing.m;
        let mut reader = SymbolReader::open(self.input.as_deref(), self.format, framing)?;
        let mut output = Output::create(self.output.as_deref())?;
        let (mut bytes, mut count) = (Vec::new(), 0);
        while let Some(block) = reader.read()? {
            count += 1;
            let name = || {
                format!(
                    "block {count}{}",
                    block.line.map(|line| format!(" (line {line})")).unwrap_or_default()
                )
            };
            bytes.clear();
            self.format.write(m, &convert(&block, &name).with_context(name)?, &mut bytes)?;
            output.write(&bytes)?;
        }
        if count == 0 {
            remark("The input holds no symbols, so the result is empty.");
        }
        output.finish().map(|()| count)
    }
}

fn framing(spec: &Spec, symbols: usize, erasure_refusal: Option<&'static str>) -> Framing {
    Framing {
        m: spec.code.m(),
        length: symbols * spec.interleave,
        by_line: spec.variable_length,
        erasure_refusal,
    }
}

pub fn encode(arguments: Coding) -> Result<Outcome> {
    let spec = arguments.code.resolve_for(arguments.files.output.as_deref())?;
    let codec = Codec::new(&spec);
    let framing =
        framing(&spec, spec.code.k(), Some("only `rsgen decode --erasures` takes such marks"));
    arguments.files.each_block(framing, |block, name| {
        let codeword = codec.encode(&block.symbols)?;
        if arguments.trace {
            let steps = trace::encoding(&codec, &block.symbols);
            remark(format_args!("{}\n{}", name(), steps.trim_end()));
        }
        Ok(codeword)
    })?;
    Ok(Outcome::Done)
}

pub fn decode(arguments: Coding) -> Result<Outcome> {
    let spec = arguments.code.resolve_for(arguments.files.output.as_deref())?;
    let codec = Codec::new(&spec);
    let traced = arguments.trace.then(|| Plan::new(&spec).decoder);
    let framing = framing(
        &spec,
        spec.code.n(),
        (!spec.erasures).then_some("add --erasures to decode with erasures"),
    );
    let (mut failures, mut unexplained) = (0, 0);
    let blocks = arguments.files.each_block(framing, |block, name| {
        let decoded = codec.decode(&block.symbols, &block.erased)?;
        if let Some(plan) = traced.as_ref().filter(|_| block.symbols.len() > spec.code.r()) {
            let choices = hardware_trace::Choices {
                basis: &plan.root_basis,
                frame: plan.constants.frame,
                divides: plan.solver.divides,
            };
            let steps = hardware_trace::decoding(&codec, choices, &block.symbols, &block.erased);
            remark(format_args!("{}\n{}", name(), steps.trim_end()));
        }
        let mut is_explained = true;
        for &index in &decoded.failed {
            let codeword =
                if spec.interleave > 1 { format!(", codeword {index},") } else { String::new() };
            let cause = plain_cause(&codec, block, index);
            is_explained &= cause.is_some();
            let cause = cause.unwrap_or("no codeword is near enough".into());
            remark(format_args!("{}{codeword} failed: {cause}; it is written as received", name()));
        }
        failures += u64::from(!decoded.failed.is_empty());
        unexplained += u64::from(!is_explained);
        Ok(decoded.symbols)
    });
    let blocks = match blocks {
        Err(error) if failures > 0 && is_closed_pipe(&error) => return Ok(Outcome::Negative),
        other => other?,
    };
    if failures == 0 {
        return Ok(Outcome::Done);
    }
    remark(format_args!("{failures} of {blocks} blocks failed"));
    if unexplained == blocks {
        remark(
            "The polynomial, first root or spacing may be wrong: `rsgen identify` finds them from a few codewords.",
        );
    }
    Ok(Outcome::Negative)
}

/// Why a codeword of `block` had to fail, whatever its symbols are.
fn plain_cause(codec: &Codec, block: &Block, index: usize) -> Option<String> {
    let (r, erased) = (codec.spec().code.r(), codec.erasures(&block.erased, index).len());
    if block.symbols.len() <= r {
        return Some(format!("a block needs more than r = {r} symbols"));
    }
    (erased > r).then(|| format!("{erased} erasures are more than r = {r}"))
}
