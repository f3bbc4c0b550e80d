//! The modules that a core's RAMs are instances of.

use super::{Bus, Interface, Library, Module, Port, Signal, Storage, StorageKind};
use askama::Template;

impl Library {
    /// A RAM with a word for each `address`, whose read takes `read_clocks`: 0 or 1.
    pub fn ram(&self, word: Bus, address: Bus, read_clocks: usize) -> Interface {
        let module = self.module("ram", "");
        let name = module.finish(RamTemplate { module: &module }).module;
        let sizes = sizes(word, address);
        interface(
            format!("{name} #({sizes}, .READ_CLOCKS({read_clocks}))"),
            word,
            address,
            read_clocks,
        )
    }

    /// A RAM that is read without a clock, but never in the clock after the word's write.
    pub(super) fn lut_ram(&self, word: Bus, address: Bus) -> Interface {
        let module = self.module("lut_ram", "");
        let name = module.finish(LutRamTemplate { module: &module }).module;
        let mut ram = interface(format!("{name} #({})", sizes(word, address)), word, address, 0);
        ram.ports.retain(|port| port.name != "read");
        ram.absent.push("read".into());
        ram
    }
}

fn sizes(word: Bus, address: Bus) -> String {
    format!(".WIDTH({}), .ADDRESS_BITS({})", word.width(), address.width())
}

fn interface(module: String, word: Bus, address: Bus, read_clocks: usize) -> Interface {
    let inputs = [
        Signal::flag("clk"),
        Signal::flag("write"),
        Signal::new("write_address", address),
        Signal::new("write_data", word),
        Signal::flag("read"),
        Signal::new("read_address", address),
    ];
    let output = Port::output(Signal::new("read_data", word));
    let (words, kind) = (1 << address.width(), StorageKind::Ram { read_clocks });
    Interface {
        module,
        ports: inputs.map(Port::input).into_iter().chain([output]).collect(),
        absent: Vec::new(),
        storage: vec![Storage { instance: String::new(), words, width: word.width(), kind }],
        probes: Vec::new(),
    }
}

#[derive(Template)]
#[template(path = "parts/ram.v", escape = "none")]
struct RamTemplate<'a> {
    module: &'a Module<'a>,
}

#[derive(Template)]
#[template(path = "parts/lut_ram.v", escape = "none")]
struct LutRamTemplate<'a> {
    module: &'a Module<'a>,
}
