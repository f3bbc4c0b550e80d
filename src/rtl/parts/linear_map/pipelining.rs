//! The registers within a linear map.

/// Input bits that one clock can sum. A large map takes half as many, since its wires are long.
const BITS_A_CLOCK: usize = 160;
/// From this size on each shared term drives enough rows to be worth a register.
const MANY_ROWS: usize = 64;
const MANY_INPUTS: usize = 64;

/// Where a map has registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pipelining {
    pub(super) terms: bool,
    /// After how many levels of partial sums there is one.
    pub(super) partial_sums: usize,
    /// This one is not in the map's module: its user aligns the result to [`Self::clocks`].
    result: bool,
}

impl Pipelining {
    pub const NONE: Self = Self { terms: false, partial_sums: 0, result: false };
    pub const TERMS_ONLY: Self = Self { terms: true, ..Self::NONE };
    /// For a user whose own LUTs take the last level of the sums.
    pub const ALL_BUT_RESULT: Self = Self { terms: true, partial_sums: 1, result: false };
    pub const RESULT_ONLY: Self = Self { result: true, ..Self::NONE };

    /// As many registers as keep a map of this size fast.
    pub fn new(rows: usize, inputs: usize) -> Self {
        let large = rows >= MANY_ROWS && inputs >= MANY_INPUTS;
        let most = if large { BITS_A_CLOCK / 2 } else { BITS_A_CLOCK };
        Self { terms: large, partial_sums: usize::from(inputs > most), result: true }
    }

    /// As many as leave a single LUT of six inputs between any two.
    pub fn for_clock_rate(rows: usize, inputs: usize) -> Self {
        // A row has half the inputs, and a term takes about three of those.
        let partial_sums = match inputs {
            ..=24 => return Self::new(rows, inputs),
            25..=160 => 1,
            _ => 2,
        };
        Self { terms: true, partial_sums, result: true }
    }

    /// Whether registers fix the whole structure, as they do in the largest maps.
    pub(super) fn is_pinned(self) -> bool {
        self.terms && self.partial_sums > 0
    }

    pub fn clocks(self) -> usize {
        usize::from(self.terms) + self.partial_sums + usize::from(self.result)
    }
}
