//! Named wires, and lists of them.

use super::{Bus, text};
use std::fmt;
use std::ops::{Add, Deref};

/// A named wire. It prints as it is declared: `[7:0] data`, or just `valid`.
#[derive(Clone, Debug)]
pub struct Signal {
    pub name: String,
    pub bus: Bus,
    pub meaning: &'static str,
    /// When it shows a beat, counted within its module. Without a clock it is never delayed.
    pub clock: Option<usize>,
    /// Whether a reset must clear every register that it passes.
    pub is_control: bool,
}

impl Signal {
    pub fn new(name: impl Into<String>, bus: Bus) -> Self {
        Self { name: name.into(), bus, meaning: "", clock: None, is_control: false }
    }

    pub fn flag(name: impl Into<String>) -> Self {
        Self::new(name, Bus::bits(1))
    }

    #[must_use]
    pub fn meaning(self, meaning: &'static str) -> Self {
        Self { meaning, ..self }
    }

    #[must_use]
    pub fn at(self, clock: usize) -> Self {
        Self { clock: Some(clock), ..self }
    }

    #[must_use]
    pub fn control(self) -> Self {
        Self { is_control: true, ..self }
    }

    /// Unless it is `present`, the signal has no bits, and no list takes it.
    #[must_use]
    pub fn when(self, present: bool) -> Self {
        Self { bus: self.bus.with_count(if present { self.bus.count } else { 0 }), ..self }
    }

    #[must_use]
    pub fn renamed(&self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..*self }
    }

    /// This signal for `count` instances side by side.
    #[must_use]
    pub fn times(&self, count: usize) -> Self {
        Self { bus: self.bus.with_count(count * self.bus.count), ..self.clone() }
    }

    /// The bus that holds all of `signals` side by side.
    pub fn joint_bus(signals: &[Self]) -> Bus {
        Bus::bits(signals.iter().map(|signal| signal.bus.width()).sum())
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.bus.named(&self.name))
    }
}

/// Signals that travel together. The list prints as their concatenation.
///
/// One without bits is left out, but its name is remembered. That tells a signal which these
/// options do not need from one that is misspelt.
#[derive(Clone, Debug, Default)]
pub struct Signals {
    present: Vec<Signal>,
    absent: Vec<Signal>,
}

impl Signals {
    /// Each signal after a `change`, the absent ones too.
    #[must_use]
    pub fn each(&self, change: impl Fn(&Signal) -> Signal) -> Self {
        self.present.iter().chain(&self.absent).map(change).collect()
    }

    #[must_use]
    pub fn prefixed(&self, prefix: &str) -> Self {
        self.each(|signal| signal.renamed(format!("{prefix}{}", signal.name)))
    }

    /// The registers that are named after these.
    #[must_use]
    pub fn registers(&self) -> Self {
        self.each(|signal| signal.renamed(format!("{}_q", signal.name)))
    }

    #[must_use]
    pub fn at(&self, clock: usize) -> Self {
        self.each(|signal| signal.clone().at(clock))
    }

    #[must_use]
    pub fn times(&self, count: usize) -> Self {
        self.each(|signal| signal.times(count))
    }

    #[must_use]
    pub fn when(&self, present: bool) -> Self {
        self.each(|signal| signal.clone().when(present))
    }

    #[must_use]
    pub fn without(&self, name: &str) -> Self {
        self.each(|signal| signal.clone().when(signal.name != name))
    }

    pub fn has(&self, name: &str) -> bool {
        let is_named = |signal: &Signal| signal.name == name;
        assert!(self.iter().chain(&self.absent).any(is_named), "{self} never has {name}");
        self.iter().any(is_named)
    }

    pub(super) fn absent(&self) -> impl Iterator<Item = String> {
        self.absent.iter().map(|signal| signal.name.clone())
    }

    pub fn bus(&self) -> Bus {
        Signal::joint_bus(self)
    }
}

impl FromIterator<Signal> for Signals {
    fn from_iter<I: IntoIterator<Item = Signal>>(signals: I) -> Self {
        let (present, absent) = signals.into_iter().partition(|signal| signal.bus.count > 0);
        Self { present, absent }
    }
}

impl<const N: usize> From<[Signal; N]> for Signals {
    fn from(signals: [Signal; N]) -> Self {
        signals.into_iter().collect()
    }
}

impl From<Signal> for Signals {
    fn from(signal: Signal) -> Self {
        [signal].into()
    }
}

impl<T: Into<Self>> Add<T> for Signals {
    type Output = Self;

    fn add(self, more: T) -> Self {
        let more = more.into();
        [self.present, self.absent, more.present, more.absent].into_iter().flatten().collect()
    }
}

impl Deref for Signals {
    type Target = [Signal];

    fn deref(&self) -> &[Signal] {
        &self.present
    }
}

impl fmt::Display for Signals {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&text::concat(self.iter().map(|signal| &signal.name)))
    }
}
