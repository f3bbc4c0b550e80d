//! `rsgen verify`.

use super::code_arguments::CodeArguments;
use super::recorded_options::spec_in_headers;
use super::verify_input::Input;
use super::{Outcome, print, print_negative};
use crate::rtl::Plan;
use crate::testbench::{Effort, Simulator};
use crate::verify::{self, Answer, Conclusion, Request, UserRtl};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Verify {
    /// The simulator (default: icarus, or verilator for a slow decoder or if only that is installed)
    #[arg(long)]
    sim: Option<Simulator>,
    #[command(flatten)]
    effort: Effort,
    /// Test this file in place of a fresh one; repeat it for a design in several files. If no options are given, its header gives them
    #[arg(long, value_name = "FILE")]
    rtl: Vec<PathBuf>,
    /// Stop a tool that prints nothing for this long (default: 1800 to compile, 60 to simulate)
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    timeout: Option<u64>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    code: CodeArguments,
}

pub fn run(arguments: Verify) -> Result<Outcome> {
    let Verify { sim: simulator, effort, rtl, timeout, input, code } = arguments;
    let rtl = UserRtl::read(&rtl)?;
    let spec = match &rtl {
        Some(rtl) if code.is_empty() => spec_in_headers(rtl)?,
        _ => code.resolve_for(input.output())?,
    };
    let request = Request { simulator, effort, rtl: rtl.as_ref(), timeout, recording: None };
    if let Some(path) = &input.input {
        return input.run(path, &spec, request);
    }
    match verify::verify(&spec, &Plan::new(&spec), &request, &mut Answer::default())? {
        Conclusion::Passed(report) => print(&report),
        Conclusion::Failed(reason) => print_negative(&format!("FAIL: {reason}\n")),
    }
}
