//! `rsgen completions` and `rsgen man`, both made from the definitions of the arguments.

use super::arguments::Arguments;
use super::{Outcome, print};
use anyhow::Result;
use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

pub fn completions(shell: clap_complete::Shell) -> Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "rsgen", &mut script);
    print(&String::from_utf8(script)?)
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
            let shared = argument.get_help_heading().is_some();
            argument.hide(shared)
        });
        let help = own
            .bin_name(format!("rsgen {}", command.get_name()))
            .term_width(72)
            .render_help()
            .to_string();
        let mut section = Roff::new();
        section
            .control("SH", [format!("RSGEN {}", command.get_name().to_uppercase()).as_str()])
            .control("nf", []);
        for line in help.lines() {
            section.text([roman(line)]);
        }
        section.control("fi", []).to_writer(&mut page)?;
    }
    man.render_extra_section(&mut page)?;
    print(&String::from_utf8(page)?)
}
