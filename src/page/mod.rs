//! All that the web page shows and downloads. Its script only passes the options in, and puts the
//! answers in their places.

mod form;
mod overview;

use crate::bundle;
use crate::code::{Options, Spec};
use crate::testbench::Effort;
use anyhow::{Result, anyhow};
use clap::{Args, Command, FromArgMatches};

/// The options as an address holds them: each a flag without its dashes, and its value.
pub type Query = [(String, String)];

/// The HTML of the form, filled in with `query`.
pub fn form(query: &Query) -> String {
    form::Form::new(&command(), query).to_string()
}

/// The HTML that describes the code and its cores.
pub fn overview(query: &Query) -> Result<String> {
    Ok(overview::Overview::new(&resolve(query)?)?.to_string())
}

/// The Verilog file.
pub fn verilog(query: &Query) -> Result<String> {
    Ok(crate::verilog(&resolve(query)?))
}

/// The bundle's files, as pairs of name and content.
pub fn bundle(query: &Query) -> Result<Vec<(String, String)>> {
    bundle::files(&resolve(query)?, Effort { blocks: None, seed: 1 })
}

fn command() -> Command {
    let command = Command::new("rsgen").no_binary_name(true).disable_help_flag(true);
    Options::augment_args(command.args_override_self(true))
}

/// An address may spell a flag as a config file does.
fn flag(key: &str) -> String {
    key.replace('_', "-")
}

/// Reads `query` with the command's own parser, so that a refusal is in the command's words.
fn resolve(query: &Query) -> Result<Spec> {
    let words = query.iter().map(|(key, value)| match value.as_str() {
        "" => format!("--{}", flag(key)),
        _ => format!("--{}={value}", flag(key)),
    });
    let matches = command().try_get_matches_from(words).map_err(|error| {
        let message = error.to_string();
        let cause = message.trim_start_matches("error: ").split("\n\nUsage: ").next();
        anyhow!("{}", cause.unwrap_or_default().trim_end())
    })?;
    Options::from_arg_matches(&matches)?.resolve()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn query(text: &str) -> Vec<(String, String)> {
        let pair = |pair: &str| pair.split_once('=').map(|(key, value)| (key.into(), value.into()));
        text.split('&').filter_map(pair).collect()
    }

    #[test]
    fn the_form_has_every_flag_and_keeps_markup_as_text() {
        let form = form(&query("fcr=7&keep_parity=&name=\"><b>"));
        for flag in command().get_arguments().filter_map(|arg| arg.get_long()) {
            assert!(form.contains(&format!("name=\"{flag}\"")), "{flag}");
        }
        assert!(form.contains("value=\"7\"") && form.matches(" checked").count() == 1);
        assert!(!form.contains("<b>"));
    }

    #[test]
    fn a_query_is_read_as_the_flags_are() {
        let shown = overview(&query("preset=gbt&keep_parity=&emit=decoder&emit=lfsr")).unwrap();
        assert!(shown.contains("--emit decoder,lfsr --keep-parity -o rs.v"));
        let refusal = overview(&query("m=8&lane=2")).unwrap_err().to_string();
        assert!(refusal.starts_with("unexpected argument '--lane'") && !refusal.contains("Usage"));
    }
}
