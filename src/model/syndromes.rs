//! The received word at the generator's roots.

use crate::code::Code;
use crate::gf::Symbol;

/// `word` at each root of the generator, β^b first. All are 0 exactly for a multiple of it.
pub fn syndromes(code: &Code, word: &[Symbol]) -> Vec<Symbol> {
    let roots: Vec<_> = code.roots().collect();
    let mut sums = vec![0; roots.len()];
    for &symbol in word {
        for (sum, &root) in sums.iter_mut().zip(&roots) {
            *sum = code.field().mul(*sum, root) ^ symbol;
        }
    }
    sums
}
