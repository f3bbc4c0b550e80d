//! `rsgen OPTIONS`: the Verilog file.

use super::arguments::CodeArguments;
use super::{Outcome, remark};
use crate::files::Output;
use anyhow::{Context, Result};
use std::io::ErrorKind;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Generate {
    /// The Verilog file to write (default: standard output)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if FILE is not what would be written
    #[arg(long, requires = "output")]
    check: bool,
    #[command(flatten)]
    code: CodeArguments,
}

pub fn run(arguments: Generate) -> Result<Outcome> {
    let verilog = crate::verilog(&arguments.code.resolve()?);
    let Some(path) = arguments.output.as_ref().filter(|_| arguments.check) else {
        return Output::put(arguments.output.as_deref(), &verilog).map(|()| Outcome::Done);
    };
    let fault = match std::fs::read(path) {
        Ok(present) if present == verilog.as_bytes() => return Ok(Outcome::Done),
        Ok(_) => "differs from what these options give",
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist",
        Err(error) => return Err(error).with_context(|| format!("cannot read {}", path.display())),
    };
    remark(format_args!(
        "{} {fault}; run the same command without --check to write it",
        path.display()
    ));
    Ok(Outcome::Negative)
}
