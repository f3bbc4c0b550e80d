//! The steps of the algorithms as text: first as a textbook has them, then as the hardware does.

use super::ribm::{self, Frame, Shape};
use super::root_basis::RootBasis;
use super::{Codec, berlekamp_massey, chien_search, decoder, error_evaluator, forney, syndromes};
use crate::gf::{Symbol, poly};
use std::fmt::Display;

/// The plan's choices that show in the hardware's values.
#[derive(Clone, Copy)]
pub struct Choices<'a> {
    pub basis: &'a RootBasis,
    pub frame: Frame,
    pub divides: bool,
}

fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let words: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    if words.is_empty() { "none".into() } else { words.join(" ") }
}

/// Joins the lines of each codeword, under a heading if there are several.
fn each_codeword(codec: &Codec, lines: impl Fn(usize) -> Vec<String>) -> String {
    let depth = codec.spec().interleave;
    let section =
        |index| (depth > 1).then(|| format!("codeword {index}")).into_iter().chain(lines(index));
    (0..depth).flat_map(section).map(|line| format!("  {line}\n")).collect()
}

/// How `message`, which [`Codec::encode`] has accepted, is encoded.
pub fn encoding(codec: &Codec, message: &[Symbol]) -> String {
    let code = &codec.spec().code;
    each_codeword(codec, |index| {
        let message = codec.codeword(message, index);
        let mut lines =
            vec![format!("generator, highest degree first: {}", list(code.generator()))];
        if codec.spec().non_systematic {
            let product = poly::multiply(code.field(), code.generator(), &message);
            lines.push(format!("message times generator: {}", list(product)));
            return lines;
        }
        let mut registers = vec![0; code.r()];
        for symbol in message {
            // One clock: the highest register joins the input, and the others move up.
            let mut next = codec.divider().parity(&[symbol ^ registers[0]]);
            next.iter_mut().zip(&registers[1..]).for_each(|(register, lower)| *register ^= lower);
            registers = next;
            lines.push(format!(
                "in {symbol}, registers, lowest first: {}",
                list(registers.iter().rev())
            ));
        }
        lines.push(format!("parity: {}", list(registers)));
        lines
    })
}

/// How `block`, which [`Codec::decode`] has accepted, is decoded.
pub fn decoding(codec: &Codec, choices: Choices, block: &[Symbol], erased: &[usize]) -> String {
    each_codeword(codec, |index| {
        let (word, erased) = (codec.codeword(block, index), codec.erasures(erased, index));
        [textbook(codec, &word, &erased), hardware(codec, choices, &word, &erased)].concat()
    })
}

fn textbook(codec: &Codec, word: &[Symbol], erased: &[usize]) -> Vec<String> {
    let code = &codec.spec().code;
    let (syndromes, erased) = (syndromes(code, word), decoder::degrees(word, erased));
    let mut lines = vec![format!("syndromes: {}", list(&syndromes))];
    lines.extend((!erased.is_empty()).then(|| format!("erased degrees: {}", list(&erased))));
    let locator =
        berlekamp_massey::watched(code, &syndromes, &erased, |step, discrepancy, locator| {
            lines.push(format!(
                "step {step}: discrepancy {discrepancy}, L = {}, sigma = {}",
                locator.length,
                list(&locator.sigma)
            ));
        });
    let evaluator = error_evaluator(code, &syndromes, &locator.sigma);
    let roots = chien_search(code, &locator.sigma, word.len());
    lines.push(format!("locator, lowest degree first: {}", list(&locator.sigma)));
    lines.push(format!("evaluator, lowest degree first: {}", list(&evaluator)));
    lines.push(format!("roots at degrees: {}", list(&roots)));
    match decoder::objection(code, &locator, erased.len(), roots.len()) {
        Some(objection) => lines.push(format!("failed: {objection}")),
        None => lines.extend(roots.iter().map(|&degree| {
            format!(
                "error at degree {degree}: {}",
                forney(code, &locator.sigma, &evaluator, degree)
            )
        })),
    }
    lines
}

fn hardware(codec: &Codec, choices: Choices, word: &[Symbol], erased: &[usize]) -> Vec<String> {
    let (spec, Choices { basis, frame, divides }) = (codec.spec(), choices);
    let (code, word) = (&basis.code, word.iter().map(|&x| basis.inward(x)).collect::<Vec<_>>());
    // The erasure list gives its newest beat first, and within a beat the lowest lane.
    let beats = erased.chunk_by(|a, b| a / spec.lanes == b / spec.lanes).rev();
    let erasures: Vec<_> = beats.flatten().map(|&place| frame.locator(code, place)).collect();
    let syndromes = frame.syndromes(code, &word);
    let solution = ribm::solve(
        code.field(),
        Shape::new(code.r(), spec.erasures),
        divides,
        &syndromes,
        &erasures,
    );
    let errors = frame.errors(code, &solution, word.len());

    let hex = |symbols: &[Symbol]| list(symbols.iter().map(|symbol| format!("{symbol:x}")));
    let mut lines = vec!["hardware, in hexadecimal, lowest entry first".to_string()];
    lines.push(format!("  syndromes: {}", hex(&syndromes)));
    lines.extend(solution.steps.iter().zip(1..).map(|(step, number)| {
        format!(
            "  step {number}: gamma {:x}, discrepancy {:x}, swap {}",
            step.gamma,
            step.discrepancy,
            u8::from(step.swap)
        )
    }));
    let values = errors
        .iter()
        .map(|&(place, value)| format!("{place:x}={:x}", spec.basis.outward(basis.outward(value))));
    lines.extend([
        format!("  locator: {}", hex(&solution.locator)),
        format!("  evaluator: {}", hex(&solution.evaluator)),
        format!("  degree: {:x}", solution.degree),
        format!("  hopeless: {}", u8::from(solution.hopeless)),
        format!("  errors, as place=value: {}", list(values)),
        format!("  failed: {}", u8::from(!solution.accepts(errors.len()))),
    ]);
    lines
}
