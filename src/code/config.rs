//! Config files: a flat TOML table whose keys are the flags.

use super::Options;
use super::declaration::Declaration;
use super::parse::{self, quoted};
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::collections::HashMap;
use toml::Value;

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

impl Options {
    /// Reads the text of a config file.
    pub fn from_toml(text: &str) -> Result<Self> {
        read_table(&text.parse().map_err(|error| syntax_error(text, &error))?)
    }

    /// Reads pairs of a config file's key and its value, which is written as after a flag.
    ///
    /// ```
    /// let pairs = [("preset", "kp4"), ("lanes", "16"), ("keep_parity", "true")];
    /// assert_eq!(rsgen::Options::from_pairs(pairs)?.lanes, Some(16));
    /// # Ok::<(), anyhow::Error>(())
    /// ```
    pub fn from_pairs<T: Into<String>>(pairs: impl IntoIterator<Item = (T, T)>) -> Result<Self> {
        let entry = |(key, value): (T, T)| (key.into(), Value::String(value.into()));
        read_table(&pairs.into_iter().map(entry).collect())
    }
}

fn read_table(table: &toml::Table) -> Result<Options> {
    let mut options = Options::default();
    let mut spellings = HashMap::new();
    for (key, value) in table {
        if value.is_table() {
            let key = quoted(key);
            bail!("{key} is a section, but the file must be one flat table; remove that line");
        }
        let option = find(key)?;
        if let Some(twin) = spellings.insert(option.name, key) {
            bail!("`{twin}` and `{key}` are the same option; keep one");
        }
        (option.set)(&mut options, &as_flag_text(value)).with_context(|| format!("key `{key}`"))?;
    }
    Ok(options)
}

fn find(key: &str) -> Result<&'static Declaration> {
    let name = key.replace('_', "-");
    let is_meant = |option: &&Declaration| option.key() == name || option.alias == Some(key);
    if let Some(option) = Declaration::all().find(is_meant) {
        return Ok(option);
    }
    ensure!(
        !COMMAND_FLAGS.contains(&name.as_str()),
        "`{key}` belongs to a command, not to the code; give it on the command line, as --{name}"
    );
    let keys: Vec<_> = Declaration::all().map(Declaration::key).collect();
    let cure = match parse::nearest(&name, keys.iter().map(String::as_str)) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => "the keys are the options that `rsgen --help` lists".into(),
    };
    bail!("unknown key {}; {cure}", quoted(key))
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
