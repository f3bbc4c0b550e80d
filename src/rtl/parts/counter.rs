//! A counter that is seen through flags, each of which is high over a range of positions.

use super::{Bus, Interface, Library, Module, Sequence, Signal, Signals, text};
use askama::Template;
use std::collections::BTreeSet;
use std::ops::Range;

/// A flag and this many bits of a counter fit one 6-input LUT.
const FEW_BITS: u32 = 5;
const FEW_POSITIONS: usize = 64;

/// Goes round `length` positions. Its module has the inputs `clk`, `rst` and `step`.
pub struct Counter {
    /// What it counts, such as `beat`.
    unit: &'static str,
    length: usize,
    /// Each output's name, and where each of its bits is high.
    outputs: Vec<(&'static str, Vec<Range<usize>>)>,
    /// The outputs that only other options need.
    unwanted: Vec<&'static str>,
    addresses: bool,
    landing: Option<usize>,
    has_reset: bool,
    aborts: bool,
    restarts: bool,
}

impl Counter {
    pub fn new(unit: &'static str, length: usize) -> Self {
        Self {
            unit,
            length,
            outputs: Vec::new(),
            unwanted: Vec::new(),
            addresses: false,
            landing: None,
            has_reset: true,
            aborts: false,
            restarts: false,
        }
    }

    /// Adds the output `count_q`, which steps as [`Sequence::addresses`] does.
    #[must_use]
    pub fn addressing(self) -> Self {
        Self { addresses: true, ..self }
    }

    /// Adds the input `abort`, which acts as a reset does.
    #[must_use]
    pub fn abort_if(self, aborts: bool) -> Self {
        Self { aborts, ..self }
    }

    /// Adds the input `restart`, with which a step goes to 0.
    #[must_use]
    pub fn restart_if(self, restarts: bool) -> Self {
        Self { restarts, ..self }
    }

    /// Puts `restart` in the place of `rst`, for a counter that is held at 0 while it is not needed.
    #[must_use]
    pub fn without_reset(self) -> Self {
        Self { has_reset: false, restarts: true, ..self }
    }

    /// Adds an output with a bit for each range of positions, lowest first, unless there is none.
    #[must_use]
    pub fn mask(
        mut self,
        name: &'static str,
        bits: impl IntoIterator<Item = Range<usize>>,
    ) -> Self {
        let bits: Vec<_> = bits.into_iter().collect();
        match bits.is_empty() {
            true => self.unwanted.push(name),
            false => self.outputs.push((name, bits)),
        }
        self
    }

    #[must_use]
    pub fn flag(self, name: &'static str, positions: Range<usize>) -> Self {
        self.mask(name, std::iter::once(positions))
    }

    #[must_use]
    pub fn flag_if(self, wanted: bool, name: &'static str, positions: Range<usize>) -> Self {
        self.mask(name, wanted.then_some(positions))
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

    /// The wire that enables the registers.
    fn enable(&self) -> &'static str {
        if self.has_reset { "moves" } else { "step" }
    }

    /// The wire that sends them to position 0.
    fn to_zero(&self) -> &'static str {
        match (self.has_reset, self.aborts || self.restarts) {
            (true, true) => "to_zero",
            (true, false) => "rst",
            (false, _) => "restart",
        }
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

    /// The first flag that is just `span`. The register is then that output itself.
    fn flag_of(&self, span: Span) -> Option<&'static str> {
        let is_flag = |bits: &[Range<usize>]| bits.len() == 1 && self.span(&bits[0]) == Some(span);
        self.outputs.iter().find(|(_, bits)| is_flag(bits)).map(|(name, _)| *name)
    }

    fn register(&self, span: Span) -> String {
        match self.flag_of(span) {
            Some(flag) => format!("{flag}_q"),
            None if span.first == span.last => format!("at_{}_q", span.first),
            None => format!("from_{}_to_{}_q", span.first, span.last),
        }
    }

    fn at(&self, position: usize) -> String {
        self.register(Span::at(position))
    }

    /// Such as `at beat 14`.
    fn extent(&self, Span { first, last }: Span) -> String {
        match first == last {
            true => format!("at {} {first}", self.unit),
            false => format!("from {} {first} to {last}", self.unit),
        }
    }

    /// The name of the count at a position.
    fn count(&self, position: usize) -> String {
        format!("{}_{position}", self.unit.to_uppercase())
    }

    fn value(&self, bits: &[Range<usize>]) -> String {
        let source = |range: &Range<usize>| match self.span(range) {
            Some(span) => self.register(span),
            None => format!("1'b{}", u8::from(!range.is_empty())),
        };
        let sources: Vec<_> = bits.iter().rev().map(source).collect();
        text::concat(sources.chunk_by(|a, b| a == b).map(|run| Bus::repeat(run.len(), &run[0])))
    }

