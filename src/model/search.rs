//! The Chien search in its fast form, which takes many degrees at once.
//!
//! A term of the locator is multiplied by a constant from each degree to the next, so its values
//! go round a cycle of field elements. With the cycles in a table, a term is one long XOR.

use crate::code::Code;
use crate::gf::{Field, Symbol, poly};
use std::ops::Range;
use std::sync::OnceLock;

/// The limit on the symbols in all tables. Terms beyond it are stepped one degree at a time.
const MOST_TABULATED: usize = 1 << 21;
/// The degrees that are tried at once.
const WINDOW: usize = 256;

/// The tables of one code, each made when its term is first met.
#[derive(Clone, Debug)]
pub struct Search {
    /// From the term of degree 1 on.
    terms: Vec<OnceLock<Cycles>>,
}

/// The non-zero elements, in the order in which repeated products with one constant visit them.
#[derive(Clone, Debug)]
struct Cycles {
    /// One cycle after another. Each runs on for a window's length, so that no window has to wrap.
    elements: Vec<Symbol>,
    /// Where each element first stands in `elements`.
    places: Vec<u32>,
}

impl Cycles {
    fn new(field: &Field, factor: Symbol) -> Self {
        let run = |first| std::iter::successors(Some(first), |&last| Some(field.mul(last, factor)));
        let length = 1 + run(factor).take_while(|&element| element != 1).count();
        let firsts = &field.powers()[..field.period() / length];
        let elements: Vec<_> =
            firsts.iter().flat_map(|&first| run(first).take(length + WINDOW)).collect();
        let mut places = vec![0; field.period() + 1];
        for (place, &element) in elements.iter().enumerate().rev() {
            places[usize::from(element)] = place as u32;
        }
        Self { elements, places }
    }

    /// `first`, and a window's length of the elements that follow it.
    fn following(&self, first: Symbol) -> &[Symbol] {
        &self.elements[self.places[usize::from(first)] as usize..]
    }
}

impl Search {
    pub fn new(code: &Code) -> Self {
        let terms = (code.r() + code.puncture()).min(MOST_TABULATED / code.field().period());
        Self { terms: vec![OnceLock::new(); terms] }
    }

    /// Appends to `roots`, in rising order, the `degrees` at which `sigma` has the root β^−degree.
    pub fn find(
        &self,
        code: &Code,
        sigma: &[Symbol],
        degrees: Range<usize>,
        roots: &mut Vec<usize>,
    ) {
        for start in degrees.clone().step_by(WINDOW) {
            if roots.len() == sigma.len() - 1 {
                break;
            }
            let (mut values, count) = ([sigma[0]; WINDOW], WINDOW.min(degrees.end - start));
            self.add_terms(code, &sigma[1..], start, &mut values[..count.next_multiple_of(16)]);
            for (values, start) in
                values.as_chunks().0.iter().zip((start..start + count).step_by(64))
            {
                let mut zeros = zero_mask(values);
                while zeros != 0 {
                    let degree = start + zeros.trailing_zeros() as usize;
                    roots.extend((degree < degrees.end).then_some(degree));
                    zeros &= zeros - 1;
                }
            }
        }
    }

    /// Adds the terms from that of degree 1 on to `values`, which stand for the degrees from `start`.
    fn add_terms(&self, code: &Code, terms: &[Symbol], start: usize, values: &mut [Symbol]) {
        let field = code.field();
        let (step, offset) = (code.beta(-1), code.beta(-(start as i64)));
        let (mut factor, mut shift) = (1, 1);
        for (index, &coefficient) in terms.iter().enumerate() {
            (factor, shift) = (field.mul(factor, step), field.mul(shift, offset));
            let first = field.mul(coefficient, shift);
            let (Some(log), Some(stride)) = (field.log(first), field.log(factor)) else { continue };
            match self.terms.get(index) {
                Some(term) => poly::add(
                    values,
                    term.get_or_init(|| Cycles::new(field, factor)).following(first),
                ),
                None => field.add_progression(values, log, stride),
            }
        }
    }
}

/// A bit for each of `values` that is 0, found without a branch.
fn zero_mask(values: &[Symbol; 64]) -> u64 {
    /// A product with this moves the lowest bit of each byte into the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; 64];
    flags.iter_mut().zip(values).for_each(|(flag, &value)| *flag = u8::from(value == 0));
    let gathered = |&bytes| u64::from_le_bytes(bytes).wrapping_mul(GATHER) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |mask, bytes| mask << 8 | gathered(bytes))
}
