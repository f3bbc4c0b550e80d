//! The options as an address holds them.

use crate::code::{Declaration, Options, parse};
use anyhow::{Result, anyhow};
use clap::{Args, Command, FromArgMatches};

/// Pairs of a flag without its dashes, and its value.
pub type Query = [(String, String)];

/// The command's own parser, with the options alone.
pub fn command() -> Command {
    let command = Command::new("rsgen").no_binary_name(true).disable_help_flag(true);
    Options::augment_args(command.args_override_self(true))
}

/// The option that `key` names. An address may spell it as a config file does.
pub fn option(key: &str) -> Option<&'static Declaration> {
    let name = key.replace('-', "_");
    Declaration::all().find(|option| option.name == name || option.alias == Some(key))
}

/// A note for each key that names no option. Mail programs add such keys, and so may a later release.
pub fn notes(query: &Query) -> Vec<String> {
    let flags: Vec<_> = Declaration::all().map(Declaration::key).collect();
    let note = |key: &String| {
        let nearest = parse::nearest(key, flags.iter().map(String::as_str));
        let guess = nearest.map(|flag| format!(" Did you mean --{flag}?")).unwrap_or_default();
        format!("The link's key {} is not an option, and was left out.{guess}", parse::quoted(key))
    };
    query.iter().map(|(key, _)| key).filter(|key| option(key).is_none()).map(note).collect()
}

/// Reads `query` as flags, so that a refusal is in the command's words.
pub fn options(query: &Query) -> Result<Options> {
    let words = query.iter().filter_map(|(key, value)| {
        let flag = option(key)?.key();
        Some(if value.is_empty() { format!("--{flag}") } else { format!("--{flag}={value}") })
    });
    let matches = command().try_get_matches_from(words).map_err(|error| {
        let message = error.to_string();
        let cause = message.trim_start_matches("error: ").split("\n\nUsage: ").next();
        anyhow!("{}", cause.unwrap_or_default().trim_end())
    })?;
    Ok(Options::from_arg_matches(&matches)?)
}
