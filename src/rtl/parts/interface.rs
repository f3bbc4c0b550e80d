//! A finished module as its users see it.

use super::Signal;
use std::ops::Deref;

#[derive(Clone)]
pub struct Port {
    pub is_input: bool,
    /// Whether the module's own `always` block drives it.
    pub is_register: bool,
    pub signal: Signal,
    pub attributes: Vec<String>,
}

impl Port {
    pub fn input(signal: Signal) -> Self {
        Self { is_input: true, is_register: false, signal, attributes: Vec::new() }
    }

    pub fn output(signal: Signal) -> Self {
        Self { is_input: false, ..Self::input(signal) }
    }
}

impl Deref for Port {
    type Target = Signal;

    fn deref(&self) -> &Signal {
        &self.signal
    }
}

/// Something within a core that holds many words.
#[derive(Clone, Debug)]
pub struct Storage {
    /// Its path below the core.
    pub instance: String,
    pub words: usize,
    pub width: usize,
    pub kind: StorageKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageKind {
    /// One write port, and one read port that takes this many clocks: 0 or 1.
    Ram {
        read_clocks: usize,
    },
    Rom,
    /// It has the inputs `push` and `pop`, and if it `rewinds` also `commit` and `rewind`.
    /// Its RAM, if it has one, is listed too.
    Fifo {
        rewinds: bool,
        read_clocks: usize,
    },
}

/// A wire within a core that a waveform should show.
#[derive(Clone)]
pub struct Probe {
    /// Its path below the core.
    pub path: String,
    /// Its name in the waveform, and its bus.
    pub signal: Signal,
}

#[derive(Clone)]
pub struct Interface {
    /// The module's name, and after it any parameters.
    pub module: String,
    pub ports: Vec<Port>,
    /// The ports that it has only with other options.
    pub absent: Vec<String>,
    pub storage: Vec<Storage>,
    pub probes: Vec<Probe>,
}
