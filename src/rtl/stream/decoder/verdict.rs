//! The decision whether each codeword was decoded, and the count of changed symbols.

use super::context::Context;
use super::tally::Tally;
use crate::rtl::parts::{Delay, Signal};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/verdict.v", escape = "none")]
pub struct Verdict<'a> {
    cx: Context<'a>,
    pub module: String,
    /// The inputs whose set lanes are counted. Without erasures every root is a change.
    counted: &'static [&'static str],
    changed_count: String,
    tally: Option<Tally>,
    solution_wait: Delay,
    first_wait: Delay,
    final_wait: Option<Delay>,
    recall: Delay,
    verdict_wait: Delay,
}

impl<'a> Verdict<'a> {
    pub(super) fn new(cx: Context<'a>) -> Self {
        let stages = &cx.plan.stages;
        let counted: &[_] = if cx.spec.erasures { &["roots", "changes"] } else { &["roots"] };
        let solution = [Signal::new("degree", cx.degree()), Signal::flag("hopeless")];
        let count = |name| Signal::new(name, cx.degree());
        let state = [count("missing"), count("changed"), Signal::flag("hopeless")];
        let flag_wait = |name, depth, flag: &str| {
            Delay::new(name, depth, "run")
                .carry(format!("sweep_{flag}"), Signal::flag(format!("{flag}_row")))
                .cleared()
        };
        let verdict = match cx.spec.interleave {
            1 => ["word_failed", "word_corrected"],
            _ => ["failed_q", "corrected_q"],
        };
        // The solution is registered at the load, and stays until the next one, which may be too soon.
        let stays = cx.spec.interleave == 1 && cx.spec.clocks_per_block() > stages.tally;
        let solution_wait =
            Delay::new("solution_wait", if stays { 0 } else { stages.tally }, "run");
        Self {
            cx,
            module: cx.module("verdict"),
            counted,
            changed_count: cx.corrected().extend("changed_q", cx.degree().width()),
            tally: Tally::new(cx),
            solution_wait: solution.iter().fold(solution_wait, |wait, signal| {
                wait.carry(format!("loaded_{}_q", signal.name), signal.prefixed("new_"))
            }),
            first_wait: flag_wait("first_wait", stages.tally, "first"),
            final_wait: (cx.spec.interleave > 1)
                .then(|| flag_wait("final_wait", stages.tally + 1, "final")),
            recall: cx.recall("run", &state),
            verdict_wait: Delay::new("verdict_wait", stages.correction - stages.verdict, "run")
                .carry(verdict[0], Signal::new("failed", cx.codewords()))
                .carry(verdict[1], Signal::new("corrected", cx.corrected()))
                .driving(),
        }
    }
}
