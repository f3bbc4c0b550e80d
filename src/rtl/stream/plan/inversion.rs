//! How Forney's block finds a reciprocal.

use crate::rtl::chain::{self, ChainStep};

/// The widest symbol whose table still fits one block RAM.
const WIDEST_TABLE: usize = 10;

pub enum Inversion {
    /// A ROM and its output register.
    Table,
    /// Itoh and Tsujii's chain.
    Chain(Vec<ChainStep>),
}

impl Inversion {
    pub fn new(m: usize) -> Self {
        if m <= WIDEST_TABLE { Self::Table } else { Self::Chain(chain::steps(m)) }
    }

    pub fn clocks(&self) -> usize {
        match self {
            Self::Table => 2,
            Self::Chain(steps) => 2 * steps.len() + 1,
        }
    }
}
