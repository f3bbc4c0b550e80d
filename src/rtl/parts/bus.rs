//! Ranges and sized literals, so that templates do no width arithmetic.

use super::text;
use std::fmt;
use std::ops::Range;

/// Verilator rejects a literal of more than 65,536 bits, so a wider one is made of pieces.
const LITERAL_PIECE: usize = 4096;
/// Nobody counts more digits than this.
const LONGEST_BINARY: usize = 8;

/// A vector of `count` items of `unit` bits. It prints as its range, such as `[15:0]`; one bit has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bus {
    pub count: usize,
    pub unit: usize,
    /// Whether the items are symbols, whose width has the name `M` in Verilog.
    pub has_symbols: bool,
}

impl Bus {
    pub fn new(count: usize, unit: usize) -> Self {
        Self { count, unit, has_symbols: false }
    }

    pub fn symbols(count: usize, m: usize) -> Self {
        Self { count, unit: m, has_symbols: true }
    }

    /// Another number of the same items.
    #[must_use]
    pub fn with_count(self, count: usize) -> Self {
        Self { count, ..self }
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

    /// `name` as it is declared: `[7:0] data`, or just `valid`.
    pub fn named(self, name: &str) -> String {
        if self.width() == 1 { name.into() } else { format!("{self} {name}") }
    }

    /// The part-select of some items.
    pub fn span(self, items: Range<usize>) -> String {
        if self.has_symbols {
            return format!("[{}*M+:{}]", items.start, symbol_bits(items.len()));
        }
        match (items.end * self.unit - 1, items.start * self.unit) {
            (high, low) if high == low => format!("[{low}]"),
            (high, low) => format!("[{high}:{low}]"),
        }
    }

    pub fn at(self, item: usize) -> String {
        self.span(item..item + 1)
    }

    pub fn decimal(self, value: usize) -> String {
        let pieces = (self.width() / LITERAL_PIECE).saturating_sub(1);
        let low = format!("{}'d{value}", self.width() - pieces * LITERAL_PIECE);
        match pieces {
            0 => low,
            _ => format!("{{{}, {low}}}", Self::repeat(pieces, &format!("{LITERAL_PIECE}'d0"))),
        }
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
            missing => format!("{{{}, {value}}}", Self::bits(missing).zero()),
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

    /// One such bus out of the several that `name` has side by side, chosen at run time.
    pub fn select(self, name: &str, index: &str) -> String {
        match self.width() {
            1 => format!("{name}[{index}]"),
            width => format!("{name}[{index}*{width}+:{width}]"),
        }
    }

    /// The condition that any bit of `value`, which is this bus, is set.
    pub fn any(self, value: &str) -> String {
        format!("{}{value}", text::when(self.width() > 1, "|"))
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
        match self.width() {
            width @ ..=LONGEST_BINARY => format!("{width}'b{:0>width$}", "1".repeat(count)),
            _ => self.extend(&Self::bits(count).ones(), count),
        }
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.width() {
            _ if self.has_symbols => write!(f, "[{}-1:0]", symbol_bits(self.count)),
            1 => Ok(()),
            _ => write!(f, "[{}:0]", self.top()),
        }
    }
}

fn symbol_bits(count: usize) -> String {
    if count == 1 { "M".into() } else { format!("{count}*M") }
}
