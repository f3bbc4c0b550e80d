//! How a word as it is sent stands to the polynomial that the generator divides.

use crate::code::Code;
use crate::gf::Symbol;
use std::ops::Range;

/// The degree of the symbol at `place` in a sent word of `length`; not for an extension symbol.
pub fn degree(code: &Code, length: usize, place: usize) -> usize {
    let gap = if place < length - code.r() { code.gap() } else { 0 };
    length - code.extend() - 1 - place + code.puncture() + gap
}

/// The place of the symbol of `degree`, which is not in the gap. `None` if it is punctured.
pub fn place(code: &Code, length: usize, degree: usize) -> Option<usize> {
    let gap = if degree >= code.root_count() { code.gap() } else { 0 };
    let from_end = degree.checked_sub(code.puncture() + gap)?;
    Some(length - code.extend() - 1 - from_end)
}

/// The degrees at which a sent word of `length` can be wrong: all but those of the gap.
pub fn degrees(code: &Code, length: usize) -> impl Iterator<Item = Range<usize>> {
    let (parity, gap) = (code.root_count(), code.gap());
    let end = parity + gap + length - code.r();
    let split = if gap > 0 { parity } else { 0 };
    [0..split, split + gap..end].into_iter().filter(|range| !range.is_empty())
}

/// A sent word as a polynomial: zeros in its gap and for its punctured symbols, and no extension.
pub fn polynomial(code: &Code, word: &[Symbol]) -> Vec<Symbol> {
    let (message, parity) = word[..word.len() - code.extend()].split_at(word.len() - code.r());
    [message, &vec![0; code.gap()], parity, &vec![0; code.puncture()]].concat()
}

/// The power of β at which each extension symbol evaluates the word, in the order of sending.
pub fn extension_powers(code: &Code) -> impl Iterator<Item = i64> {
    let b = i64::from(code.b());
    [b + code.root_count() as i64, b - 1].into_iter().take(code.extend())
}

/// The extension symbols that follow `word`.
pub fn extension(code: &Code, word: &[Symbol]) -> impl Iterator<Item = Symbol> {
    extension_powers(code).map(move |power| {
        let point = code.beta(power);
        word.iter().fold(0, |sum, &symbol| code.field().mul(sum, point) ^ symbol)
    })
}
