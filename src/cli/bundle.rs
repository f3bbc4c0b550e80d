//! `rsgen bundle`.

use super::code_arguments::CodeArguments;
use super::{Outcome, remark};
use crate::bundle::{self, owned_folder};
use crate::testbench::Effort;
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
    let files = bundle::files(&arguments.code.resolve()?, arguments.effort)?;
    let left = owned_folder::write(&arguments.output, &files)?;
    remark(format_args!(
        "Wrote {} files to {}. Read DATASHEET.md there, or run make.",
        files.len(),
        arguments.output.display()
    ));
    if !left.is_empty() {
        remark(format_args!(
            "These are left from an earlier bundle, and can be deleted: {}",
            left.join(", ")
        ));
    }
    Ok(Outcome::Done)
}
