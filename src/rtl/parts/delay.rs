//! A delay line: wires, a shift register or a RAM, by its size.

use super::{Bus, Sequence, Signal, text};
use askama::Template;

/// Below these sizes a RAM's pointers cost more than it saves.
const RAM_DEPTH: usize = 7;
const RAM_BITS: usize = 256;
/// From here on the RAM is likely a block RAM, whose slow output needs a register of its own.
const BLOCK_RAM_DEPTH: usize = 33;

/// Declares wires that follow their sources by `depth` clocks on which `enable` is true.
///
/// With no depth it declares nothing, so its outputs are named through [`Self::tap`].
#[derive(Template)]
#[template(path = "common/delay.v", escape = "none")]
pub struct Delay {
    name: String,
    enable: &'static str,
    depth: usize,
    sources: Vec<String>,
    outputs: Vec<Signal>,
    cleared: bool,
    /// Whether the outputs are new wires, rather than ports.
    declares: bool,
}

struct Ram {
    pointer: Sequence,
    /// The write pointer after reset; the read pointer starts at the sequence's start.
    ahead: String,
    registered: bool,
}

impl Delay {
    pub fn new(name: &str, depth: usize, enable: &'static str) -> Self {
        Self {
            name: name.into(),
            enable,
            depth,
            sources: Vec::new(),
            outputs: Vec::new(),
            cleared: false,
            declares: true,
        }
    }

    /// Adds the wire `output`, which follows the expression `source`.
    #[must_use]
    pub fn carry(mut self, source: impl Into<String>, output: Signal) -> Self {
        self.sources.push(source.into());
        self.outputs.push(output);
        self
    }

    /// Carries each of `signals` from its name behind `from` to its name behind `to`.
    #[must_use]
    pub fn carry_all(self, signals: &[Signal], from: &str, to: &str) -> Self {
        signals.iter().fold(self, |delay, signal| {
            delay.carry(signal.prefixed(from).name, signal.prefixed(to))
        })
    }

    /// Makes a reset empty the line, as control signals need.
    #[must_use]
    pub fn cleared(self) -> Self {
        Self { cleared: true, ..self }
    }

    /// Makes the line drive wires that are already declared.
    #[must_use]
    pub fn driving(self) -> Self {
        Self { declares: false, ..self }
    }

    /// The expression for `output`: that wire, or its source if there is no delay.
    pub fn tap<'a>(&'a self, output: &'a str) -> &'a str {
        let index = self.outputs.iter().position(|signal| signal.name == output);
        let source = &self.sources[index.expect("the delay carries this output")];
        if self.depth == 0 { source } else { output }
    }

    pub fn uses_reset(&self) -> bool {
        self.depth > 0 && (self.cleared || self.ram().is_some())
    }

    fn stage(&self) -> Bus {
        Signal::joint_bus(&self.outputs)
    }

    fn line(&self) -> Bus {
        Bus::new(self.depth, self.stage().width())
    }

    fn ram(&self) -> Option<Ram> {
        (self.depth >= RAM_DEPTH && self.line().width() >= RAM_BITS).then(|| {
            let registered = self.cleared || self.depth >= BLOCK_RAM_DEPTH;
            let words = self.depth - usize::from(registered);
            let pointer = Sequence::addresses(words);
            Ram { pointer, ahead: pointer.after(words - 1), registered }
        })
    }

    fn input(&self) -> String {
        text::concat(&self.sources)
    }

    fn shifted(&self) -> String {
        let older = (self.depth > 1)
            .then(|| format!("{}_q{}", self.name, self.line().span(0..self.depth - 1)));
        text::concat(older.iter().chain(&self.sources))
    }

    /// Each output with its value: a part of the last stage, or for a port without one, its source.
    fn values(&self) -> Vec<(&Signal, String)> {
        if self.depth == 0 && self.declares {
            return Vec::new();
        }
        let (register, whole) = match self.ram() {
            Some(Ram { registered: false, .. }) => ("word_q", self.stage().width()),
            Some(_) => ("q", self.stage().width()),
            None => ("q", self.line().width()),
        };
        let mut top = whole;
        let mut part = |width: usize| {
            top -= width;
            let select =
                if width == whole { String::new() } else { Bus::bits(1).span(top..top + width) };
            format!("{}_{register}{select}", self.name)
        };
        let value = |(output, source): (&Signal, &String)| {
            if self.depth == 0 { source.clone() } else { part(output.bus.width()) }
        };
        self.outputs.iter().zip(self.outputs.iter().zip(&self.sources).map(value)).collect()
    }
}
