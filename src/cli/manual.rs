//! `rsgen completions` and `rsgen man`, both made from the definitions of the arguments.

use super::arguments::{Arguments, EXAMPLES, EXIT_STATUS};
use super::{Outcome, help, print};
use crate::code::presets;
use anyhow::Result;
use clap::CommandFactory;
use clap::builder::PossibleValuesParser;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

pub fn completions(shell: clap_complete::Shell) -> Result<Outcome> {
    let mut script = Vec::new();
    let command = with_preset_names(Arguments::command());
    clap_complete::generate(
        shell,
        &mut command.mut_subcommands(with_preset_names),
        "rsgen",
        &mut script,
    );
    print(&String::from_utf8(script)?)
}

/// The parser takes a preset in any letter case, so only the completions list them.
fn with_preset_names(command: clap::Command) -> clap::Command {
    let names = || PossibleValuesParser::new(presets::ALL.iter().map(|preset| preset.name));
    command.mut_args(|argument| match argument.get_id() == "preset" {
        true => argument.value_parser(names()),
        false => argument,
    })
}

/// One page for all commands. The options of the code are listed once, for the plain command.
pub fn page() -> Result<Outcome> {
    let (root, mut page) = (Arguments::command(), Vec::new());
    let man = Man::new(root.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    for command in root.get_subcommands() {
        let own = command.clone().mut_args(|argument| {
            let shared = help::is_shared(&argument);
            argument.hide(shared)
        });
        let help = own
            .bin_name(format!("rsgen {}", command.get_name()))
            .term_width(72)
            .render_help()
            .to_string();
        verbatim(&format!("RSGEN {}", command.get_name().to_uppercase()), &help, &mut page)?;
    }
    verbatim("EXAMPLES", EXAMPLES.trim_start_matches("Examples:\n"), &mut page)?;
    verbatim("EXIT STATUS", EXIT_STATUS.trim_start_matches("Exit status:\n"), &mut page)?;
    print(&String::from_utf8(page)?)
}

fn verbatim(heading: &str, text: &str, page: &mut Vec<u8>) -> Result<()> {
    let mut section = Roff::new();
    section.control("SH", [heading]).control("nf", []);
    for line in text.lines() {
        section.text([roman(line)]);
    }
    Ok(section.control("fi", []).to_writer(page)?)
}
