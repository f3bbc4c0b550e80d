//! The RAMs that let interleaved codewords share the solver.

use super::context::Context;
use crate::rtl::parts::{Bus, Counter, Signal, text};
use askama::Template;

/// Gathers one word for each codeword of a block, then gives them out at a steady interval.
#[derive(Template)]
#[template(path = "decoder/pacer.v", escape = "none")]
pub struct Pacer {
    module: String,
    name: &'static str,
    /// The name of the flag that marks a word, outside this module.
    strobe: &'static str,
    signals: Vec<Signal>,
    word: Bus,
    words: usize,
    interval: usize,
    /// Whether a truncated block rejects all its words.
    rejects: bool,
    writer: Counter,
    reader: Counter,
    timer: Counter,
}

#[derive(Template)]
#[template(path = "decoder/pacer_instance.v", escape = "none")]
pub struct Instance<'a> {
    pacer: &'a Pacer,
    from: &'a str,
    to: &'a str,
}

impl Pacer {
    /// Before the solver: the jobs come in a burst and leave as fast as it takes them.
    pub(super) fn spreading(cx: Context) -> Self {
        Self {
            rejects: true,
            ..Self::new(cx, "spreader", "valid", cx.job(), cx.plan.solver.interval())
        }
    }

    /// After the solver: the solutions leave in a burst, one a clock.
    pub(super) fn gathering(cx: Context) -> Self {
        Self::new(cx, "gatherer", "solved", cx.solution(), 1)
    }

    fn new(
        cx: Context,
        name: &'static str,
        strobe: &'static str,
        signals: Vec<Signal>,
        interval: usize,
    ) -> Self {
        let words = cx.spec.interleave;
        Self {
            module: cx.module(name),
            name,
            strobe,
            word: Signal::joint_bus(&signals),
            signals,
            words,
            interval,
            rejects: false,
            writer: Counter::new("write", words, "run && in_valid").addressing().last("last_write"),
            reader: Counter::new("read", words, "run && busy_q && turn_ends")
                .addressing()
                .last("last_read"),
            timer: Counter::new("pause", interval, "run && busy_q")
                .flag("turn_starts", 0..1)
                .last("turn_ends"),
        }
    }

    /// The wires that a stored word goes to.
    fn unpacked(&self) -> String {
        text::concat(self.signals.iter().map(|signal| match signal.name.as_str() {
            "rejected" if self.rejects => "word_rejected".into(),
            name => format!("out_{name}"),
        }))
    }

    /// The instance that takes the signals behind the prefix `from`, and declares them behind `to`.
    pub fn instance<'a>(&'a self, from: &'a str, to: &'a str) -> Instance<'a> {
        Instance { pacer: self, from, to }
    }
}
