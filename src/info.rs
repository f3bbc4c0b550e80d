//! The code and its cores as data, for the command, the Python module and other programs.

use crate::code::parse::word;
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
    let (clocks, bits) = match spec.whole_word {
        true => (1, spec.interleave * code.n() * code.m()),
        false => (spec.clocks_per_block(), spec.lanes * code.m()),
    };
    let core = |core| {
        json!({
            "module": spec.module(core),
            "latency": plan.latency(core),
            "clocks_per_block": clocks,
            "ports": Ports::new(spec, core).list.iter().map(port).collect::<Value>(),
            "memories": plan.memories(spec, core).iter().map(memory).collect::<Value>(),
        })
    };
    let mut decoder = core(Core::Decoder);
    match plan {
        Plan::Stream(plan) => {
            let solver = &plan.decoder.solver;
            decoder["solver"] = json!({ "count": plan.decoder.solvers(), "cells": solver.cells, "fold": solver.fold, "clocks": solver.clocks, "divides": solver.divides, "pipelined": solver.is_pipelined() });
        }
        Plan::Word(plan) => {
            decoder["method"] = plan.method.name().into();
            decoder["depth"] = plan.depth().into();
            decoder["stage_depth"] = plan.stage_depth().into();
            decoder["two_bit_miscorrections"] =
                (!spec.field_only).then(|| two_bit_miscorrections(spec)).into();
        }
    }
    json!({
        "name": spec.name,
        "m": code.m(),
        "n": code.n(),
        "k": code.k(),
        "r": code.r(),
        "t": code.t(),
        "poly": code.field().poly(),
        "b": code.b(),
        "spacing": code.spacing(),
        "generator": code.generator(),
        "extend": code.extend(),
        "puncture": code.puncture(),
        "pad": if code.gap() > 0 { "trailing" } else { "leading" },
        "basis": word(&spec.basis),
        "interleave": spec.interleave,
        "lanes": spec.lanes,
        "bits_per_clock": bits,
        "non_systematic": spec.non_systematic,
        "keep_parity": spec.keep_parity,
        "erasures": spec.erasures,
        "on_fail": word(&spec.on_fail),
        "error_mask": spec.error_mask,
        "byte_aligned": spec.byte_aligned,
        "packed": spec.packed,
        "variable_length": spec.variable_length,
        "min_length": spec.min_length,
        "variable_parity": spec.variable_parity,
        "strict_tlast": spec.strict_tlast,
        "id_bits": spec.id_bits,
        "max_latency": spec.max_latency,
        "no_stall": spec.no_stall,
        "mark_start": spec.mark_start,
        "mark_failed": spec.mark_failed,
        "histogram": spec.histogram,
        "lut_inputs": spec.lut_inputs,
        "no_timescale": spec.no_timescale,
        "whole_word": spec.whole_word,
        "stages": spec.stages,
        "command": spec.command(),
        "encoder": core(Core::Encoder),
        "decoder": decoder,
    })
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
