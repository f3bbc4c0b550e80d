//! `rsgen fusesoc`.

use super::{Outcome, remark};
use anyhow::Result;
use std::path::PathBuf;
use std::process::Command;

/// Python's names. Debian has only the first, and Windows only the others.
const PYTHONS: [&str; 3] = ["python3", "python", "py"];

#[derive(clap::Args)]
pub struct FuseSoc {
    /// The folder to write; files in it that rsgen did not write are never touched
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

pub fn run(FuseSoc { output }: FuseSoc) -> Result<Outcome> {
    let python = PYTHONS.into_iter().find(|python| has_yaml(python));
    let usual = if cfg!(windows) { "python" } else { "python3" };
    crate::bundle::fusesoc::write_library(&output, python.unwrap_or(usual))?;
    if python.is_none() {
        remark(format_args!(
            "warning: no Python on PATH has PyYAML, which the generator needs; run: {usual} -m pip install pyyaml"
        ));
    }
    remark(format_args!(
        "Wrote the generator to {}. Add that folder with `fusesoc library add`, and depend on ::rsgen:0.",
        output.display()
    ));
    Ok(Outcome::Done)
}

fn has_yaml(python: &str) -> bool {
    let import = Command::new(python).args(["-c", "import yaml"]).output();
    import.is_ok_and(|done| done.status.success())
}
