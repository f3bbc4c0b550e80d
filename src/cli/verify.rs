//! `rsgen verify`.

use super::code_arguments::CodeArguments;
use super::{Outcome, print, print_negative, remark};
use crate::code::{Options, Spec};
use crate::testbench::{Effort, Simulator};
use crate::verify::{self, Conclusion, Request, RtlFile};
use anyhow::{Context, Result, anyhow};
use clap::Parser;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Verify {
    /// The simulator (default: icarus, or verilator for a slow decoder or if only that is installed)
    #[arg(long)]
    sim: Option<Simulator>,
    #[command(flatten)]
    effort: Effort,
    /// Test this file in place of a fresh one; if no options are given, its header gives them
    #[arg(long, value_name = "FILE")]
    rtl: Option<PathBuf>,
    /// Stop a tool that prints nothing for this long (default: 1800 to compile, 60 to simulate)
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    timeout: Option<u64>,
    #[command(flatten)]
    code: CodeArguments,
}

pub fn run(arguments: Verify) -> Result<Outcome> {
    let Verify { sim: simulator, effort, rtl, timeout, code } = arguments;
    let rtl = rtl.as_deref().map(RtlFile::read).transpose()?;
    let spec = match &rtl {
        Some(file) if code.is_empty() => spec_in_header(file)?,
        _ => code.resolve()?,
    };
    match verify::verify(&spec, &Request { simulator, effort, rtl: rtl.as_ref(), timeout })? {
        Conclusion::Passed(report) => print(&report),
        Conclusion::Failed(reason) => print_negative(&format!("FAIL: {reason}\n")),
    }
}

/// A header's command. It has no `--config`, so a header cannot make rsgen open another file.
#[derive(Parser)]
#[command(disable_help_flag = true)]
struct RecordedCommand {
    #[command(flatten)]
    options: Options,
}

fn spec_in_header(file: &RtlFile) -> Result<Spec> {
    let name = &file.name;
    let command = file.command.as_ref().with_context(|| {
        format!("{name} has no rsgen command in its header; give the options that it was made with")
    })?;
    let recorded = RecordedCommand::try_parse_from(command.split_whitespace()).map_err(|error| {
        let message = error.to_string();
        anyhow!("{}", message.lines().next().unwrap_or_default().trim_start_matches("error: "))
    });
    let spec = recorded.and_then(|recorded| recorded.options.resolve()).with_context(|| {
        format!("the command in the header of {name} cannot be used, so give the options yourself")
    })?;
    remark(format_args!("Taking the options from the header of {name}: {}", spec.command()));
    Ok(spec)
}
