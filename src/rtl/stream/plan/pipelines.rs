//! The registers within a decoder's wide sums.

use super::{Divisions, Part, Workload};
use crate::code::{Optimize, Spec};
use crate::rtl::parts::{Pipelining, Summing};

/// The most rows for which the search for one error needs no register between its terms and its comparisons.
const FEW_ROWS: usize = 16;
/// The input bits that gates can sum in about the time that a solver's cell takes.
const CELL_SUM_BITS: usize = 400;
/// Up to this many rows, the wires of the wide sums are short enough for any clock rate.
const MODEST_ROWS: usize = 8;

/// How many registers the wide sums have. Fewer give a lower latency, and a lower clock rate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    Fast,
    Lean,
    Bare,
}

#[derive(Clone, Copy)]
pub struct Pipelines {
    /// The map from a beat to what it adds to the syndromes, unless that is the symbol itself.
    pub addends: Option<Pipelining>,
    /// The same for the syndromes that give the extension symbols' errors, if there are any.
    pub extension: Option<Pipelining>,
    /// The maps from the Chien search's terms to their sums.
    pub sums: Pipelining,
    /// The count of the roots in a beat.
    pub counting: Summing,
    /// The sum of the groups' counts.
    pub report: Summing,
}

impl Pipelines {
    pub fn new(spec: &Spec, work: Workload, changes_basis: bool, pace: Pace) -> Self {
        let (code, m) = (&spec.code, work.m);
        let is_direct = Divisions::new(spec, work) == Divisions::None;
        let lanes = work.layout.rows * Part::all(code).len();
        let sized = |rows: usize, inputs: usize| match pace {
            Pace::Fast if spec.asic && inputs * m <= CELL_SUM_BITS => Pipelining::RESULT_ONLY,
            Pace::Fast if spec.optimize == Optimize::Clock && work.layout.rows > MODEST_ROWS => {
                Pipelining::for_clock_rate(rows * m, inputs * m)
            }
            Pace::Fast => Pipelining::new(rows * m, inputs * m),
            _ => Pipelining::RESULT_ONLY,
        };
        // A single symbol's map is shallow, unless a change of basis comes first.
        let addends = if pace == Pace::Bare || (work.layout.rows == 1 && !changes_basis) {
            Pipelining::NONE
        } else {
            sized(code.r() + code.puncture(), lanes)
        };
        Self {
            addends: (changes_basis || lanes > 1).then_some(addends),
            extension: (code.extend() > 0).then(|| sized(code.extend(), lanes)),
            sums: match is_direct && work.layout.rows <= FEW_ROWS {
                true => Pipelining::NONE,
                false => sized(work.layout.rows, work.shape.capacity),
            },
            counting: Summing::direct_if(pace == Pace::Bare || is_direct),
            report: Summing::direct_if(is_direct && work.layout.groups <= 4),
        }
    }
}
