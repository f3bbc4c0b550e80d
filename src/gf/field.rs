//! GF(2^m) by log and antilog tables.

use super::binary;

/// An element of GF(2^m): bit `i` is the coefficient of α^i.
pub type Symbol = u16;

/// The field GF(2^m), in which α is the element 2. Addition is XOR.
///
/// The methods panic on a symbol of more than m bits.
#[derive(Clone, Debug)]
pub struct Field {
    poly: u32,
    /// Two periods long, so that a sum of two logs needs no reduction. Zeros follow.
    antilog: Vec<Symbol>,
    /// That of 0 leads into the zeros, so that a product needs no branch.
    log: Vec<u32>,
}

impl Field {
    /// Fills the tables by clocking the Galois LFSR of `poly`, which must be primitive.
    pub(crate) fn new(poly: u32) -> Self {
        let period = (1 << binary::degree(poly)) - 1;
        let states = std::iter::successors(Some(1), |&value| Some(binary::times_x(value, poly)));
        let mut antilog: Vec<_> = states.take(2 * period).map(|value| value as Symbol).collect();
        antilog.resize(4 * period + 1, 0);
        let mut log = vec![2 * period as u32; period + 1];
        for (exponent, &value) in antilog[..period].iter().enumerate() {
            log[usize::from(value)] = exponent as u32;
        }
        Self { poly, antilog, log }
    }

    /// Bits in a symbol.
    pub fn m(&self) -> usize {
        binary::degree(self.poly) as usize
    }

    /// The field polynomial; bit `i` is the coefficient of x^i.
    pub fn poly(&self) -> u32 {
        self.poly
    }

    /// 2^m − 1: the number of non-zero elements, and the order of α.
    pub fn period(&self) -> usize {
        self.log.len() - 1
    }

    /// α to any power.
    pub fn alpha(&self, exponent: i64) -> Symbol {
        self.antilog[exponent.rem_euclid(self.period() as i64) as usize]
    }

    /// The power of α that gives `value`; `None` for 0.
    pub fn log(&self, value: Symbol) -> Option<usize> {
        (value != 0).then(|| self.log[usize::from(value)] as usize)
    }

    /// The product of two elements.
    pub fn mul(&self, a: Symbol, b: Symbol) -> Symbol {
        self.antilog[(self.log[usize::from(a)] + self.log[usize::from(b)]) as usize]
    }

    /// The reciprocal of `value`, and 0 for 0, as in the hardware.
    pub fn inverse(&self, value: Symbol) -> Symbol {
        self.log(value).map_or(0, |log| self.antilog[self.period() - log])
    }

    /// `value` to any power; 0 for a `value` of 0.
    pub(crate) fn pow(&self, value: Symbol, exponent: i64) -> Symbol {
        self.log(value).map_or(0, |log| self.alpha(log as i64 * (exponent % self.period() as i64)))
    }

    /// The non-zero elements, from α^0 on.
    pub(crate) fn powers(&self) -> &[Symbol] {
        &self.antilog[..self.period()]
    }

    /// Adds α^log, α^(log + step) … to `sums`: one term of a polynomial at successive points.
    pub(crate) fn add_progression(&self, sums: &mut [Symbol], mut log: usize, step: usize) {
        let (period, step) = (self.period(), step % self.period());
        for sum in sums {
            *sum ^= self.antilog[log];
            log += step;
            log -= if log >= period { period } else { 0 };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn has_the_published_tables() {
        let field = Field::new(11);
        assert_eq!(field.powers(), [1, 2, 4, 3, 6, 7, 5]);
        assert_eq!((1..8).filter_map(|x| field.log(x)).collect::<Vec<_>>(), [0, 1, 3, 2, 6, 4, 5]);
        assert_eq!(field.mul(7, 5), 6);
    }

    #[test]
    fn inverts_every_element_of_the_largest_field() {
        let field = Field::new(binary::smallest_primitive(16));
        assert!((1..=u16::MAX).all(|x| field.mul(x, field.inverse(x)) == 1));
    }
}
