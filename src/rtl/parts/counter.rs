//! A counter that is seen through flags, each a register that is high over a range of positions.

use super::{Sequence, Signal};
use askama::Template;
use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;

/// A flag and this many bits of a counter fit one 6-input LUT.
const FEW_BITS: u32 = 5;
const FEW_POSITIONS: usize = 64;

/// Goes round `length` positions, one for each clock on which `step` is true.
pub struct Counter {
    name: &'static str,
    step: &'static str,
    length: usize,
    flags: Vec<(&'static str, Range<usize>)>,
    pub sequence: Sequence,
    /// Whether `<name>_q` is read as an address, and so must exist.
    addresses: bool,
    jump: Option<(&'static str, usize)>,
    resets: bool,
    /// Whether the counter waits at its last position, where its state is already that of position 0.
    rests: bool,
}

impl Counter {
    pub fn new(name: &'static str, length: usize, step: &'static str) -> Self {
        let sequence = Sequence::lfsr(length);
        Self {
            name,
            step,
            length,
            flags: Vec::new(),
            sequence,
            addresses: false,
            jump: None,
            resets: true,
            rests: false,
        }
    }

    /// Makes `<name>_q` an address for a RAM of `length` words, which must be 2 or more.
    #[must_use]
    pub fn addressing(self) -> Self {
        Self { sequence: Sequence::addresses(self.length), addresses: true, ..self }
    }

    /// Declares the wire `name`, high at `positions`.
    #[must_use]
    pub fn flag(mut self, name: &'static str, positions: Range<usize>) -> Self {
        self.flags.push((name, positions));
        self
    }

    /// Declares the wire `name`, high at the last position.
    #[must_use]
    pub fn last(self, name: &'static str) -> Self {
        let length = self.length;
        self.flag(name, length - 1..length)
    }

    /// Makes a step on which `condition` is true go to `position`.
    #[must_use]
    pub fn jump(self, condition: &'static str, position: usize) -> Self {
        Self { jump: Some((condition, position)), ..self }
    }

    /// Makes a step on which `condition` is true go to position 0. That takes the place of the
    /// reset, and so keeps `rst` out of the enable.
    #[must_use]
    pub fn parked_by(self, condition: &'static str) -> Self {
        Self { resets: false, ..self.jump(condition, 0) }
    }

    /// Makes both a reset and a step on which `condition` is true go to the last position.
    #[must_use]
    pub fn resting_while(self, condition: &'static str) -> Self {
        let last = self.length - 1;
        Self { rests: true, ..self.jump(condition, last) }
    }

    fn before(&self, position: usize) -> usize {
        (position + self.length - 1) % self.length
    }

    fn mark(&self, position: usize) -> String {
        format!("{}_is_{position}_q", self.name)
    }

    fn flag_register(&self, name: String, next: String, positions: &Range<usize>) -> Register {
        let value_at = |position| format!("1'b{}", u8::from(positions.contains(&position)));
        Register {
            signal: Signal::flag(name),
            next,
            start: Some(value_at(if self.rests { self.length - 1 } else { 0 })),
            landing: self.jump.map(|(_, position)| value_at(position)),
        }
    }

    /// The test for `position`. Where a flag leaves few positions, few bits tell them apart.
    fn comparison(&self, state: &str, position: usize) -> String {
        let (bus, value) = (self.sequence.bus, self.sequence.value(position));
        let narrowed = |(name, positions): &(&str, Range<usize>)| {
            let is_high = positions.contains(&position);
            let count = if is_high { positions.len() } else { self.length - positions.len() };
            if !(2..self.length).contains(&positions.len()) || count > FEW_POSITIONS || self.rests {
                return None;
            }
            let rivals =
                (0..self.length).filter(|&at| at != position && positions.contains(&at) == is_high);
            let differences: Vec<_> = rivals.map(|at| self.sequence.value(at) ^ value).collect();
            let masks = (1usize..1 << bus.width()).filter(|mask| mask.count_ones() <= FEW_BITS);
            let mask = masks
                .filter(|mask| differences.iter().all(|bits| bits & mask != 0))
                .min_by_key(|mask| mask.count_ones())?;
            let flag = if is_high { format!("{name}_q") } else { format!("!{name}_q") };
            Some(format!("{flag} && ({state} & {}) == {}", bus.hex(mask), bus.hex(value & mask)))
        };
        let whole = || format!("{state} == {}", self.sequence.after(position));
        // Up to six bits are compared in one LUT anyway, and beyond 16 the search is slow.
        let is_wide = (7..=16).contains(&bus.width());
        self.flags.iter().filter(|_| is_wide).find_map(narrowed).unwrap_or_else(whole)
    }

    /// Every comparison is made a step early and registered, so none lies on a flag's path.
    fn layout(&self) -> Layout<'_> {
        let (mut registers, mut wires, mut marks) = (Vec::new(), Vec::new(), BTreeSet::new());
        for (name, positions) in &self.flags {
            let source = match positions.len() {
                0 => "1'b0".into(),
                all if all == self.length => "1'b1".into(),
                1 => {
                    marks.insert(positions.start);
                    self.mark(positions.start)
                }
                _ => {
                    let (rise, fall) = (self.before(positions.start), positions.end - 1);
                    marks.extend([rise, fall]);
                    let next = format!("{} || ({name}_q && !{})", self.mark(rise), self.mark(fall));
                    registers.push(self.flag_register(format!("{name}_q"), next, positions));
                    format!("{name}_q")
                }
            };
            wires.push((*name, source));
        }
        if self.rests && marks.contains(&1) {
            marks.insert(0);
        }
        let (state, mut wrap) = (format!("{}_q", self.name), None);
        if self.addresses || marks.iter().any(|&mark| !marks.contains(&self.before(mark))) {
            let next = self.sequence.next(&state);
            if self.rests || self.length < self.sequence.period() {
                marks.insert(self.length - 1);
                wrap = Some(self.mark(self.length - 1));
            }
            let landing = self.jump.filter(|_| !self.rests).map(|(_, at)| self.sequence.after(at));
            let signal = Signal::new(&state, self.sequence.bus);
            registers.insert(
                0,
                Register {
                    signal,
                    next,
                    start: wrap.is_none().then(|| self.sequence.start()),
                    landing,
                },
            );
        }
        for &mark in &marks {
            let next = match self.before(mark) {
                previous if marks.contains(&previous) => self.mark(previous),
                previous => self.comparison(&state, previous),
            };
            registers.push(self.flag_register(self.mark(mark), next, &(mark..mark + 1)));
        }
        Layout { counter: self, registers, wires, wrap }
    }
}

struct Register {
    signal: Signal,
    next: String,
    /// The value after a reset, unless the wrap sees to that.
    start: Option<String>,
    /// The value after a jump.
    landing: Option<String>,
}

#[derive(Template)]
#[template(path = "common/counter.v", escape = "none")]
struct Layout<'a> {
    counter: &'a Counter,
    registers: Vec<Register>,
    wires: Vec<(&'static str, String)>,
    /// The mark at which the state must be put back to its start, unless it gets there by itself.
    wrap: Option<String>,
}

impl fmt::Display for Counter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.layout().fmt(f)
    }
}
