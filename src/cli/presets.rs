//! `rsgen presets`.

use super::{Outcome, print};
use crate::code::{Pad, presets};
use anyhow::Result;

pub fn run() -> Result<Outcome> {
    let mut text = String::new();
    for preset in presets::ALL {
        let spec = preset.options().resolve()?;
        // At full length the padding changes nothing, but whoever shortens these flags needs it.
        let is_unsaid = preset.options().pad == Some(Pad::Trailing) && spec.code.gap() == 0;
        let command = spec.command() + if is_unsaid { " --pad trailing" } else { "" };
        let flags = command.trim_start_matches("rsgen ");
        let sizes: Vec<_> = preset.other_sizes().collect();
        let also = (!sizes.is_empty()).then(|| format!("also with {}", sizes.join("; ")));
        let lines = [Some(preset.covers()), Some(flags), also.as_deref(), Some(preset.evidence())];
        let mut name = preset.name;
        text.extend(
            lines
                .into_iter()
                .flatten()
                .map(|line| format!("{:<13}{line}\n", std::mem::take(&mut name))),
        );
        text.push('\n');
    }
    text += "A preset is the Reed-Solomon code alone, without scrambling, line bit order or outer\ninterleaving. None was checked against its standard's own text.\n";
    print(&text)
}
