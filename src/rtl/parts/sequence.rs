//! The order in which counters and RAM pointers step.

use super::Bus;
use crate::gf::binary;

/// A cycle of values. An LFSR steps in one LUT where an adder needs one for each bit.
#[derive(Clone, Copy)]
pub struct Sequence {
    pub bus: Bus,
    /// The bits that a Fibonacci LFSR feeds back; `None` counts in binary.
    taps: Option<usize>,
}

impl Sequence {
    /// The shortest LFSR that has at least `length` states.
    pub fn lfsr(length: usize) -> Self {
        let bus = Bus::holding(length.max(3));
        let poly = binary::sparse_primitive(bus.width() as u32);
        let taps =
            (0..bus.width()).filter(|i| poly >> i & 1 == 1).map(|i| 1 << (bus.top() - i)).sum();
        Self { bus, taps: Some(taps) }
    }

    /// Addresses for `length` words. An LFSR skips 0, so at a power of two it would double the RAM.
    pub fn addresses(length: usize) -> Self {
        if length.is_power_of_two() {
            Self { bus: Bus::holding(length - 1), taps: None }
        } else {
            Self::lfsr(length)
        }
    }

    pub fn period(self) -> usize {
        (1 << self.bus.width()) - usize::from(self.taps.is_some())
    }

    pub fn value(self, steps: usize) -> usize {
        let Some(taps) = self.taps else { return steps % self.period() };
        let step = |state: usize, _| {
            (state << 1 & self.period()) | ((state & taps).count_ones() as usize & 1)
        };
        (0..steps).fold(1, step)
    }

    /// The literal for the value after `steps` steps.
    pub fn after(self, steps: usize) -> String {
        let value = self.value(steps);
        if self.taps.is_some() { self.bus.hex(value) } else { self.bus.decimal(value) }
    }

    pub fn start(self) -> String {
        self.after(0)
    }

    /// The literal for the `TAPS` that a module must declare if this is an LFSR.
    pub fn taps(self) -> Option<String> {
        self.taps.map(|taps| self.bus.hex(taps))
    }

    /// The expression for the value that follows that of `register`.
    pub fn next(self, register: &str) -> String {
        match self.taps {
            Some(_) => self.bus.pushed(register, &format!("^({register} & TAPS)")),
            None => format!("{register} + {}", self.bus.one()),
        }
    }
}
