//! Itoh and Tsujii's chain of multiplications up to x^(2^(m−1) − 1), whose square is 1/x.

/// Turns x^(2^j − 1) into x^(2^reached − 1).
pub struct ChainStep {
    /// How often the power so far is squared. It is then multiplied by itself, or by x after a single squaring.
    pub squarings: usize,
    pub reached: usize,
}

pub fn steps(m: usize) -> Vec<ChainStep> {
    let (mut steps, mut reached) = (Vec::new(), m - 1);
    while reached > 1 {
        let squarings = if reached.is_multiple_of(2) { reached / 2 } else { 1 };
        steps.insert(0, ChainStep { squarings, reached });
        reached -= squarings;
    }
    steps
}
