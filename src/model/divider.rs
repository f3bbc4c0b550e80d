//! The LFSR that divides by the generator polynomial.

use crate::code::Code;
use crate::gf::Symbol;

/// Divides by a code's generator. It holds the products of the taps, so make one and reuse it.
#[derive(Clone, Debug)]
pub struct Divider {
    r: usize,
    /// The taps times each value of the feedback's low byte, then of its high byte: r products a row.
    products: [Vec<Symbol>; 2],
}

impl Divider {
    /// The divider for `code`.
    pub fn new(code: &Code) -> Self {
        let (field, taps) = (code.field(), &code.generator()[1..]);
        let products = [0, 8].map(|shift| {
            let feedbacks =
                (0..256).map(|byte| byte << shift).take_while(|&value| value <= field.period());
            feedbacks
                .flat_map(|value| taps.iter().map(move |&tap| field.mul(value as Symbol, tap)))
                .collect()
        });
        Self { r: code.r(), products }
    }

    /// The parity of `message`: the registers after its last symbol, highest degree first.
    pub fn parity(&self, message: &[Symbol]) -> Vec<Symbol> {
        let mut word = message.to_vec();
        word.resize(message.len() + self.r, 0);
        self.divide(&mut word);
        word.split_off(message.len())
    }

    /// Turns `word` into its quotient, followed by the r symbols of its remainder.
    ///
    /// The registers are a window that slides along the word, so nothing has to shift.
    pub(super) fn divide(&self, word: &mut [Symbol]) {
        for clock in 0..word.len().saturating_sub(self.r) {
            let feedback = word[clock].to_le_bytes();
            let registers = &mut word[clock + 1..][..self.r];
            for (byte, products) in
                feedback.into_iter().zip(&self.products).filter(|(byte, _)| *byte != 0)
            {
                let row = &products[usize::from(byte) * self.r..][..self.r];
                registers.iter_mut().zip(row).for_each(|(register, product)| *register ^= product);
            }
        }
    }
}
