//! The list of commands.

use super::help::OTHER_OPTIONS;
use super::{
    bundle, choose, coding, errors, field, fusesoc, generate, help, identify, info, synth, verify,
};

pub const EXAMPLES: &str = "\
Examples:
  rsgen choose --ber 1e-4 --target 1e-15   the codes that a link needs
  rsgen --m 8 --k 239 -o rs.v              an RS(255,239) encoder and decoder
  rsgen --preset kp4 --lanes 16 -o kp4.v   Ethernet's code, 16 symbols a clock
  rsgen verify --m 8 --k 239               simulate the cores against the model
  rsgen bundle --preset dvb -o dvb         RTL, testbenches and a datasheet";

pub const EXIT_STATUS: &str = "\
Exit status:
  0  done
  1  a block or a check failed, or no code was found
  2  bad input, or a missing tool";

#[derive(clap::Parser)]
#[command(
    name = "rsgen",
    version,
    about = "Writes Reed-Solomon encoders and decoders in Verilog",
    mut_args = help::briefly,
    after_help = "Example: rsgen --m 8 --k 239 -o rs.v. `rsgen --help` lists all options.",
    after_long_help = format!("{EXAMPLES}\n\n{EXIT_STATUS}"),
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
    #[command(mut_args = help::briefly, after_help = "Example:\n  rsgen info --preset kp4 --lanes 16 --json")]
    Info(info::Info),
    /// Encode symbols with the model
    #[command(
        mut_args = help::for_encode,
        after_help = format!("Example:\n  echo 2 5 1 | rsgen encode --m 3 --k 3 --trace\n\n{OTHER_OPTIONS}")
    )]
    Encode(coding::Coding),
    /// Decode symbols with the model
    #[command(
        mut_args = help::for_decode,
        after_help = format!("Examples:\n  echo 2 5 3 6 2 2 1 | rsgen decode --m 3 --k 3 --trace\n  echo '2 0? 0? 6 6 2 1' | rsgen decode --m 3 --k 3 --erasures\n\n{OTHER_OPTIONS}")
    )]
    Decode(coding::Coding),
    /// List the elements of a field, or the primitive polynomials
    #[command(after_help = "Examples:\n  rsgen field --m 3\n  rsgen field --m 8 --list-polys")]
    Field(field::Listing),
    /// Simulate the cores against the model
    #[command(
        mut_args = help::briefly,
        after_help = "Examples:\n  rsgen verify --m 8 --k 239\n  rsgen verify --sim verilator --rtl rs.v"
    )]
    Verify(verify::Verify),
    /// Write a folder with the RTL, testbenches, a FuseSoC core and a datasheet
    #[command(mut_args = help::briefly, after_help = "Example:\n  rsgen bundle --preset dvb -o dvb && make -C dvb")]
    Bundle(bundle::Bundle),
    /// Measure area and clock rate with Yosys and nextpnr
    #[command(
        mut_args = help::briefly,
        after_help = "Examples:\n  rsgen synth --m 8 --k 239 --target ecp5 --lut-inputs 4\n  rsgen synth --m 8 --k 239 --liberty cells.lib --dont-use 'CLK*'"
    )]
    Synth(synth::Synth),
    /// Write the FuseSoC library that makes rsgen a generator
    #[command(
        after_help = "Example:\n  rsgen fusesoc -o generator && fusesoc library add rsgen generator"
    )]
    Fusesoc(fusesoc::FuseSoc),
    /// Compute what a code makes of a bit error rate
    #[command(
        mut_args = help::for_errors,
        after_help = format!("Example:\n  rsgen errors --preset kp4 --ber 2.4e-4 --plot kp4.svg\n\n{OTHER_OPTIONS}")
    )]
    Errors(errors::Errors),
    /// Find the codes that reach a bit error rate, or the roots for a memory word
    #[command(
        after_help = "Examples:\n  rsgen choose --ber 1e-4 --target 1e-15 --m 8\n  rsgen choose --whole-word --m 8 --n 10 --k 8"
    )]
    Choose(choose::Choose),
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
