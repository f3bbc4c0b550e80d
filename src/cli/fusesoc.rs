//! `rsgen fusesoc`.

use super::{Outcome, remark};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct FuseSoc {
    /// The folder to write; files in it that rsgen did not write are never touched
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

pub fn run(FuseSoc { output }: FuseSoc) -> Result<Outcome> {
    crate::bundle::fusesoc::write_library(&output)?;
    remark(format_args!(
        "Wrote the generator to {}. Add that folder with `fusesoc library add`, and depend on ::rsgen:0.",
        output.display()
    ));
    Ok(Outcome::Done)
}
