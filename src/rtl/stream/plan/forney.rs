//! How a decoder divides, for Forney's formula.

use super::Workload;
use crate::code::{Optimize, Spec};

/// The widest symbol whose table of reciprocals still fits one block RAM.
const WIDEST_TABLE: usize = 10;
/// With more lanes, their tables would outnumber all other block RAMs and spread the core over a large part.
const MOST_TABLES: usize = 64;

/// How often Forney's formula divides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Divisions {
    /// In each lane of each beat.
    EachPosition,
    /// Up to two errors, the locator's odd half is a single term. The evaluator is divided by that before the search.
    EachCodeword,
    /// A single error is a syndrome times a power of its locator.
    None,
}

/// How a reciprocal is found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inversion {
    Table,
    /// Through the subfield of half as many bits, in LUTs.
    Subfield,
    /// Itoh and Tsujii's chain of multipliers.
    Chain,
}

impl Divisions {
    pub fn new(spec: &Spec, work: Workload) -> Self {
        // An erased or a punctured symbol adds a factor to the denominator.
        if spec.erasures || spec.code.puncture() > 0 || work.shape.capacity > 2 {
            Self::EachPosition
        } else if work.shape.capacity == 1 && !spec.variable_parity {
            Self::None
        } else if work.layout.rows > 1 {
            Self::EachCodeword
        } else {
            Self::EachPosition
        }
    }
}

impl Inversion {
    pub fn new(m: usize) -> Self {
        if m <= WIDEST_TABLE { Self::Table } else { Self::Chain }
    }

    /// In standard cells a table is gates, and only a small one is worth them.
    fn for_cells(m: usize) -> Self {
        match m {
            ..=7 => Self::Table,
            8 | 10 | 12 => Self::Subfield,
            _ => Self::Chain,
        }
    }

    /// The ways for Forney's formula, the best first. Only a file for known LUTs gives LUTs for block RAMs.
    pub fn for_forney(spec: &Spec, work: Workload) -> Vec<Self> {
        if spec.asic {
            return vec![Self::for_cells(work.m)];
        }
        let has_many = work.layout.lanes > MOST_TABLES
            && Divisions::new(spec, work) == Divisions::EachPosition;
        // The subfield's LUTs would crowd the router, where the tables leave it room.
        let has_luts_to_spare = spec.lut_inputs.is_some() && spec.optimize != Optimize::Clock;
        let trades = has_luts_to_spare && has_many && [8, 10].contains(&work.m);
        trades.then_some(Self::Subfield).into_iter().chain([Self::new(work.m)]).collect()
    }
}
