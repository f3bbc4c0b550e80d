//! Cuts an unbroken stream into frames, where it has the CCSDS sync word.

use super::cut::commonest;
use crate::gf::Symbol;

/// What stands before each CCSDS frame, outside its codewords.
pub const CCSDS_SYNC: [Symbol; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

pub struct Frames {
    /// Symbols before the first whole frame.
    pub offset: usize,
    /// Each with its sync word. One that has gained or lost symbols has another length.
    pub lines: Vec<Vec<Symbol>>,
}

impl Frames {
    /// `None` unless the sync word recurs.
    pub fn find(symbols: &[Symbol]) -> Option<Self> {
        let starts: Vec<_> =
            (0..symbols.len()).filter(|&at| symbols[at..].starts_with(&CCSDS_SYNC)).collect();
        let length = commonest(starts.windows(2).map(|pair| pair[1] - pair[0]));
        // The data may hold the sync word too, but seldom a frame's length before another.
        let is_framed = |start: &usize| starts.binary_search(&(start + length)).is_ok();
        let starts: Vec<_> = starts.iter().copied().filter(is_framed).collect();
        let offset = starts.first()?.checked_rem(length)?;
        // A damaged sync word is not found, so what lies between two that are is cut by length.
        let bounds = [&[offset], &starts[..], &[symbols.len()]].concat();
        let frames = bounds.windows(2).flat_map(|ends| symbols[ends[0]..ends[1]].chunks(length));
        Some(Self { offset, lines: frames.map(<[Symbol]>::to_vec).collect() })
    }
}
