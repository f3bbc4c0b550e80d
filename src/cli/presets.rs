//! `rsgen presets`.

use super::{Outcome, print};
use crate::code::presets;
use anyhow::Result;

pub fn run() -> Result<Outcome> {
    let mut text = String::new();
    for preset in presets::ALL {
        let command = preset.options().resolve()?.command();
        let flags = command.trim_start_matches("rsgen ");
        text += &format!(
            "{:<10}{}\n{:<10}{flags}\n{:<10}{}\n\n",
            preset.name,
            preset.covers(),
            "",
            "",
            preset.evidence()
        );
    }
    text += "A preset is the Reed-Solomon code alone, without scrambling, line bit order or outer\ninterleaving. None was checked against its standard's own text.\n";
    print(&text)
}
