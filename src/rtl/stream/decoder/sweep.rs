//! The second pass over a block's beats, which drives the Chien search and the output.

use super::context::Context;
use crate::rtl::parts::{Bus, Counter, text};
use crate::rtl::stream::port;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/sweep.v", escape = "none")]
struct Counted<'a> {
    cx: Context<'a>,
    module: String,
    beats: String,
    turns: Option<String>,
}

#[derive(Template)]
#[template(path = "decoder/variable_sweep.v", escape = "none")]
struct Measured<'a> {
    cx: Context<'a>,
    module: String,
    beats: String,
    turns: Option<String>,
    length: Bus,
}

impl Measured<'_> {
    /// The number that `left_q` exceeds while the symbol `offset` lanes on is sent on.
    fn threshold(&self, offset: usize) -> String {
        let spec = self.cx.spec;
        match spec.variable_parity && !spec.keep_parity {
            true if offset == 0 => "dropped_q".into(),
            true => format!("dropped_q + {}", self.length.decimal(offset)),
            false => self
                .length
                .decimal(offset + spec.interleave * (spec.code.n() - spec.kept_symbols())),
        }
    }
}

pub(super) fn add(cx: Context) -> String {
    let (library, layout, beats) = (cx.library, cx.layout(), cx.plan.beats);
    library.add("sweep", |module| {
        let turns = Counter::new("turn", layout.turns)
            .flag("turn_starts", 0..1)
            .flag_if(cx.spec.variable_length, "turn_ends", layout.turns - 1..layout.turns)
            .flag_if(layout.has_short_turns(), "full_turn", 0..layout.full_turns);
        let turns = cx.has_turns().then(|| port::turns(library, "sweep_turns", turns));
        let counter = Counter::new("beat", beats).flag("first", 0..layout.turns);
        let finish = |counter| {
            library.counter("sweep_beats", "The beats of a block, as they are searched.", counter)
        };
        if let Some(length) = cx.length() {
            let beats = finish(counter.flag("enough", cx.plan.least_beats - 1..beats));
            return Measured { cx, module, beats, turns, length }.to_string();
        }
        let (kept, code) = (cx.spec.kept_symbols(), cx.code());
        let counter = counter
            .mask("live", layout.beats_with(0..code.n() - code.extend()))
            .mask("kept", layout.beats_with(0..kept))
            .flag("at_last_kept", layout.beats(kept) - 1..layout.beats(kept))
            .last("at_last");
        let beats =
            finish(if cx.has_parts() { counter.mask("parts", cx.part_beats()) } else { counter });
        Counted { cx, module, beats, turns }.to_string()
    })
}
