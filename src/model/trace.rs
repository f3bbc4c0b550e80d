//! The steps of the algorithms as text, as a textbook has them.

use super::{Codec, berlekamp_massey, chien_search, decoder, error_evaluator, forney, syndromes};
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

/// How one codeword is decoded.
pub(super) fn textbook(codec: &Codec, word: &[Symbol], erased: &[usize]) -> Vec<String> {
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
