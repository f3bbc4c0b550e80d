//! `rsgen verify`.

use super::code_arguments::CodeArguments;
use super::{Outcome, print, print_negative};
use crate::kit::verify::{self, Conclusion, Request};
use crate::kit::{Effort, Simulator};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Verify {
    /// The simulator (default: icarus, or verilator if only that is installed)
    #[arg(long)]
    sim: Option<Simulator>,
    #[command(flatten)]
    effort: Effort,
    /// Test this file, made with the same options, in place of a fresh one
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
    match verify::verify(
        &code.resolve()?,
        &Request { simulator, effort, rtl: rtl.as_deref(), timeout },
    )? {
        Conclusion::Passed(report) => print(&report),
        Conclusion::Failed(reason) => print_negative(&format!("FAIL: {reason}\n")),
    }
}
