//! The steps of the algorithms as text, as a textbook has them.

use super::attempt::{self, Attempt};
use super::{
    Codec, berlekamp_massey, chien_search, divider, error_evaluator, forney, shape, syndromes,
};
use crate::code::Code;
use crate::gf::{Symbol, poly};
use std::fmt::Display;

pub(super) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let words: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    if words.is_empty() { "none".into() } else { words.join(" ") }
}

/// Joins the lines of each codeword, under a heading if there are several.
pub(super) fn each_codeword(codec: &Codec, lines: impl Fn(usize) -> Vec<String>) -> String {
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
        let mut registers = vec![0; code.root_count()];
        let state = |registers: &[Symbol]| {
            format!("registers, lowest first: {}", list(registers.iter().rev()))
        };
        for &symbol in &message {
            divider::clock(code, &mut registers, symbol);
            lines.push(format!("in {symbol}, {}", state(&registers)));
        }
        if code.gap() > 0 {
            (0..code.gap()).for_each(|_| divider::clock(code, &mut registers, 0));
            lines.push(format!("in {} unsent zeros of padding, {}", code.gap(), state(&registers)));
        }
        let unsent = registers.split_off(code.r() - code.extend());
        lines.push(format!("parity: {}", list(&registers)));
        lines.extend(
            (!unsent.is_empty()).then(|| format!("punctured, so not sent: {}", list(unsent))),
        );
        let word = [message, registers].concat();
        for (power, value) in shape::extension_powers(code).zip(shape::extension(code, &word)) {
            lines.push(format!("extension, the word at beta^{power}: {value}"));
        }
        lines
    })
}

/// How `block`, which [`Codec::decode`] has accepted and did not have to complete, is decoded.
pub fn decoding(codec: &Codec, block: &[Symbol], erased: &[usize]) -> String {
    each_codeword(codec, |index| {
        textbook(codec, &codec.codeword(block, index), &codec.erasures(erased, index))
    })
}

/// How one codeword is decoded.
pub(super) fn textbook(codec: &Codec, word: &[Symbol], erased: &[usize]) -> Vec<String> {
    let (code, mut lines) = (&codec.spec().code, Vec::new());
    let span = |start: usize, count: usize| format!("degrees {start} to {}", start + count - 1);
    if code.gap() > 0 {
        lines.push(format!(
            "padding, taken as zeros that cannot be wrong: {}",
            span(code.root_count(), code.gap())
        ));
    }
    if code.puncture() > 0 {
        lines.push(format!("punctured, taken as erased zeros: {}", span(0, code.puncture())));
    }
    let syndromes = syndromes(code, &shape::polynomial(code, word));
    lines.push(format!("syndromes: {}", list(&syndromes)));
    let extension = attempt::extension_syndromes(code, word);
    for ((power, value), number) in shape::extension_powers(code).zip(&extension).zip(1..) {
        lines.push(format!("syndrome of extension symbol {number}, at beta^{power}: {value}"));
    }
    let mut attempts = attempt::attempts(code, word.len(), &syndromes, &extension, erased);
    attempts.any(|attempt| try_attempt(code, &attempt, word.len(), &extension, &mut lines));
    lines
}

/// Adds the lines of one attempt, and tells whether it succeeds.
fn try_attempt(
    code: &Code,
    attempt: &Attempt,
    length: usize,
    extension: &[Symbol],
    lines: &mut Vec<String>,
) -> bool {
    let Attempt { syndromes, erased, .. } = attempt;
    if code.extend() > 0 {
        let trusted = (1..=code.extend()).filter(|number| !attempt.dropped[number - 1]);
        lines.push(format!(
            "extension symbols taken as right: {}; syndromes from beta^{}: {}",
            list(trusted),
            attempt.first,
            list(syndromes)
        ));
    }
    lines.extend((!erased.is_empty()).then(|| format!("erased degrees: {}", list(erased))));
    let locator =
        berlekamp_massey::watched(code, syndromes, erased, |step, discrepancy, locator| {
            lines.push(format!(
                "step {step}: discrepancy {discrepancy}, L = {}, sigma = {}",
                locator.length,
                list(&locator.sigma)
            ));
        });
    let evaluator = error_evaluator(code, syndromes, &locator.sigma);
    let all = chien_search(code, &locator.sigma, shape::degree(code, length, 0) + 1);
    let in_word = |degree: &usize| shape::degrees(code, length).any(|range| range.contains(degree));
    let (roots, in_padding): (Vec<_>, Vec<_>) = all.into_iter().partition(in_word);
    lines.push(format!("locator, lowest degree first: {}", list(&locator.sigma)));
    lines.push(format!("evaluator, lowest degree first: {}", list(&evaluator)));
    lines.push(format!("roots at degrees: {}", list(&roots)));
    lines.extend(
        (!in_padding.is_empty()).then(|| format!("roots in the padding: {}", list(in_padding))),
    );
    if let Some(failure_reason) = attempt.failure_reason(&locator, roots.len()) {
        lines.push(format!("failed: {failure_reason}"));
        return false;
    }
    let value = |degree| forney::from_root(code, attempt.first, &locator.sigma, &evaluator, degree);
    let errors: Vec<_> = roots.into_iter().map(|degree| (degree, value(degree))).collect();
    lines.extend(errors.iter().map(|(degree, value)| format!("error at degree {degree}: {value}")));
    for (index, value) in attempt::extension_errors(code, attempt, extension, &errors) {
        lines.push(format!("error in extension symbol {}: {value}", index + 1));
    }
    true
}
