//! The ranges of the options that shape the cores.

use super::{Basis, Spec};
use anyhow::{Result, ensure};

pub const MOST_LANES: usize = 256;
const DEEPEST_INTERLEAVE: usize = 256;
const WIDEST_TAG: usize = 256;
const WIDEST_HISTOGRAM_COUNTER: usize = 64;
const LONGEST_WHOLE_WORD: usize = 512;
const MOST_WHOLE_WORD_PARITY: usize = 16;
const MOST_STAGES: usize = 64;
/// The limit on lanes·r·m², the entries of the largest constant matrix. The file grows with it.
const LARGEST_MATRIX: usize = 1 << 22;

pub fn check(spec: &Spec, lessen_parity: &str) -> Result<()> {
    let (code, lanes, depth) = (&spec.code, spec.lanes, spec.interleave);
    ensure!(!spec.emit.is_empty(), "--emit is empty; choose from encoder, decoder, lfsr");
    ensure!(
        (1..=DEEPEST_INTERLEAVE).contains(&depth),
        "--interleave {depth} is out of range; use 1 to {DEEPEST_INTERLEAVE}"
    );
    let most = MOST_LANES.min(depth * code.n());
    ensure!(
        (1..=most).contains(&lanes),
        "--lanes {lanes} is out of range; use 1 to {most} (the limit is {MOST_LANES}, and a block's length)"
    );
    ensure!(
        !spec.packed || lanes <= depth * code.k(),
        "--lanes {lanes} is too many for --packed, where a beat is no longer than a block's message; use at most {}",
        depth * code.k()
    );
    ensure!(
        spec.id_bits <= WIDEST_TAG,
        "--id-bits {} is out of range; use 0 to {WIDEST_TAG}",
        spec.id_bits
    );
    ensure!(
        spec.histogram <= WIDEST_HISTOGRAM_COUNTER,
        "--histogram {} is out of range; it is the width of each counter, so use 0 to {WIDEST_HISTOGRAM_COUNTER}",
        spec.histogram
    );
    if let Some(clocks) = spec.clocks_per_block.filter(|_| !spec.field_only) {
        let beats = spec.beats_per_block();
        ensure!(
            clocks >= beats,
            "--clocks-per-block {clocks} is too few, since a block takes {beats} clocks to come in; use {beats} or more, or more --lanes"
        );
    }
    if let Some(inputs) = spec.lut_inputs {
        ensure!(
            matches!(inputs, 4 | 6),
            "--lut-inputs {inputs} is not known; use 4 for the ECP5, 6 for Xilinx's 7 series, or neither"
        );
    }
    ensure!(
        spec.basis != Basis::CcsdsDual || code.field().poly() == Basis::CCSDS_POLY,
        "--basis ccsds-dual is defined only for --m 8 --poly 0x187; use that field, or --basis conventional"
    );
    let parity = code.r() + code.puncture();
    if spec.whole_word && !spec.field_only {
        ensure!(
            depth * code.n() <= LONGEST_WHOLE_WORD,
            "--whole-word takes at most {LONGEST_WHOLE_WORD} symbols, and this block has {}; lower --n or --interleave, or stream it with --lanes",
            depth * code.n()
        );
        ensure!(
            parity <= MOST_WHOLE_WORD_PARITY,
            "--whole-word takes at most {MOST_WHOLE_WORD_PARITY} parity symbols, punctured ones included, and this code has {parity}; {lessen_parity}, or stream it with --lanes"
        );
    }
    let per_lane = parity * code.m() * code.m();
    ensure!(
        lanes * per_lane <= LARGEST_MATRIX,
        "the output would be too large: lanes * r * m^2 is {}, and the size limit is {LARGEST_MATRIX}; use at most {} lanes with this code",
        lanes * per_lane,
        LARGEST_MATRIX / per_lane
    );
    check_qualifiers(spec)
}

/// The options that only say more about another one.
fn check_qualifiers(spec: &Spec) -> Result<()> {
    let (shortest, stages, code) = (spec.min_length, spec.stages, &spec.code);
    ensure!(
        shortest == code.n() || spec.variable_length,
        "--min-length needs --variable-length; add that, or drop --min-length"
    );
    ensure!(
        (code.r() + 1..=code.n()).contains(&shortest),
        "--min-length {shortest} is out of range; it counts a codeword's symbols, parity included, so use {} to {}",
        code.r() + 1,
        code.n()
    );
    ensure!(
        stages == 0 || spec.whole_word,
        "--stages needs --whole-word; add that, or drop --stages"
    );
    ensure!(stages <= MOST_STAGES, "--stages {stages} is out of range; use 0 to {MOST_STAGES}");
    Ok(())
}
