//! The basis in which the hardware decodes: the powers of β, the step from one root to the next.

use crate::code::Code;
use crate::gf::{Field, Symbol, poly};

/// A code written anew with β as the field's generator. Its spacing is then 1, so that the Chien
/// search steps by low powers of the generator, which take few XORs.
pub struct RootBasis {
    pub code: Code,
    inward: Vec<Symbol>,
    outward: Vec<Symbol>,
}

impl RootBasis {
    pub fn new(code: &Code) -> Self {
        let conjugates = (0..code.m()).map(|squarings| code.beta(1 << squarings));
        let minimal_poly = poly::from_locators(code.field(), conjugates);
        let field = Field::new(minimal_poly.iter().fold(0, |bits, &c| bits << 1 | u32::from(c)));
        let (mut inward, mut outward) = (vec![0; 1 << code.m()], vec![0; 1 << code.m()]);
        for (&inner, exponent) in field.powers().iter().zip(0..) {
            let outer = code.beta(exponent);
            (inward[usize::from(outer)], outward[usize::from(inner)]) = (inner, outer);
        }
        Self { code: code.over(field, 1), inward, outward }
    }

    /// An element of the original code's field, in this basis.
    pub fn inward(&self, element: Symbol) -> Symbol {
        self.inward[usize::from(element)]
    }

    pub fn outward(&self, element: Symbol) -> Symbol {
        self.outward[usize::from(element)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ccsds_code_keeps_its_sums_products_and_generator() {
        let code = Code::new(Field::new(0x187), 255, 223, 112, 11);
        let basis = RootBasis::new(&code);
        assert_eq!(basis.code.field().poly(), 0x15f);
        for (a, b) in (0..256).flat_map(|a| (0..256).map(move |b| (a, b))) {
            let (x, y) = (basis.inward(a), basis.inward(b));
            assert_eq!(basis.outward(x ^ y), a ^ b);
            assert_eq!(basis.outward(basis.code.field().mul(x, y)), code.field().mul(a, b));
        }
        let generator = basis.code.generator().iter().map(|&c| basis.outward(c));
        assert_eq!(generator.collect::<Vec<_>>(), code.generator());
    }
}
