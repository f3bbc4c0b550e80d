//! The code and its cores as data, for the command, the Python module and other programs.

use crate::code::{Core, Spec};
use crate::rates::two_bit_miscorrections;
use crate::rtl::Plan;
use crate::rtl::parts::{Storage, StorageKind};
use crate::rtl::ports::{Port, Ports};
use serde_json::{Value, json};

/// Describes the code and its cores: the value that `rsgen info --json` prints.
///
/// Later releases may add keys, and keep those that there are.
///
/// ```
/// let info = rsgen::info(&rsgen::Options::from_toml("preset = 'kp4'")?.resolve()?);
/// assert_eq!(info["n"], 544);
/// assert_eq!(info["decoder"]["ports"][2]["name"], "s_axis_tdata");
/// # Ok::<(), anyhow::Error>(())
/// ```
pub fn info(spec: &Spec) -> Value {
    describe(spec, &Plan::new(spec))
}

pub fn describe(spec: &Spec, plan: &Plan) -> Value {
    let code = &spec.code;
    let symbols = if spec.whole_word { spec.interleave * code.n() } else { spec.lanes };
    let core = |core| {
        json!({
            "module": spec.module(core),
            "latency": plan.latency(core),
            "clocks_per_block": plan.clocks_per_block(spec, core),
            "message_bits_per_clock": plan.message_bits_per_clock(spec, core),
            "ports": Ports::new(spec, core).list.iter().map(port).collect::<Value>(),
            "memories": plan.memories(spec, core).iter().map(memory).collect::<Value>(),
        })
    };
    let mut decoder = core(Core::Decoder);
    match plan {
        Plan::Stream(plan) => {
            let solver = &plan.decoder.solver;
            decoder["method"] = if solver.is_direct() { "direct" } else { "streaming" }.into();
            decoder["solver"] = json!({ "count": plan.decoder.solvers(), "cells": solver.cells, "fold": solver.fold, "clocks": solver.clocks, "divides": solver.divides, "pipelined": solver.is_pipelined() });
        }
        Plan::Serial(..) => decoder["method"] = "serial".into(),
        Plan::Word(plan) => {
            decoder["method"] = plan.method.name().into();
            decoder["depth"] = plan.depth().into();
            decoder["stage_depth"] = plan.stage_depth().into();
            decoder["two_bit_miscorrections"] =
                (!spec.field_only).then(|| two_bit_miscorrections(spec)).into();
        }
    }
    decoder["serial_clocks_per_block"] = plan.rewarding_pace(spec).into();
    let mut info = spec.options_as_json();
    let facts = [
        ("r", code.r().into()),
        ("generator", code.generator().into()),
        ("bits_per_clock", (symbols * code.m()).into()),
        ("command", spec.command().into()),
        ("encoder", core(Core::Encoder)),
        ("decoder", decoder),
    ];
    info.extend(facts.map(|(key, value)| (key.into(), value)));
    info.into()
}

fn port(port: &Port) -> Value {
    json!({
        "name": port.signal.name,
        "direction": if port.is_input { "input" } else { "output" },
        "width": port.signal.bus.width(),
    })
}

fn memory(memory: &Storage) -> Value {
    json!({
        "instance": memory.instance,
        "kind": if matches!(memory.kind, StorageKind::Rom) { "rom" } else { "ram" },
        "read_clocks": match memory.kind {
            StorageKind::Ram { read_clocks } => read_clocks,
            _ => 1,
        },
        "words": memory.words,
        "width": memory.width,
    })
}
