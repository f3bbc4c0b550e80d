//! The options that the headers of generated files record.

use super::remark;
use crate::code::{Options, Spec};
use crate::verify::UserRtl;
use anyhow::{Context, Result, anyhow, ensure};
use clap::Parser;

/// A header's command. It has no `--config`, so a header cannot make rsgen open another file.
#[derive(Parser)]
#[command(disable_help_flag = true)]
struct RecordedCommand {
    #[command(flatten)]
    options: Options,
}

/// The request for all the cores that the files of `rtl` hold between them.
pub fn spec_in_headers(rtl: &UserRtl) -> Result<Spec> {
    let mut commands = rtl.commands();
    let (first, command) = commands.next().with_context(|| {
        let name = rtl.name();
        format!("{name} has no rsgen command in its header; give the options that it was made with")
    })?;
    let mut spec = resolve(first, command)?;
    for (name, command) in commands {
        let mut other = resolve(name, command)?;
        spec.emit.append(&mut other.emit);
        spec.emit.sort();
        spec.emit.dedup();
        other.emit.clone_from(&spec.emit);
        ensure!(
            other.command() == spec.command(),
            "{first} and {name} were made with different options; verify each alone, or give the options of the cores to test"
        );
    }
    remark(format_args!(
        "Taking the options from the header of {}: {}",
        rtl.name(),
        spec.command()
    ));
    Ok(spec)
}

fn resolve(file: &str, command: &str) -> Result<Spec> {
    let recorded = RecordedCommand::try_parse_from(command.split_whitespace()).map_err(|error| {
        let message = error.to_string();
        anyhow!("{}", message.lines().next().unwrap_or_default().trim_start_matches("error: "))
    });
    recorded.and_then(|recorded| recorded.options.resolve()).with_context(|| {
        format!("the command in the header of {file} cannot be used, so give the options yourself")
    })
}
