//! The list of commands, and the options that they share.

use super::{bundle, coding, field, generate, identify, info, synth, verify};
use crate::code::{Options, Spec, presets};
use crate::files;
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  rsgen --m 8 --k 239 -o rs.v              an RS(255,239) encoder and decoder
  rsgen --preset kp4 --lanes 16 -o kp4.v   Ethernet's code, 16 symbols a clock
  rsgen verify --m 8 --k 239               simulate the cores against the model
  rsgen bundle --preset dvb -o dvb         RTL, testbenches and a datasheet";

pub const EXIT_STATUS: &str = "\
Exit status:
  0  done
  1  a block or a check failed, or nothing was identified
  2  bad input, or a missing tool";

#[derive(clap::Parser)]
#[command(
    name = "rsgen",
    version,
    about = "Writes Reed-Solomon encoders and decoders in Verilog",
    after_help = format!("{EXAMPLES}\n\n{EXIT_STATUS}"),
    args_conflicts_with_subcommands = true,
    args_override_self = true,
    arg_required_else_help = true
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub generate: generate::Generate,
}

#[derive(clap::Subcommand)]
pub enum Command {
    /// Describe a code and its cores
    #[command(after_help = "Example:\n  rsgen info --preset kp4 --lanes 16 --json")]
    Info(info::Info),
    /// Encode symbols with the model
    #[command(after_help = "Example:\n  echo 2 5 1 | rsgen encode --m 3 --k 3 --trace")]
    Encode(coding::Coding),
    /// Decode symbols with the model
    #[command(
        after_help = "Examples:\n  echo 2 5 3 6 2 2 1 | rsgen decode --m 3 --k 3 --trace\n  echo '2 0? 0? 6 6 2 1' | rsgen decode --m 3 --k 3 --erasures"
    )]
    Decode(coding::Coding),
    /// List the elements of a field, or the primitive polynomials
    #[command(after_help = "Examples:\n  rsgen field --m 3\n  rsgen field --m 8 --list-polys")]
    Field(field::Listing),
    /// Simulate the cores against the model
    #[command(after_help = "Example:\n  rsgen verify --m 8 --k 239 --sim verilator --rtl rs.v")]
    Verify(verify::Verify),
    /// Write a folder with the RTL, testbenches, a FuseSoC core and a datasheet
    #[command(after_help = "Example:\n  rsgen bundle --preset dvb -o dvb && make -C dvb")]
    Bundle(bundle::Bundle),
    /// Measure area and clock rate with Yosys and nextpnr
    #[command(after_help = "Example:\n  rsgen synth --m 8 --k 239 --target ecp5")]
    Synth(synth::Synth),
    /// List the standard codes
    Presets,
    /// Find the code that captured codewords belong to
    #[command(after_help = "Example:\n  rsgen identify --format hex capture.txt")]
    Identify(identify::Identify),
    /// Print completions for a shell
    #[command(after_help = "Example:\n  source <(rsgen completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = "Example:\n  rsgen man | man -l -")]
    Man,
}

#[derive(clap::Args)]
pub struct CodeArguments {
    /// A TOML file of these options; it overrides a preset, and a later file or a flag overrides it
    #[arg(long, value_name = "FILE", help_heading = "The code")]
    config: Vec<PathBuf>,
    #[command(flatten)]
    flags: Options,
}

impl CodeArguments {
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
        options.resolve().map_err(|error| match sources.is_empty() {
            true => error,
            false => error.context(format!("with the options of {}", sources.join(" and "))),
        })
    }

    /// Like [`Self::resolve`], for a command whose result goes to `output`.
    pub fn resolve_for(self, output: Option<&Path>) -> Result<Spec> {
        self.config.iter().try_for_each(|config| files::ensure_distinct(config, output))?;
        self.resolve()
    }
}
