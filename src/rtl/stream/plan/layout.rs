//! Where each symbol stands in each beat. Every block of a core reads this, and nothing else, to know.
//!
//! A *row* is one symbol of each codeword. A beat has `groups` codewords side by side and `rows`
//! rows of them; or the codewords of one row come in `turns` beats. Lane `row * groups + group` holds a symbol.
//! Where the port's beats do not have that form, the core has a few more lanes, and is regrouped to the port.

use crate::code::Code;
use crate::rtl::parts::{Bus, shifter_clocks};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub port_lanes: usize,
    pub lanes: usize,
    pub groups: usize,
    pub rows: usize,
    pub turns: usize,
    /// The turns in which every group has a codeword. In later ones the highest is idle.
    pub full_turns: usize,
    pub regroups: bool,
}

/// Rows that weigh differently in the syndromes than those before them.
#[derive(Clone, Debug)]
pub struct Part {
    pub rows: Range<usize>,
    /// What is added to a row's number to get its position.
    pub offset: i64,
    /// For an extension symbol: the one syndrome that it enters, in the solver's order.
    pub only: Option<usize>,
}

impl Layout {
    /// For blocks of `depth` codewords of `n` symbols each.
    pub fn new(port_lanes: usize, depth: usize, n: usize, packed: bool) -> Self {
        let turns = (depth / port_lanes).max(1);
        let groups = depth.div_ceil(turns);
        // Packed, even a block's last beat must hold a port's worth, or the core would fall behind.
        let keeps_up = |rows: &usize| !packed || ((n - 1) % rows + 1) * depth >= port_lanes;
        let rows = (port_lanes.div_ceil(depth)..n).find(keeps_up).unwrap_or(n);
        let (lanes, full_turns) = (groups * rows, depth - turns * (groups - 1));
        Self {
            port_lanes,
            lanes,
            groups,
            rows,
            turns,
            full_turns,
            regroups: packed || lanes != port_lanes,
        }
    }

    pub fn has_short_turns(self) -> bool {
        self.full_turns < self.turns
    }

    /// The beats that hold the first `rows` rows.
    pub fn beats(self, rows: usize) -> usize {
        rows.div_ceil(self.rows) * self.turns
    }

    /// For each row of a beat: the beats in which it is one of `rows`.
    pub fn beats_with(self, rows: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        (0..self.rows).map(move |row| {
            self.beats(rows.start.saturating_sub(row))..self.beats(rows.end.saturating_sub(row))
        })
    }

    /// The symbols in the last beat of `rows` rows.
    pub fn tail(self, rows: usize) -> usize {
        ((rows - 1) % self.rows + 1) * self.groups - usize::from(self.has_short_turns())
    }

    /// The newest symbols that the unpacker must keep.
    pub fn history(self) -> usize {
        self.port_lanes + (self.lanes - 1).max(self.port_lanes)
    }

    /// The places in that history where a beat may start, if blocks that are packed have `packed_rows` rows.
    pub fn window_starts(self, packed_rows: Option<usize>) -> Bus {
        // A beat that holds a port's worth never leaves after its input has ended, which narrows the range.
        let narrowest =
            packed_rows.map(|rows| self.tail(rows)).filter(|&tail| tail >= self.port_lanes);
        Bus::holding(self.history() - narrowest.unwrap_or(1))
    }

    /// Clocks from the input beat that completes a core beat to that beat: the history, the window, its register.
    pub fn unpacker_clocks(self, packed_rows: Option<usize>) -> usize {
        1 + shifter_clocks(self.window_starts(packed_rows), false) + 1
    }

    /// Clocks from a core beat to the packer's queue, through its shifter.
    pub fn placing_clocks(self) -> usize {
        shifter_clocks(Bus::holding(self.port_lanes - 1), true)
    }

    /// Clocks from a core beat to the port beat that it completes: those, the queue, the output register.
    pub fn packer_clocks(self) -> usize {
        self.placing_clocks() + 2
    }

    /// Whether `turn * groups + group` stands for a codeword.
    pub fn is_codeword(self, slot: usize) -> bool {
        slot / self.groups < self.full_turns || slot % self.groups + 1 < self.groups
    }
}

impl Part {
    /// The body of a codeword, then its parity if padding comes between, or its extension symbols.
    pub fn all(code: &Code) -> Vec<Self> {
        let (n, k, body) = (code.n(), code.k(), code.n() - code.extend());
        let plain = |rows, offset| Self { rows, offset, only: None };
        if code.gap() > 0 {
            return vec![plain(0..k, 0), plain(k..n, code.gap() as i64)];
        }
        // An extension symbol is the body's value at a root, so it counts as much as the body's last row.
        let extension = |i: usize| Self {
            rows: body + i..body + i + 1,
            offset: -1 - i as i64,
            only: Some(i * (code.r() - 1)),
        };
        std::iter::once(plain(0..body, 0)).chain((0..code.extend()).map(extension)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_core_has_every_codeword_and_is_never_slower_than_the_port() {
        for (depth, n) in (1..14).flat_map(|depth| (2..14).map(move |n| (depth, n))) {
            for (lanes, packed) in (1..=depth * n).flat_map(|lanes| [(lanes, false), (lanes, true)])
            {
                let layout = Layout::new(lanes, depth, n, packed);
                let slots = 0..layout.turns * layout.groups;
                assert_eq!(slots.filter(|&slot| layout.is_codeword(slot)).count(), depth);
                let clocks = if packed { depth * n / lanes } else { (depth * n).div_ceil(lanes) };
                assert!(layout.beats(n) <= clocks, "{layout:?}");
                assert_eq!(layout.regroups, packed || (lanes % depth != 0 && depth % lanes != 0));
            }
        }
    }

    #[test]
    fn the_usual_links_need_few_more_lanes() {
        assert_eq!(Layout::new(32, 1, 528, true).lanes, 33);
        assert_eq!(Layout::new(128, 2, 544, true).lanes, 136);
        assert_eq!(Layout::new(4, 5, 255, false).lanes, 5);
    }
}
