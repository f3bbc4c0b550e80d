//! Turns a combinational module into a pipeline.
//!
//! A template leaves a mark where a rank of registers is to stand. Each input or wire that is
//! declared above the mark and read below it gets a register there, which the logic below then
//! reads in its place. So no template has to know where it is cut, and none can miss a signal.
//! In return a template declares one wire to a line, reads all or none of a wire's bits in or
//! after each step, drives its outputs in the last step, and keeps its functions for the end.

use crate::rtl::parts::{Bus, Signal};
use crate::rtl::ports::Port;
use askama::Template;
use std::collections::{HashMap, HashSet};

const MARK: &str = "\n<rank>";
const DECLARATION: &str = "  wire ";
const FUNCTION: &str = "\n  function ";

/// What a template prints at the end of a line, for `count` ranks below that line.
pub fn marks(count: usize) -> String {
    MARK.repeat(count)
}

#[derive(Template)]
#[template(path = "word/rank.v", escape = "none")]
struct Rank {
    number: usize,
    count: usize,
    /// Each register, and the name of what it takes.
    registers: Vec<(Signal, String)>,
}

/// `module` with registers in place of its `count` marks.
pub fn insert(module: &str, ports: &[Port], count: usize) -> String {
    let (logic, functions) = module.split_at(module.find(FUNCTION).unwrap_or(module.len()));
    let stages: Vec<_> = logic.split(MARK).collect();
    assert_eq!(stages.len(), count + 1, "the template marks every rank of the plan");
    let reads: Vec<HashSet<_>> = stages.iter().map(|stage| pieces(stage).collect()).collect();

    let inputs = ports.iter().filter(|port| port.is_input);
    let mut live: Vec<_> = inputs.map(|port| port.signal.clone()).collect();
    let (mut text, mut latest) = (String::new(), HashMap::<String, String>::new());
    for (number, stage) in stages.iter().enumerate() {
        if number > 0 {
            live.retain(|wire| {
                reads[number..].iter().any(|read| read.contains(wire.name.as_str()))
            });
            let register = |wire: &Signal| {
                let mut register = wire.clone();
                register.name = format!("{}_q{number}", wire.name);
                let source = latest.insert(wire.name.clone(), register.name.clone());
                (register, source.unwrap_or_else(|| wire.name.clone()))
            };
            text +=
                &Rank { number, count, registers: live.iter().map(register).collect() }.to_string();
        }
        text.extend(pieces(stage).map(|piece| latest.get(piece).map_or(piece, String::as_str)));
        live.extend(stage.lines().filter_map(declared));
    }
    text + functions
}

/// Cuts Verilog into words, comments and the single characters between them.
fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let end = match text.starts_with("//") {
            true => text.find('\n'),
            // The apostrophe keeps a literal such as 8'd1 in one piece.
            false => text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '\''),
        };
        let piece;
        (piece, text) = text.split_at(end.unwrap_or(text.len()).max(first.len_utf8()));
        Some(piece)
    })
}

/// The wire that a line declares, unless that is within a generate block.
fn declared(line: &str) -> Option<Signal> {
    let mut words = line.strip_prefix(DECLARATION)?.split([' ', ';']);
    let first = words.next()?;
    Some(match first.strip_prefix('[').and_then(|range| range.strip_suffix(":0]")) {
        Some(top) => Signal::new(words.next()?, Bus::bits(top.parse::<usize>().ok()? + 1)),
        None => Signal::flag(first),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carries_a_wire_as_far_as_it_is_read() {
        let stages = [
            "  wire [3:0] d1 = 4'd1;\n  wire early = d1[0];\n  wire spent = 1'b0;",
            "\n  wire late = early;  // spent",
            "\n  assign y = late ? d1 : 4'd1;\n  function f(input d1);",
        ];
        let module = insert(&stages.join(&marks(1)), &[], 2);
        let registers: Vec<_> =
            module.lines().filter_map(|line| line.strip_prefix("  reg ")).collect();
        assert_eq!(registers, ["[3:0] d1_q1;", "early_q1;", "[3:0] d1_q2;", "late_q2;"]);
        assert!(
            module.contains("d1_q2 <= d1_q1;") && module.contains("late = early_q1;  // spent")
        );
        assert!(module.ends_with("y = late_q2 ? d1_q2 : 4'd1;\n  function f(input d1);"));
    }
}
