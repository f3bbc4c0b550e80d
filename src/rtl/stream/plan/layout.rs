//! Where each symbol stands in each beat. Every block of a core reads this, and nothing else, to know.
//!
//! A *row* is one symbol of each codeword. A beat has `groups` codewords side by side and `rows`
//! rows of them; or the codewords of one row come in several beats, their time `slots`. Lane `row * groups + group` holds a symbol.
//! Where the port's beats do not have that form, the core has a few more lanes, and a gearbox on each side.

use crate::code::{Code, Spec};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub port_lanes: usize,
    pub lanes: usize,
    pub groups: usize,
    pub rows: usize,
    pub slots: usize,
    /// The time slots in which every group has a codeword. In later ones the highest is idle.
    pub full_slots: usize,
    /// Whether a block may start in any lane of the port.
    pub packed: bool,
    pub has_gearboxes: bool,
}

/// The sizes that a gearbox works with. It moves lanes only in whole units, since no other offsets occur.
#[derive(Clone, Copy)]
pub struct Gearing {
    pub layout: Layout,
    /// The lanes of a unit.
    pub unit: usize,
    /// The units in a beat of the port, in one of the core, and in the core's last beat of a block.
    pub port: usize,
    pub core: usize,
    pub tail: usize,
    /// The core's beats in a block.
    pub beats: usize,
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
    /// For a core that sees a block of `spec` as `depth` codewords.
    pub fn of(spec: &Spec, depth: usize) -> Self {
        let block = spec.interleave * spec.code.n();
        // In an endless packet, blocks that the lanes divide all start in lane 0.
        let is_aligned = spec.no_stall && block.is_multiple_of(spec.lanes);
        Self::new(spec.lanes, depth, block / depth, spec.packed && !is_aligned)
    }

    /// For blocks of `depth` codewords of `n` symbols each.
    pub fn new(port_lanes: usize, depth: usize, n: usize, packed: bool) -> Self {
        let slots = (depth / port_lanes).max(1);
        let groups = depth.div_ceil(slots);
        // Packed, even a block's last beat must hold a port's worth, or the core would fall behind.
        let keeps_up = |rows: &usize| !packed || ((n - 1) % rows + 1) * depth >= port_lanes;
        let rows = (port_lanes.div_ceil(depth)..n).find(keeps_up).unwrap_or(n);
        let (lanes, full_slots) = (groups * rows, depth - slots * (groups - 1));
        Self {
            port_lanes,
            lanes,
            groups,
            rows,
            slots,
            full_slots,
            packed,
            has_gearboxes: packed || lanes != port_lanes,
        }
    }

    pub fn has_idle_group(self) -> bool {
        self.full_slots < self.slots
    }

    /// The most clocks by which an input gearbox delays one block's end more than another's: it may have to complete a row.
    pub fn gearbox_jitter(self) -> usize {
        if self.has_gearboxes { self.slots + 1 } else { 0 }
    }

    /// The beats that hold the first `rows` rows.
    pub fn beats(self, rows: usize) -> usize {
        rows.div_ceil(self.rows) * self.slots
    }

    /// For each row of a beat: the beats in which it is one of `rows`.
    pub fn beats_with(self, rows: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        (0..self.rows).map(move |row| {
            self.beats(rows.start.saturating_sub(row))..self.beats(rows.end.saturating_sub(row))
        })
    }

    /// The symbols in the last beat of `rows` rows.
    pub fn tail(self, rows: usize) -> usize {
        ((rows - 1) % self.rows + 1) * self.groups - usize::from(self.has_idle_group())
    }

    /// How a gearbox sees blocks of `rows` rows. Unless their length `is_fixed` they may end in any lane.
    pub fn gearing(self, rows: usize, is_fixed: bool) -> Gearing {
        let sizes = [self.port_lanes, self.lanes, self.tail(rows)];
        let divides = |unit: &usize| sizes.iter().all(|size| size.is_multiple_of(*unit));
        let largest = if is_fixed && !self.has_idle_group() { self.port_lanes } else { 1 };
        let unit = (1..=largest).rfind(divides).unwrap_or(1);
        let [port, core, tail] = sizes.map(|size| size / unit);
        Gearing { layout: self, unit, port, core, tail, beats: self.beats(rows) }
    }

    /// Whether `slot * groups + group` stands for a codeword.
    pub fn is_codeword(self, place: usize) -> bool {
        place / self.groups < self.full_slots || place % self.groups + 1 < self.groups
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
                let places = 0..layout.slots * layout.groups;
                assert_eq!(places.filter(|&place| layout.is_codeword(place)).count(), depth);
                let clocks = if packed { depth * n / lanes } else { (depth * n).div_ceil(lanes) };
                assert!(layout.beats(n) <= clocks, "{layout:?}");
                assert_eq!(
                    layout.has_gearboxes,
                    packed || (lanes % depth != 0 && depth % lanes != 0)
                );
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