    /// The test for `position`. Where a span leaves few positions, few bits of the count tell it from the others.
    fn narrowed(&self, sequence: Sequence, span: Span, position: usize) -> Option<Rule> {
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
        let bits = telling.min_by_key(|mask| mask.count_ones())?;
        Some(Rule::FewBits { position, span, bits })
    }
}

/// When a step sets a register.
enum Rule {
    /// The register of this position is high.
    Follows(usize),
    /// The count is at this position.
    Count(usize),
    /// The same, told by the register of `span` and these `bits` of the count.
    FewBits { position: usize, span: Span, bits: usize },
    /// The position is the one before its span, or within it but not the last.
    Range,
}

/// A register that is high from one position to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    first: usize,
    last: usize,
}

impl Span {
    fn at(position: usize) -> Self {
        Self { first: position, last: position }
    }

    fn holds(self, position: usize) -> bool {
        (self.first..=self.last).contains(&position)
    }
}

impl Library {
    pub fn counter(&self, role: &str, purpose: &str, counter: Counter) -> Interface {
        // A parity bit means nothing until the counter has been reset.
        let counter = Counter { has_reset: counter.has_reset || self.is_guarded, ..counter };
        let length = counter.length;
        let sequence =
            if counter.addresses { Sequence::addresses(length) } else { Sequence::lfsr(length) };
        let ranges = counter.outputs.iter().flat_map(|(_, bits)| bits);
        let (single, spans): (BTreeSet<_>, BTreeSet<_>) = ranges
            .filter_map(|range| counter.span(range))
            .partition(|span| span.first == span.last);
        let mut marked: BTreeSet<_> = single.iter().map(|span| span.first).collect();
        marked.extend(spans.iter().flat_map(|span| [counter.before(span.first), span.last]));
        let counts =
            counter.addresses || marked.iter().any(|&at| !marked.contains(&counter.before(at)));
        let wraps = counts && length < sequence.period();
        marked.extend(wraps.then_some(length - 1));

        let mut named: BTreeSet<_> = counter.landing.into_iter().chain([0]).collect();
        let mut registers = Vec::new();
        for &position in &marked {
            let before = counter.before(position);
            let rule = if marked.contains(&before) {
                Rule::Follows(before)
            } else {
                named.insert(before);
                let narrowed = spans.iter().find_map(|&it| counter.narrowed(sequence, it, before));
                narrowed.unwrap_or(Rule::Count(before))
            };
            registers.push((Span::at(position), rule));
        }
        registers.extend(spans.iter().map(|&span| (span, Rule::Range)));

        let mut module =
            self.module(role, if counter.has_reset { "clk rst" } else { "clk" }).inputs([
                Signal::flag("abort").when(counter.aborts).meaning("go to 0"),
                Signal::flag("step"),
                Signal::flag("restart").when(counter.restarts).meaning("with step: go to 0"),
                Signal::flag("jump")
                    .when(counter.landing.is_some())
                    .meaning("with step: skip ahead"),
            ]);
        module = module.registers(Signal::new("count", sequence.bus).when(counter.addresses));
        let unwanted = counter.unwanted.iter().map(|&name| Signal::flag(name).when(false));
        module = module.outputs(Signals::from_iter(unwanted));
        let mut assigned = Vec::new();
        for (name, bits) in &counter.outputs {
            let signal = Signal::new(*name, Bus::bits(bits.len()));
            if counter.span(&bits[0]).and_then(|span| counter.flag_of(span)) == Some(name) {
                module = module.registers(signal);
            } else {
                module = module.outputs(signal);
                assigned.push((*name, counter.value(bits)));
            }
        }

        // The strongest move comes last.
        let moves =
            counter.landing.map(|to| ("jump", to)).into_iter().chain([(counter.to_zero(), 0)]);
        let moves = moves.collect();
        let is_guarded = (counts || !registers.is_empty()) && module.guards_its_state();
        module.finish(CounterTemplate {
            module: &module,
            is_guarded,
            purpose,
            counter,
            sequence,
            counts,
            wraps,
            named,
            registers,
            moves,
            assigned,
        })
    }
}

#[derive(Template)]
#[template(path = "parts/counter.v", escape = "none")]
struct CounterTemplate<'a> {
    module: &'a Module<'a>,
    purpose: &'a str,
    counter: Counter,
    sequence: Sequence,
    counts: bool,
    wraps: bool,
    is_guarded: bool,
    named: BTreeSet<usize>,
    registers: Vec<(Span, Rule)>,
    moves: Vec<(&'a str, usize)>,
    assigned: Vec<(&'a str, String)>,
}

impl CounterTemplate<'_> {
    /// The bit that gives the flags an odd number of ones at `position`.
    fn odd_parity_at(&self, position: usize) -> usize {
        (self.registers.iter().filter(|(span, _)| span.holds(position)).count() + 1) % 2
    }
}
