//! Derby's transform of the divider (J. H. Derby, GLOBECOM 2001).
//!
//! A beat u takes the remainder x to A·x + B·u, where A is dense. In the basis v, A·v, A²·v … the same
//! step only shifts the state and feeds one symbol back, as a single lane does. Where one such
//! chain does not span all remainders, as with interleaving, a further one starts.

use super::Division;
use crate::gf::{Field, Matrix, Symbol, poly};

type Vector = Vec<Symbol>;

/// The divider in that basis.
pub struct Companion {
    /// From a beat to what it adds to the state.
    pub input: Matrix,
    /// From the state to the next.
    pub step: Matrix,
    /// From the state to the remainder.
    pub output: Matrix,
}

impl Companion {
    pub fn new(division: &Division) -> Self {
        let length = division.length();
        let mut span = Span { field: division.field(), reduced: Vec::new() };
        let mut basis = Vec::new();
        for place in (0..length).rev() {
            let mut vector = unit(length, place);
            while span.extend(&vector) {
                let next = division.advanced(&vector);
                basis.push(std::mem::replace(&mut vector, next));
            }
        }
        let coordinates = |vector: Vector| span.reduce(vector).1;
        let lanes = (0..division.lanes()).map(|lane| division.added_by(lane));
        let steps = basis.iter().map(|vector| division.advanced(vector));
        Self {
            input: division.with_columns(lanes.map(coordinates)),
            step: division.with_columns(steps.map(coordinates)),
            output: division.with_columns(basis.iter().cloned()),
        }
    }
}

fn unit(length: usize, place: usize) -> Vector {
    (0..length).map(|index| Symbol::from(index == place)).collect()
}

/// The space of some independent vectors, in echelon form.
struct Span<'a> {
    field: &'a Field,
    reduced: Vec<Pivot>,
}

struct Pivot {
    place: usize,
    /// Zero at the places of all earlier pivots.
    vector: Vector,
    /// How it is made of the vectors that were given.
    coordinates: Vector,
}

impl Span<'_> {
    /// What is left of `vector` outside the space, and the coordinates of the rest.
    fn reduce(&self, mut vector: Vector) -> (Vector, Vector) {
        let mut coordinates = vec![0; vector.len()];
        for pivot in &self.reduced {
            let scale = self.field.inverse(pivot.vector[pivot.place]);
            let factor = self.field.mul(vector[pivot.place], scale);
            poly::add_scaled(self.field, &mut vector, factor, &pivot.vector);
            poly::add_scaled(self.field, &mut coordinates, factor, &pivot.coordinates);
        }
        (vector, coordinates)
    }

    /// Adds `vector`, unless it is in the space already.
    fn extend(&mut self, vector: &[Symbol]) -> bool {
        let (vector, mut coordinates) = self.reduce(vector.to_vec());
        let Some(place) = vector.iter().position(|&symbol| symbol != 0) else { return false };
        coordinates[self.reduced.len()] = 1;
        self.reduced.push(Pivot { place, vector, coordinates });
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn the_loop_feeds_back_one_symbol_for_each_chain() {
        // The 85th powers of the roots have only three values.
        for (lanes, depth, chains) in [(33, 1, 1), (32, 2, 2), (33, 2, 1), (85, 1, 6)] {
            let spec = Options::from_toml("m = 8\nk = 239").unwrap().validate().unwrap();
            let step = Companion::new(&Division::new(&spec, lanes, depth)).step;
            let uses = |symbol: usize| {
                step.columns(symbol * 8..(symbol + 1) * 8).rows.iter().map(Vec::len).sum::<usize>()
            };
            let fed_back = (0..16 * depth).filter(|&symbol| uses(symbol) > 8).count();
            assert!((1..=chains).contains(&fed_back), "{lanes} lanes: {fed_back}");
        }
    }
}
