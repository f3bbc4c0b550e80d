//! `rsgen bundle`.

use super::arguments::CodeArguments;
use super::{Outcome, remark};
use crate::kit::{Effort, bundle};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Bundle {
    /// The folder to write; files in it that rsgen did not write are never touched
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    code: CodeArguments,
}

pub fn run(arguments: Bundle) -> Result<Outcome> {
    let count = bundle::write(&arguments.code.resolve()?, arguments.effort, &arguments.output)?;
    remark(format_args!(
        "Wrote {count} files to {}. Read DATASHEET.md there, or run make.",
        arguments.output.display()
    ));
    Ok(Outcome::Done)
}
