//! Ranges and sized literals, so that templates do no width arithmetic.

use std::fmt;
use std::ops::Range;

/// A vector of `count` items of `unit` bits. It prints as its range, such as `[15:0]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bus {
    pub count: usize,
    pub unit: usize,
}

impl Bus {
    pub fn new(count: usize, unit: usize) -> Self {
        Self { count, unit }
    }

    pub fn bits(width: usize) -> Self {
        Self::new(width, 1)
    }

    /// The narrowest bus that holds the numbers 0 to `most`.
    pub fn holding(most: usize) -> Self {
        Self::bits(most.max(1).ilog2() as usize + 1)
    }

    pub fn width(self) -> usize {
        self.count * self.unit
    }

    pub fn top(self) -> usize {
        self.width() - 1
    }

    /// The part-select of some items.
    pub fn span(self, items: Range<usize>) -> String {
        match (items.end * self.unit - 1, items.start * self.unit) {
            (high, low) if high == low => format!("[{low}]"),
            (high, low) => format!("[{high}:{low}]"),
        }
    }

    pub fn at(self, item: usize) -> String {
        self.span(item..item + 1)
    }

    pub fn decimal(self, value: usize) -> String {
        format!("{}'d{value}", self.width())
    }

    pub fn hex(self, value: usize) -> String {
        format!("{}'h{value:0digits$x}", self.width(), digits = self.width().div_ceil(4))
    }

    pub fn zero(self) -> String {
        self.decimal(0)
    }

    pub fn one(self) -> String {
        self.decimal(1)
    }

    pub fn ones(self) -> String {
        match self.width() {
            1 => "1'b1".into(),
            width => format!("{{{width}{{1'b1}}}}"),
        }
    }

    /// `value`, which is `width` bits wide, extended to this bus with high zeros.
    pub fn extend(self, value: &str, width: usize) -> String {
        match self.width() - width {
            0 => value.into(),
            missing => format!("{{{missing}'d0, {value}}}"),
        }
    }

    /// All ones, except that only the `kept` lowest items are set while `last` is true.
    pub fn mask(self, last: &str, kept: usize) -> String {
        let low = Self::new(kept, self.unit);
        match low == self {
            true => self.ones(),
            false => {
                format!("{last} ? {} : {}", self.extend(&low.ones(), low.width()), self.ones())
            }
        }
    }

    /// The vector `name` with all but its `kept` lowest items forced to zero.
    pub fn keep_low(self, name: &str, kept: usize) -> String {
        self.extend(&format!("{name}{}", self.span(0..kept)), kept * self.unit)
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "[{}:0]", self.top())
    }
}

/// A named wire. It prints as it is declared: `[7:0] data`, or just `valid`.
#[derive(Clone, Debug)]
pub struct Signal {
    pub name: String,
    pub bus: Bus,
    /// A flag has no range. A vector keeps its range at any width, so that it can be indexed.
    is_flag: bool,
}

impl Signal {
    pub fn new(name: impl Into<String>, bus: Bus) -> Self {
        Self { name: name.into(), bus, is_flag: false }
    }

    pub fn flag(name: impl Into<String>) -> Self {
        Self { is_flag: true, ..Self::new(name, Bus::bits(1)) }
    }

    #[must_use]
    pub fn prefixed(&self, prefix: &str) -> Self {
        Self { name: format!("{prefix}{}", self.name), ..*self }
    }

    /// The bus that holds all of `signals` side by side.
    pub fn joint_bus(signals: &[Self]) -> Bus {
        Bus::bits(signals.iter().map(|signal| signal.bus.width()).sum())
    }

    /// The concatenation of `signals`, each name behind `prefix`.
    pub fn concat(signals: &[Self], prefix: &str) -> String {
        super::text::concat(signals.iter().map(|signal| format!("{prefix}{}", signal.name)))
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_flag { f.write_str(&self.name) } else { write!(f, "{} {}", self.bus, self.name) }
    }
}
