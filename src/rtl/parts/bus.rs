//! Ranges and sized literals, so that templates do no width arithmetic.

use super::text;
use std::fmt;
use std::ops::Range;

/// A vector of `count` items of `unit` bits. It prints as its range, such as `[15:0]`; one bit has none.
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

    /// The vector `name` of this bus, cut down or extended to the width of another.
    pub fn resize(self, name: &str, to: Self) -> String {
        match self.width() > to.width() {
            true => Self::bits(self.width()).part(name, 0..to.width()),
            false => to.extend(name, self.width()),
        }
    }

    /// Some items of the vector `name`. All of them need no select, and a single bit allows none.
    pub fn part(self, name: &str, items: Range<usize>) -> String {
        if items.len() == self.count { name.into() } else { format!("{name}{}", self.span(items)) }
    }

    pub fn item(self, name: &str, item: usize) -> String {
        self.part(name, item..item + 1)
    }

    /// The concatenation of some items of `name`, the first of them lowest.
    pub fn gather(self, name: &str, items: impl IntoIterator<Item = usize>) -> String {
        let items: Vec<_> = items.into_iter().collect();
        let runs = items.chunk_by(|a, b| a + 1 == *b).rev();
        text::concat(runs.map(|run| self.part(name, run[0]..run[0] + run.len())))
    }

    /// The list `name` after `newest` has entered it at the low end.
    pub fn pushed(self, name: &str, newest: &str) -> String {
        let older = (self.count > 1).then(|| self.part(name, 0..self.count - 1));
        text::concat(older.iter().map(String::as_str).chain([newest]))
    }

    /// `count` copies of `value` side by side.
    pub fn repeat(count: usize, value: &str) -> String {
        if count == 1 { value.into() } else { format!("{{{count}{{{value}}}}}") }
    }

    /// A literal in which the `count` lowest bits are set.
    pub fn low_bits(self, count: usize) -> String {
        self.extend(&Self::bits(count).ones(), count)
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.width() == 1 { Ok(()) } else { write!(f, "[{}:0]", self.top()) }
    }
}

/// A named wire. It prints as it is declared: `[7:0] data`, or just `valid`.
#[derive(Clone, Debug)]
pub struct Signal {
    pub name: String,
    pub bus: Bus,
    meaning: &'static str,
}

impl Signal {
    pub fn new(name: impl Into<String>, bus: Bus) -> Self {
        Self { name: name.into(), bus, meaning: "" }
    }

    pub fn flag(name: impl Into<String>) -> Self {
        Self::new(name, Bus::bits(1))
    }

    #[must_use]
    pub fn meaning(self, meaning: &'static str) -> Self {
        Self { meaning, ..self }
    }

    /// The meaning, for the end of the line that declares the signal.
    pub fn comment(&self) -> String {
        if self.meaning.is_empty() { String::new() } else { format!("  // {}", self.meaning) }
    }

    /// This signal for `count` instances side by side.
    #[must_use]
    pub fn times(&self, count: usize) -> Self {
        Self { bus: Bus::new(count, self.bus.width()), ..self.clone() }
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
        text::concat(signals.iter().map(|signal| format!("{prefix}{}", signal.name)))
    }

    /// The same for the registers that are named after them.
    pub fn registers(signals: &[Self], prefix: &str) -> String {
        text::concat(signals.iter().map(|signal| format!("{prefix}{}_q", signal.name)))
    }

    /// The names alone, for a longer concatenation.
    pub fn list(signals: &[Self], prefix: &str) -> String {
        text::join(signals.iter().map(|signal| format!("{prefix}{}", signal.name)), ", ")
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.bus.width() {
            1 => f.write_str(&self.name),
            _ => write!(f, "{} {}", self.bus, self.name),
        }
    }
}
