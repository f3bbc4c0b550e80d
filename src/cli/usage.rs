//! Hints for the slips on a command line that the parser's own message does not explain.

use super::arguments::Arguments;
use clap::CommandFactory;
use clap::error::{ContextKind, ErrorKind};

/// What the user probably meant, if that can be told.
pub fn hint(error: &clap::Error) -> Option<String> {
    let stray = |kind| error.get(kind).map(ToString::to_string);
    if let Some(word) = stray(ContextKind::InvalidSubcommand) {
        return if Arguments::command().find_subcommand(&word).is_some() {
            Some(format!("the command comes first: rsgen {word} OPTIONS"))
        } else if word.ends_with(".toml") {
            Some(format!("a config file is given as --config {word}"))
        } else if word == "true" || word == "false" {
            Some(format!("a switch takes its value after =, as in --erasures={word}"))
        } else if error.kind() == ErrorKind::ArgumentConflict {
            Some(format!("the file to write is given as -o {word}"))
        } else {
            Some("writing Verilog needs no command: rsgen --m 8 --k 239 -o rs.v".into())
        };
    }
    let flag =
        stray(ContextKind::InvalidArg).filter(|_| error.kind() == ErrorKind::UnknownArgument)?;
    if ["-r", "--r", "--parity", "--nroots", "--nsym"].contains(&flag.as_str()) {
        return Some(
            "the parity follows from --k, which is n - r, or from --t, which is r / 2".into(),
        );
    }
    ["-m", "-k", "-t", "-n", "-b"]
        .contains(&flag.as_str())
        .then(|| format!("this option takes two dashes: -{flag}"))
}
