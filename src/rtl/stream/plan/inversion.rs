//! How Forney's block finds a reciprocal.

/// The widest symbol whose table still fits one block RAM.
const WIDEST_TABLE: usize = 10;

pub enum Inversion {
    /// A ROM and its output register.
    Table,
    /// Itoh and Tsujii's chain of multiplications up to x^(2^(m−1) − 1), whose square is 1/x.
    Chain(Vec<ChainStep>),
}

/// Turns x^(2^j − 1) into x^(2^reached − 1).
pub struct ChainStep {
    /// How often the power so far is squared. It is then multiplied by itself, or by x after a single squaring.
    pub squarings: usize,
    pub reached: usize,
}

impl Inversion {
    pub fn new(m: usize) -> Self {
        if m <= WIDEST_TABLE {
            return Self::Table;
        }
        let (mut steps, mut reached) = (Vec::new(), m - 1);
        while reached > 1 {
            let squarings = if reached.is_multiple_of(2) { reached / 2 } else { 1 };
            steps.insert(0, ChainStep { squarings, reached });
            reached -= squarings;
        }
        Self::Chain(steps)
    }

    pub fn clocks(&self) -> usize {
        match self {
            Self::Table => 2,
            Self::Chain(steps) => 2 * steps.len() + 1,
        }
    }
}
