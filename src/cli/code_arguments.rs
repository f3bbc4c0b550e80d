//! The options that every command with a code shares.

use super::remark;
use crate::code::{Options, Spec, presets};
use crate::files;
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct CodeArguments {
    /// A TOML file of these options; it overrides a preset, and a later file or a flag overrides it
    #[arg(long, value_name = "FILE", help_heading = "The code")]
    config: Vec<PathBuf>,
    #[command(flatten)]
    flags: Options,
}

impl CodeArguments {
    pub fn is_empty(&self) -> bool {
        self.config.is_empty() && self.flags == Options::default()
    }

    pub fn resolve(self) -> Result<Spec> {
        let mut options = self.flags;
        for path in self.config.iter().rev() {
            let file = Options::from_toml(&files::read_config(path)?);
            options = options.or(file.with_context(|| path.display().to_string())?);
        }
        // A message names an option by its flag, wherever its value came from.
        let preset = options.preset.iter().filter(|name| presets::find(name).is_ok());
        let preset = preset.map(|name| format!("--preset {name}"));
        let files = self.config.iter().map(|path| path.display().to_string());
        let sources: Vec<_> = files.chain(preset).collect();
        let spec = options.resolve().map_err(|error| match sources.is_empty() {
            true => error,
            false => error.context(format!("with the options of {}", sources.join(" and "))),
        })?;
        for warning in spec.warning().unwrap_or_default().lines() {
            remark(format_args!("warning: {warning}"));
        }
        Ok(spec)
    }

    /// Like [`Self::resolve`], for a command whose result goes to `output`.
    pub fn resolve_for(self, output: Option<&Path>) -> Result<Spec> {
        self.config.iter().try_for_each(|config| files::ensure_distinct(config, output))?;
        self.resolve()
    }
}
