//! The command line: one file for each command.

mod arguments;
mod block_files;
mod bundle;
mod capture;
mod choose;
mod choose_roots;
mod code_arguments;
mod coding;
mod errors;
mod field;
mod fusesoc;
mod generate;
mod help;
mod identify;
mod info;
mod manual;
mod presets;
mod recorded_options;
mod synth;
mod usage;
mod verify;
mod verify_input;

use anyhow::Result;
use arguments::{Arguments, Command};
use clap::Parser;
use clap::error::{ContextKind, ContextValue};
use std::ffi::OsString;
use std::io::{self, Write};

/// How a command ended, unless it met bad input.
enum Outcome {
    Done,
    /// A block or a check failed, or nothing was found.
    Negative,
}

/// Runs the `rsgen` command on `words`, of which the first is its name, and gives the exit status.
pub fn main(words: Vec<OsString>) -> u8 {
    let arguments = Arguments::try_parse_from(words).unwrap_or_else(|mut error| {
        if let Some(hint) = usage::hint(&error) {
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![hint.into()]));
        }
        error.exit()
    });
    match run(arguments) {
        Ok(Outcome::Done) => 0,
        Ok(Outcome::Negative) => 1,
        Err(error) if is_closed_pipe(&error) => 0,
        Err(error) => {
            remark(format_args!("error: {error:#}"));
            2
        }
    }
}

fn run(arguments: Arguments) -> Result<Outcome> {
    match arguments.command {
        None => generate::run(arguments.generate),
        Some(Command::Info(arguments)) => info::run(arguments),
        Some(Command::Encode(arguments)) => coding::encode(arguments),
        Some(Command::Decode(arguments)) => coding::decode(arguments),
        Some(Command::Field(arguments)) => field::run(&arguments),
        Some(Command::Verify(arguments)) => verify::run(arguments),
        Some(Command::Bundle(arguments)) => bundle::run(arguments),
        Some(Command::Synth(arguments)) => synth::run(arguments),
        Some(Command::Fusesoc(arguments)) => fusesoc::run(arguments),
        Some(Command::Errors(arguments)) => errors::run(arguments),
        Some(Command::Choose(arguments)) => choose::run(&arguments),
        Some(Command::Presets) => presets::run(),
        Some(Command::Identify(arguments)) => identify::run(&arguments),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::page(),
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Prints a result.
fn print(text: &str) -> Result<Outcome> {
    crate::files::Output::put(None, text).map(|()| Outcome::Done)
}

/// Prints a negative result, which a closed pipe must not turn into success.
fn print_negative(text: &str) -> Result<Outcome> {
    match print(text) {
        Err(error) if !is_closed_pipe(&error) => Err(error),
        _ => Ok(Outcome::Negative),
    }
}

fn print_json(value: &impl serde::Serialize) -> Result<Outcome> {
    print(&(serde_json::to_string_pretty(value)? + "\n"))
}

/// Prints a line that is no result. Nobody may be listening, and that is no reason to stop.
fn remark(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
