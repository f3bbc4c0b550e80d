//! Config files: a flat TOML table whose keys are the flags.

use super::Options;
use super::parse::{self, quoted};
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::collections::HashMap;
use toml::Value;

type Setter = fn(&mut Options, &str) -> Result<()>;

const KEYS: [(&str, Setter); 38] = [
    ("preset", |o, text| set(&mut o.preset, Ok(text.into()))),
    ("m", |o, text| set(&mut o.m, parse::number(text))),
    ("k", |o, text| set(&mut o.k, parse::number(text))),
    ("t", |o, text| set(&mut o.t, parse::number(text))),
    ("n", |o, text| set(&mut o.n, parse::number(text))),
    ("poly", |o, text| set(&mut o.poly, parse::polynomial(text))),
    ("b", |o, text| set(&mut o.b, parse::number(text))),
    ("spacing", |o, text| set(&mut o.spacing, parse::number(text))),
    ("basis", |o, text| set(&mut o.basis, parse::choice(text))),
    ("interleave", |o, text| set(&mut o.interleave, parse::number(text))),
    ("non-systematic", |o, text| set(&mut o.non_systematic, switch(text))),
    ("puncture", |o, text| set(&mut o.puncture, parse::number(text))),
    ("extend", |o, text| set(&mut o.extend, parse::number(text))),
    ("pad", |o, text| set(&mut o.pad, parse::choice(text))),
    ("name", |o, text| set(&mut o.name, Ok(text.into()))),
    ("emit", |o, text| set(&mut o.emit, text.split(',').map(parse::choice).collect())),
    ("lanes", |o, text| set(&mut o.lanes, parse::number(text))),
    ("optimize", |o, text| set(&mut o.optimize, parse::choice(text))),
    ("on-fail", |o, text| set(&mut o.on_fail, parse::choice(text))),
    ("keep-parity", |o, text| set(&mut o.keep_parity, switch(text))),
    ("erasures", |o, text| set(&mut o.erasures, switch(text))),
    ("variable-length", |o, text| set(&mut o.variable_length, switch(text))),
    ("byte-aligned", |o, text| set(&mut o.byte_aligned, switch(text))),
    ("packed", |o, text| set(&mut o.packed, switch(text))),
    ("min-length", |o, text| set(&mut o.min_length, parse::number(text))),
    ("variable-parity", |o, text| set(&mut o.variable_parity, switch(text))),
    ("strict-tlast", |o, text| set(&mut o.strict_tlast, switch(text))),
    ("id-bits", |o, text| set(&mut o.id_bits, parse::number(text))),
    ("error-mask", |o, text| set(&mut o.error_mask, switch(text))),
    ("max-latency", |o, text| set(&mut o.max_latency, parse::number(text))),
    ("no-stall", |o, text| set(&mut o.no_stall, switch(text))),
    ("mark-start", |o, text| set(&mut o.mark_start, switch(text))),
    ("mark-failed", |o, text| set(&mut o.mark_failed, switch(text))),
    ("histogram", |o, text| set(&mut o.histogram, parse::number(text))),
    ("lut-inputs", |o, text| set(&mut o.lut_inputs, parse::number(text))),
    ("no-timescale", |o, text| set(&mut o.no_timescale, switch(text))),
    ("whole-word", |o, text| set(&mut o.whole_word, switch(text))),
    ("stages", |o, text| set(&mut o.stages, parse::number(text))),
];

/// Flags that are easily taken for keys.
const COMMAND_FLAGS: [&str; 12] = [
    "output",
    "config",
    "format",
    "sim",
    "blocks",
    "seed",
    "rtl",
    "target",
    "liberty",
    "ber",
    "bit-order",
    "column",
];

pub fn read(text: &str) -> Result<Options> {
    read_table(&text.parse().map_err(|error| syntax_error(text, &error))?)
}

pub fn read_table(table: &toml::Table) -> Result<Options> {
    let mut options = Options::default();
    let mut spellings = HashMap::new();
    for (key, value) in table {
        if value.is_table() {
            let key = quoted(key);
            bail!("{key} is a section, but the file must be one flat table; remove that line");
        }
        let name = match key.as_str() {
            "fcr" => "b".to_string(),
            "prim" => "spacing".to_string(),
            _ => key.replace('_', "-"),
        };
        let Some((_, setter)) = KEYS.iter().find(|(known, _)| *known == name) else {
            ensure!(
                !COMMAND_FLAGS.contains(&name.as_str()),
                "`{key}` belongs to a command, not to the code; give it on the command line, as --{name}"
            );
            let cure = match parse::nearest(&name, KEYS.map(|(known, _)| known)) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => "the keys are the options that `rsgen --help` lists".into(),
            };
            bail!("unknown key {}; {cure}", quoted(key));
        };
        if let Some(twin) = spellings.insert(name, key) {
            bail!("`{twin}` and `{key}` are the same option; keep one");
        }
        setter(&mut options, &as_flag_text(value)).with_context(|| format!("key `{key}`"))?;
    }
    Ok(options)
}

/// The parser's own report would show the line whole, however long it is.
fn syntax_error(text: &str, error: &toml::de::Error) -> anyhow::Error {
    let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
    let start = before.rfind('\n').map_or(0, |end| end + 1);
    anyhow!(
        "line {}, column {}: {}, in {}; write one `key = value` a line, and put text in quotes",
        before.matches('\n').count() + 1,
        before[start..].chars().count() + 1,
        error.message().trim_end(),
        quoted(text[start..].lines().next().unwrap_or_default())
    )
}

fn as_flag_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(as_flag_text).collect::<Vec<_>>().join(","),
        other => other.to_string(),
    }
}

fn set<T>(option: &mut Option<T>, value: Result<T>) -> Result<()> {
    *option = Some(value?);
    Ok(())
}

fn switch(text: &str) -> Result<bool> {
    text.parse().map_err(|_| anyhow!("{} does not set a switch; write true or false", quoted(text)))
}

#[cfg(all(test, feature = "clap"))]
mod tests {
    use super::*;
    use clap::Args;

    #[test]
    fn every_flag_is_a_key() {
        let command = Options::augment_args(clap::Command::new("rsgen"));
        let flags: Vec<_> = command.get_arguments().filter_map(|arg| arg.get_long()).collect();
        assert_eq!(flags, KEYS.map(|(key, _)| key));
    }
}
