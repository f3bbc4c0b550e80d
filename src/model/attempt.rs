//! The key equations that one received word poses, for every shape of code.
//!
//! Punctured symbols are erasures. An extension symbol that is right gives one more syndrome, and
//! one that is wrong gives none, so each is tried both ways. Any other code needs one attempt.

use super::{Locator, shape};
use crate::code::Code;
use crate::gf::Symbol;

/// One key equation, and the damage that its solution may stand for.
pub struct Attempt {
    /// At successive powers of β.
    pub syndromes: Vec<Symbol>,
    /// The power of β of the first syndrome.
    pub first: i64,
    /// The degrees of the erased and the punctured symbols.
    pub erased: Vec<usize>,
    /// For each extension symbol, whether it is taken as wrong or erased.
    pub dropped: [bool; 2],
    /// The most that 2·errors + erasures may be in the rest of the word.
    capacity: usize,
}

impl Attempt {
    /// Why a locator with this many roots in the word stands for no codeword, if it does not.
    pub fn failure_reason(&self, locator: &Locator, roots: usize) -> Option<&'static str> {
        if 2 * locator.length > self.capacity + self.erased.len() {
            Some("the damage is more than the code corrects")
        } else {
            (roots != locator.length)
                .then_some("the locator has fewer roots in the word than its length")
        }
    }
}

/// What each extension symbol of `word` differs by from the one that the rest of it gives.
pub fn extension_syndromes(code: &Code, word: &[Symbol]) -> Vec<Symbol> {
    let (body, received) = word.split_at(word.len() - code.extend());
    shape::extension(code, body).zip(received).map(|(due, received)| due ^ received).collect()
}

/// The attempts for a word of `length`, with the distinct places `erased`.
///
/// A codeword within reach is found by one of them, and none finds a codeword that is out of reach.
pub fn attempts(
    code: &Code,
    length: usize,
    syndromes: &[Symbol],
    extension_syndromes: &[Symbol],
    erased: &[usize],
) -> impl Iterator<Item = Attempt> {
    let body = length - code.extend();
    let is_erased = [0, 1].map(|index| erased.contains(&(body + index)));
    (0..1 << code.extend()).filter_map(move |choice: usize| {
        let dropped = [0, 1].map(|index| choice >> index & 1 == 1);
        let cost = |index: usize| match (dropped[index], is_erased[index]) {
            (false, true) => None,
            (false, false) => Some(0),
            (true, true) => Some(1),
            (true, false) => Some(2),
        };
        let kept =
            |index: usize| extension_syndromes.get(index..=index).filter(|_| !dropped[index]);
        let (above, below) = (kept(0).unwrap_or_default(), kept(1).unwrap_or_default());
        let sent = erased.iter().filter(|&&place| place < body);
        let sent = sent.map(|&place| shape::degree(code, length, place));
        Some(Attempt {
            capacity: (code.r() + code.puncture()).checked_sub(cost(0)? + cost(1)?)?,
            syndromes: [below, syndromes, above].concat(),
            first: i64::from(code.b()) - below.len() as i64,
            erased: sent.chain((0..code.puncture()).rev()).collect(),
            dropped,
        })
    })
}

/// The errors in the dropped extension symbols, from 0, once those at the other degrees are known.
pub fn extension_errors(
    code: &Code,
    attempt: &Attempt,
    extension_syndromes: &[Symbol],
    errors: &[(usize, Symbol)],
) -> Vec<(usize, Symbol)> {
    let powers = shape::extension_powers(code).enumerate();
    let error = |(index, power): (usize, i64)| {
        let share = |&(degree, value)| code.field().mul(value, code.beta(power * degree as i64));
        (index, errors.iter().map(share).fold(extension_syndromes[index], |sum, share| sum ^ share))
    };
    powers.filter(|&(index, _)| attempt.dropped[index]).map(error).collect()
}
