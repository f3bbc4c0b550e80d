//! `rsgen info`.

use super::code_arguments::CodeArguments;
use super::{Outcome, print, print_json};
use crate::rtl::{self, Plan};
use anyhow::Result;

#[derive(clap::Args)]
pub struct Info {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeArguments,
}

pub fn run(arguments: Info) -> Result<Outcome> {
    let spec = arguments.code.resolve()?;
    if arguments.json {
        return print_json(&crate::info(&spec));
    }
    let plan = Plan::new(&spec);
    let mut lines = rtl::summary_with_advice(&spec, &plan);
    lines.push(("Command", spec.command()));
    print(&lines.iter().map(|(label, text)| format!("{label:<10} {text}\n")).collect::<String>())
}
