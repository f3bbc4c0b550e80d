//! The Berlekamp-Massey algorithm in its textbook form, with division.

use crate::code::Code;
use crate::gf::{Symbol, poly};

/// The shortest LFSR that produces the syndromes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Locator {
    /// σ, with σ₀ = 1. Its roots are the reciprocals of β^degree, for each damaged degree.
    pub sigma: Vec<Symbol>,
    /// The LFSR's length L: the number of errors and erasures, if decoding succeeds.
    pub length: usize,
}

/// Finds the error locator from the syndromes and the distinct degrees of any erased symbols.
pub fn berlekamp_massey(code: &Code, syndromes: &[Symbol], erased_degrees: &[usize]) -> Locator {
    watched(code, syndromes, erased_degrees, |_, _, _| {})
}

/// The same, showing `watch` each step's number, its discrepancy and the locator after it.
pub(super) fn watched(
    code: &Code,
    syndromes: &[Symbol],
    erased_degrees: &[usize],
    mut watch: impl FnMut(usize, Symbol, &Locator),
) -> Locator {
    let (field, erasures) = (code.field(), erased_degrees.len());
    let start =
        poly::from_locators(field, erased_degrees.iter().map(|&degree| code.beta(degree as i64)));
    let [sigma, mut correction, mut updated] = [(); 3].map(|()| {
        let mut with_room = Vec::with_capacity(syndromes.len() + 2);
        with_room.extend_from_slice(&start);
        with_room
    });
    let mut locator = Locator { sigma, length: erasures };
    for step in erasures + 1..=syndromes.len() {
        correction.insert(0, 0);
        let terms = locator.sigma.iter().zip(syndromes[..step].iter().rev());
        let discrepancy = terms.fold(0, |sum, (&tap, &syndrome)| sum ^ field.mul(tap, syndrome));
        if discrepancy != 0 {
            updated.clone_from(&locator.sigma);
            updated.resize(updated.len().max(correction.len()), 0);
            poly::add_scaled(field, &mut updated, discrepancy, &correction);
            if 2 * locator.length < step + erasures {
                locator.length = step + erasures - locator.length;
                let reciprocal = field.inverse(discrepancy);
                correction.clear();
                correction.extend(locator.sigma.iter().map(|&tap| field.mul(tap, reciprocal)));
            }
            updated.truncate(poly::trimmed(&updated).len());
            std::mem::swap(&mut locator.sigma, &mut updated);
        }
        watch(step, discrepancy, &locator);
    }
    locator
}
