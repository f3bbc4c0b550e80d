//! A counter that is seen through flags, each of which is high over a range of positions.

use super::{Bus, Library, Sequence, Signal, text};
use askama::Template;
use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;

/// A flag and this many bits of a counter fit one 6-input LUT.
const FEW_BITS: u32 = 5;
const FEW_POSITIONS: usize = 64;

/// Goes round `length` positions. Its module has the inputs `clk`, `step` and `restart`.
pub struct Counter {
    /// What it counts, such as `beat`.
    unit: &'static str,
    length: usize,
    /// Each output's name, and where each of its bits is high.
    outputs: Vec<(&'static str, Vec<Range<usize>>)>,
    addresses: bool,
    landing: Option<usize>,
}

impl Counter {
    pub fn new(unit: &'static str, length: usize) -> Self {
        Self { unit, length, outputs: Vec::new(), addresses: false, landing: None }
    }

    /// Adds the output `count_q`, which steps as [`Sequence::addresses`] does.
    #[must_use]
    pub fn addressing(self) -> Self {
        Self { addresses: true, ..self }
    }

    /// Adds an output with a bit for each range of positions, lowest first.
    #[must_use]
    pub fn mask(
        mut self,
        name: &'static str,
        bits: impl IntoIterator<Item = Range<usize>>,
    ) -> Self {
        self.outputs.push((name, bits.into_iter().collect()));
        self
    }

    #[must_use]
    pub fn flag(self, name: &'static str, positions: Range<usize>) -> Self {
        self.mask(name, std::iter::once(positions))
    }

    #[must_use]
    pub fn flag_if(self, wanted: bool, name: &'static str, positions: Range<usize>) -> Self {
        if wanted { self.flag(name, positions) } else { self }
    }

    /// Adds a flag for the last position.
    #[must_use]
    pub fn last(self, name: &'static str) -> Self {
        let length = self.length;
        self.flag(name, length - 1..length)
    }

    /// Adds the input `jump`, with which a step goes to `position`.
    #[must_use]
    pub fn jump(self, position: usize) -> Self {
        Self { landing: Some(position), ..self }
    }

    pub fn names(&self) -> Vec<&'static str> {
        self.outputs.iter().map(|(name, _)| *name).collect()
    }

    fn before(&self, position: usize) -> usize {
        (position + self.length - 1) % self.length
    }

    /// The register for a range, unless that is empty or everything.
    fn span(&self, positions: &Range<usize>) -> Option<Span> {
        (1..self.length)
            .contains(&positions.len())
            .then(|| Span { first: positions.start, last: positions.end - 1 })
    }

    fn output(&self, name: &str, bits: &[Range<usize>]) -> Output {
        let source = |range: &Range<usize>| match self.span(range) {
            Some(span) => span.to_string(),
            None => format!("1'b{}", u8::from(!range.is_empty())),
        };
        let sources: Vec<_> = bits.iter().rev().map(source).collect();
        let runs = sources.chunk_by(|a, b| a == b).map(|run| Bus::repeat(run.len(), &run[0]));
        Output { signal: Signal::new(name, Bus::bits(bits.len())), value: text::concat(runs) }
    }

    /// Where a span leaves few positions, few bits of the count tell `position` from the others.
    fn narrowed(&self, sequence: Sequence, span: Span, position: usize) -> Option<Test> {
        let (within, inside) = (span.holds(position), span.last + 1 - span.first);
        // Up to six bits are compared in one LUT anyway, and beyond 16 the search is slow.
        let is_wide = (7..=16).contains(&sequence.bus.width());
        if !is_wide || (if within { inside } else { self.length - inside }) > FEW_POSITIONS {
            return None;
        }
        let rivals = (0..self.length).filter(|&at| at != position && span.holds(at) == within);
        let value = sequence.value(position);
        let differences: Vec<_> = rivals.map(|at| sequence.value(at) ^ value).collect();
        let masks =
            (1usize..1 << sequence.bus.width()).filter(|mask| mask.count_ones() <= FEW_BITS);
        let telling = masks.filter(|mask| differences.iter().all(|bits| bits & mask != 0));
        let bits = sequence.bus.hex(telling.min_by_key(|mask| mask.count_ones())?);
        Some(Test::Narrowed { span, within, bits })
    }
}

/// A register that is high from one position to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    first: usize,
    last: usize,
}

impl Span {
    fn holds(self, position: usize) -> bool {
        (self.first..=self.last).contains(&position)
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.first == self.last {
            true => write!(f, "at_{}_q", self.first),
            false => write!(f, "from_{}_to_{}_q", self.first, self.last),
        }
    }
}

/// A register for one position, and how the position before it is recognised.
struct Mark {
    position: usize,
    before: usize,
    test: Test,
}

enum Test {
    Follows,
    Compares,
    Narrowed { span: Span, within: bool, bits: String },
}

struct Output {
    signal: Signal,
    value: String,
}

#[derive(Template)]
#[template(path = "parts/counter.v", escape = "none")]
struct Module<'a> {
    module: String,
    purpose: &'a str,
    counter: Counter,
    sequence: Sequence,
    /// Whether the marks need a count at all, and whether that must be put back to its start.
    counts: bool,
    wraps: bool,
    /// The positions whose counts have names.
    named: BTreeSet<usize>,
    marks: Vec<Mark>,
    spans: BTreeSet<Span>,
    outputs: Vec<Output>,
}

impl Module<'_> {
    fn registers(&self) -> Vec<Span> {
        let marks =
            self.marks.iter().map(|mark| Span { first: mark.position, last: mark.position });
        marks.chain(self.spans.iter().copied()).collect()
    }

    /// The inputs that go straight to a position, the strongest last.
    fn moves(&self) -> Vec<(&'static str, usize)> {
        self.counter
            .landing
            .map(|landing| ("jump", landing))
            .into_iter()
            .chain([("restart", 0)])
            .collect()
    }
}

impl Library {
    pub fn counter(&self, role: &str, purpose: &str, counter: Counter) -> String {
        let length = counter.length;
        let sequence =
            if counter.addresses { Sequence::addresses(length) } else { Sequence::lfsr(length) };
        let ranges = counter.outputs.iter().flat_map(|(_, bits)| bits);
        let (single, spans): (BTreeSet<_>, BTreeSet<_>) = ranges
            .filter_map(|range| counter.span(range))
            .partition(|span| span.first == span.last);
        let mut positions: BTreeSet<_> = single.iter().map(|span| span.first).collect();
        positions.extend(spans.iter().flat_map(|span| [counter.before(span.first), span.last]));
        let counts = counter.addresses
            || positions.iter().any(|&at| !positions.contains(&counter.before(at)));
        let wraps = counts && length < sequence.period();
        positions.extend(wraps.then_some(length - 1));

        let mark = |&position: &usize| {
            let before = counter.before(position);
            let test = match positions.contains(&before) {
                true => Test::Follows,
                false => spans
                    .iter()
                    .find_map(|&span| counter.narrowed(sequence, span, before))
                    .unwrap_or(Test::Compares),
            };
            Mark { position, before, test }
        };
        let marks: Vec<_> = positions.iter().map(mark).collect();
        let compared = marks.iter().filter(|mark| !matches!(mark.test, Test::Follows));
        let named = compared.map(|mark| mark.before).chain([0]).chain(counter.landing).collect();
        let outputs =
            counter.outputs.iter().map(|(name, bits)| counter.output(name, bits)).collect();
        self.add(role, |module| Module {
            module,
            purpose,
            counter,
            sequence,
            counts,
            wraps,
            named,
            marks,
            spans,
            outputs,
        })
    }
}
