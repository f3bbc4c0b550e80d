//! A delay line: a shift register or a RAM, by its size.

use super::{Bus, Library, Sequence};
use askama::Template;
use std::fmt;

/// Below these sizes a RAM's pointers cost more than it saves.
const RAM_DEPTH: usize = 7;
const RAM_BITS: usize = 256;
/// From here on the RAM is likely a block RAM, whose slow output needs a register of its own.
const BLOCK_RAM_DEPTH: usize = 33;

/// A module with the ports `clk`, `rst`, `enable`, `in` and `out`. It prints as the start of its instance.
pub struct Delay {
    pub word: Bus,
    pub clocks: usize,
    instance: String,
}

impl fmt::Display for Delay {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.instance)
    }
}

#[derive(Template)]
#[template(path = "parts/delay.v", escape = "none")]
struct Registers {
    module: String,
}

#[derive(Template)]
#[template(path = "parts/ram_delay.v", escape = "none")]
struct Ram {
    module: String,
    word: Bus,
    clocks: usize,
    cleared: bool,
    registered: bool,
    pointer: Sequence,
    /// The steps by which the write pointer leads.
    lead: usize,
}

impl Library {
    /// A delay of one clock or more. A reset empties it if it is `cleared`, as control signals need.
    pub fn delay(&self, word: Bus, clocks: usize, cleared: bool) -> Delay {
        let width = word.width();
        if clocks < RAM_DEPTH || clocks * width < RAM_BITS {
            return self.shift_register(word, clocks, cleared);
        }
        let registered = cleared || clocks >= BLOCK_RAM_DEPTH;
        let words = clocks - usize::from(registered);
        let (pointer, lead) = (Sequence::addresses(words), words - 1);
        let role = format!("{}delay_{width}x{clocks}", if cleared { "cleared_" } else { "" });
        let instance = self.add(&role, |module| Ram {
            module,
            word,
            clocks,
            cleared,
            registered,
            pointer,
            lead,
        });
        Delay { word, clocks, instance }
    }

    /// A delay that is never a RAM, and so needs `rst` only if it is `cleared`.
    pub fn shift_register(&self, word: Bus, clocks: usize, cleared: bool) -> Delay {
        assert!(clocks > 0, "a delay of no clocks is left out");
        let module = self.add("delay", |module| Registers { module });
        let cleared = if cleared { ", .CLEARED(1)" } else { "" };
        Delay {
            word,
            clocks,
            instance: format!("{module} #(.WIDTH({}), .CLOCKS({clocks}){cleared})", word.width()),
        }
    }

    /// A delay for data, unless it would take no clocks.
    pub fn wait(&self, word: Bus, clocks: usize) -> Option<Delay> {
        (clocks > 0).then(|| self.delay(word, clocks, false))
    }
}
