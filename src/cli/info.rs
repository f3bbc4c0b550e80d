//! `rsgen info`.

use super::code_arguments::CodeArguments;
use super::{Outcome, print, print_json};
use crate::code::parse::word;
use crate::code::{Core, Spec};
use crate::rtl::{self, Plan};
use anyhow::Result;
use serde_json::{Value, json};

#[derive(clap::Args)]
pub struct Info {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeArguments,
}

pub fn run(arguments: Info) -> Result<Outcome> {
    let spec = arguments.code.resolve()?;
    let plan = Plan::new(&spec);
    if arguments.json {
        return print_json(&as_json(&spec, &plan));
    }
    let mut lines = rtl::summary(&spec, &plan);
    lines.push(("Command", spec.command()));
    print(&lines.iter().map(|(label, text)| format!("{label:<10} {text}\n")).collect::<String>())
}

fn as_json(spec: &Spec, plan: &Plan) -> Value {
    let code = &spec.code;
    let (clocks, bits) = match spec.whole_word {
        true => (1, spec.interleave * code.n() * code.m()),
        false => (spec.clocks_per_block(), spec.lanes * code.m()),
    };
    let core = |core| json!({ "module": spec.module(core), "latency": plan.latency(core), "clocks_per_block": clocks });
    let mut decoder = core(Core::Decoder);
    match plan {
        Plan::Stream(plan) => {
            let solver = &plan.decoder.solver;
            decoder["solver"] = json!({ "count": plan.decoder.solvers(), "cells": solver.cells, "fold": solver.fold, "clocks": solver.clocks, "divides": solver.divides });
        }
        Plan::Word(plan) => {
            decoder["method"] = plan.method.name().into();
            decoder["depth"] = plan.depth().into();
            decoder["stage_depth"] = plan.stage_depth().into();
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
        "whole_word": spec.whole_word,
        "stages": spec.stages,
        "command": spec.command(),
        "encoder": core(Core::Encoder),
        "decoder": decoder,
    })
}
