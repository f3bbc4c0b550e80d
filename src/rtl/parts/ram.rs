//! The one module that every RAM of a core is an instance of.

use super::{Bus, Interface, Library, Module, Port, Signal, Storage, StorageKind};
use askama::Template;

impl Library {
    /// A RAM with a word for each `address`, whose read takes `read_clocks`: 0 or 1.
    pub fn ram(&self, word: Bus, address: Bus, read_clocks: usize) -> Interface {
        let (module, width, bits) = (self.module("ram", ""), word.width(), address.width());
        let name = module.finish(RamTemplate { module: &module }).module;
        let inputs = [
            Signal::flag("clk"),
            Signal::flag("write"),
            Signal::new("write_address", address),
            Signal::new("write_data", word),
            Signal::flag("read"),
            Signal::new("read_address", address),
        ];
        let output = Port::output(Signal::new("read_data", word));
        let kind = StorageKind::Ram { read_clocks };
        Interface {
            module: format!(
                "{name} #(.WIDTH({width}), .ADDRESS_BITS({bits}), .READ_CLOCKS({read_clocks}))"
            ),
            ports: inputs.map(Port::input).into_iter().chain([output]).collect(),
            absent: Vec::new(),
            storage: vec![Storage { instance: String::new(), words: 1 << bits, width, kind }],
        }
    }
}

#[derive(Template)]
#[template(path = "parts/ram.v", escape = "none")]
struct RamTemplate<'a> {
    module: &'a Module<'a>,
}
