//! The decoder's steps as text, with the values that the hardware holds.

use super::Codec;
use super::ribm::{self, PositionMap, Shape};
use super::root_basis::RootBasis;
use super::trace::{each_codeword, list};
use crate::gf::Symbol;

/// The plan's choices that show in the hardware's values.
#[derive(Clone, Copy)]
pub struct Choices<'a> {
    pub basis: &'a RootBasis,
    pub positions: PositionMap,
    pub divides: bool,
    /// The symbols of one codeword that a beat holds.
    pub rows: usize,
}

/// How `block`, which [`Codec::decode`] has accepted, is decoded: by the textbook, then the hardware.
pub fn decoding(codec: &Codec, choices: Choices, block: &[Symbol], erased: &[usize]) -> String {
    each_codeword(codec, |index| {
        let (word, erased) = (codec.codeword(block, index), codec.erasures(erased, index));
        let textbook = super::trace::textbook(codec, &word, &erased);
        [textbook, hardware(codec, choices, &word, &erased)].concat()
    })
}

fn hardware(codec: &Codec, choices: Choices, word: &[Symbol], erased: &[usize]) -> Vec<String> {
    let (spec, Choices { basis, positions, divides, rows }) = (codec.spec(), choices);
    let (code, word) = (&basis.code, word.iter().map(|&x| basis.inward(x)).collect::<Vec<_>>());
    // The erasure list gives its newest beat first, and within a beat the lowest lane.
    let beats = erased.chunk_by(|a, b| a / rows == b / rows).rev();
    let erasures: Vec<_> = beats.flatten().map(|&place| positions.locator(code, place)).collect();
    let syndromes = positions.syndromes(code, &word);
    let solution = ribm::solve(
        code.field(),
        Shape::new(code.r(), spec.erasures),
        divides,
        &syndromes,
        &erasures,
    );
    let errors = positions.errors(code, &solution, word.len());

    let hex = |symbols: &[Symbol]| list(symbols.iter().map(|symbol| format!("{symbol:x}")));
    let mut lines = vec!["hardware, with symbols in hexadecimal, lowest entry first".to_string()];
    lines.push(format!("  syndromes: {}", hex(&syndromes)));
    lines.extend(solution.steps.iter().zip(1..).map(|(step, number)| {
        format!(
            "  step {number}: gamma {:x}, discrepancy {:x}, swap {}",
            step.gamma,
            step.discrepancy,
            u8::from(step.swap)
        )
    }));
    lines.extend([
        format!("  locator: {}", hex(&solution.locator)),
        format!("  evaluator: {}", hex(&solution.evaluator)),
        format!("  degree: {:x}", solution.degree),
        format!("  uncorrectable: {}", u8::from(solution.uncorrectable)),
    ]);
    // The search meets the highest degree first.
    lines.extend(errors.iter().map(|&(place, value)| {
        let value = spec.basis.outward(basis.outward(value));
        format!("  error at degree {}: {value:x}", word.len() - 1 - place)
    }));
    lines.push(format!("  failed: {}", u8::from(!solution.accepts(errors.len()))));
    lines
}
