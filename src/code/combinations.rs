//! The pairs of options that are refused. All others combine.

use super::{OnFail, Options, Pad};
use anyhow::{Result, bail};

/// An option that may be in use, and how the user turns it off.
#[derive(Clone, Copy)]
struct Feature {
    is_on: bool,
    flag: &'static str,
    off: &'static str,
}

pub fn check(options: &Options) -> Result<()> {
    let feature = |is_on, flag, off| Feature { is_on, flag, off };
    let switch = |value, flag, off| feature(value == Some(true), flag, off);
    let lanes = feature(options.lanes > Some(1), "--lanes", "--lanes 1");
    let interleave = feature(options.interleave > Some(1), "--interleave", "--interleave 1");
    let puncture = feature(options.puncture > Some(0), "--puncture", "--puncture 0");
    let extend = feature(options.extend > Some(0), "--extend", "--extend 0");
    let id_bits = feature(options.id_bits > Some(0), "--id-bits", "--id-bits 0");
    let trailing = feature(options.pad == Some(Pad::Trailing), "--pad trailing", "--pad leading");
    let mark_start = switch(options.mark_start, "--mark-start", "--mark-start=false");
    let mark_failed = switch(options.mark_failed, "--mark-failed", "--mark-failed=false");
    let passthrough = feature(
        options.on_fail == Some(OnFail::Passthrough),
        "--on-fail passthrough",
        "--on-fail flag",
    );
    let no_stall = switch(options.no_stall, "--no-stall", "--no-stall=false");
    let histogram = feature(options.histogram > Some(0), "--histogram", "--histogram 0");
    let max_latency = feature(options.max_latency.is_some(), "--max-latency", "no --max-latency");
    let non_systematic =
        switch(options.non_systematic, "--non-systematic", "--non-systematic=false");
    let packed = switch(options.packed, "--packed", "--packed=false");
    let strict = switch(options.strict_tlast, "--strict-tlast", "--strict-tlast=false");
    let error_mask = switch(options.error_mask, "--error-mask", "--error-mask=false");
    let whole_word = switch(options.whole_word, "--whole-word", "--whole-word=false");
    let byte_aligned = switch(options.byte_aligned, "--byte-aligned", "--byte-aligned=false");
    let variable_parity =
        switch(options.variable_parity, "--variable-parity", "--variable-parity=false");
    // Where run-time parity has turned on run-time length, it is the one to name.
    let variable_length = match variable_parity.is_on {
        true => variable_parity,
        false => switch(options.variable_length, "--variable-length", "--variable-length=false"),
    };

    let refusals: [(Feature, &[Feature]); 6] = [
        (
            non_systematic,
            &[
                lanes,
                interleave,
                variable_length,
                mark_failed,
                passthrough,
                puncture,
                extend,
                trailing,
                error_mask,
                whole_word,
                no_stall,
            ],
        ),
        (variable_length, &[packed, extend, trailing, no_stall]),
        (variable_parity, &[lanes, puncture]),
        (extend, &[puncture, trailing]),
        (packed, &[id_bits, strict]),
        (
            whole_word,
            &[
                lanes,
                packed,
                variable_length,
                id_bits,
                strict,
                byte_aligned,
                max_latency,
                no_stall,
                mark_start,
                mark_failed,
                histogram,
            ],
        ),
    ];
    for (one, others) in refusals {
        if let Some(other) = others.iter().find(|other| one.is_on && other.is_on) {
            bail!(
                "{} and {} cannot be combined; keep one of them, with {} or {}",
                one.flag,
                other.flag,
                one.off,
                other.off
            );
        }
    }
    Ok(())
}
