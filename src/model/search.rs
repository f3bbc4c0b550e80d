//! The Chien search in its fast form, which takes many degrees at once.
//!
//! A term of the locator is multiplied by a constant from each degree to the next, so its values
//! go round a cycle of field elements. With the cycles in a table, a term is a few long XORs.

use crate::code::Code;
use crate::gf::{Field, Symbol, poly};
use std::ops::Range;
use std::sync::OnceLock;

/// The limit on the symbols in all tables. Terms beyond it are stepped one degree at a time.
const MOST_TABULATED: usize = 1 << 21;

/// The tables of one code, each made when its term is first met.
#[derive(Clone, Debug)]
pub struct Search {
    /// From the term of degree 1 on.
    terms: Vec<OnceLock<Cycles>>,
}

/// The non-zero elements, in the order in which repeated products with one constant visit them.
#[derive(Clone, Debug)]
struct Cycles {
    /// One cycle after another, all of `length`.
    elements: Vec<Symbol>,
    length: usize,
    /// Where each element stands in `elements`.
    places: Vec<u16>,
}

impl Cycles {
    fn new(field: &Field, factor: Symbol) -> Self {
        let cycle = |first| {
            let next = move |&last: &Symbol| Some(field.mul(last, factor)).filter(|&x| x != first);
            std::iter::successors(Some(first), next)
        };
        let length = cycle(1).count();
        let firsts = &field.powers()[..field.period() / length];
        let elements: Vec<_> = firsts.iter().flat_map(|&first| cycle(first)).collect();
        let mut places = vec![0; field.period() + 1];
        elements.iter().zip(0..=u16::MAX).for_each(|(&x, place)| places[usize::from(x)] = place);
        Self { elements, length, places }
    }

    /// Adds `first` and the elements that follow it to `sums`.
    fn add(&self, sums: &mut [Symbol], first: Symbol) {
        let place = usize::from(self.places[usize::from(first)]);
        let phase = place % self.length;
        let cycle = &self.elements[place - phase..][..self.length];
        let (head, laps) = sums.split_at_mut(sums.len().min(self.length - phase));
        poly::add(head, &cycle[phase..]);
        laps.chunks_mut(self.length).for_each(|lap| poly::add(lap, cycle));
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
        let field = code.field();
        let mut values = vec![sigma[0]; degrees.len()];
        let (step, start) = (code.beta(-1), code.beta(-(degrees.start as i64)));
        let (mut factor, mut shift) = (1, 1);
        for (index, &coefficient) in sigma[1..].iter().enumerate() {
            (factor, shift) = (field.mul(factor, step), field.mul(shift, start));
            let first = field.mul(coefficient, shift);
            let (Some(log), Some(stride)) = (field.log(first), field.log(factor)) else { continue };
            match self.terms.get(index) {
                Some(term) => {
                    term.get_or_init(|| Cycles::new(field, factor)).add(&mut values, first)
                }
                None => field.add_progression(&mut values, log, stride),
            }
        }
        // A mask of the zeros costs no branch for each degree.
        for (chunk, start) in values.chunks(16).zip(degrees.step_by(16)) {
            let mut zeros = zero_mask(chunk);
            while zeros != 0 {
                roots.push(start + zeros.trailing_zeros() as usize);
                zeros &= zeros - 1;
            }
        }
    }
}

/// A bit for each of up to 16 `values` that is 0.
fn zero_mask(values: &[Symbol]) -> u16 {
    let mut all = [1; 16];
    match values.first_chunk() {
        Some(whole) => all = *whole,
        None => all[..values.len()].copy_from_slice(values),
    }
    (0..16).fold(0, |mask, index| mask | if all[index] == 0 { 1 << index } else { 0 })
}
