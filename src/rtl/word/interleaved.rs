//! The public module of an interleaved core: one instance for each codeword.

use crate::rtl::parts::{Bus, Interface, Module, Port, Signal, Summing};
use askama::Template;

/// The ports that have an item for each symbol of a block.
const INTERLEAVED: [&str; 6] =
    ["message", "codeword", "received", "erased", "decoded", "error_mask"];

pub fn interleaved(mut module: Module, codeword: Interface, depth: usize) -> Interface {
    let ports = codeword.ports.iter().filter(|port| INTERLEAVED.contains(&port.name.as_str()));
    let ports: Vec<Port> = ports.cloned().collect();
    let mut instance =
        codeword.named("codeword").copies(depth).link_if_present("corrected", "counts");
    for port in &ports {
        let sorted = Signal::new(format!("sorted_{}", port.name), port.times(depth).bus);
        instance = instance.link(&port.name, &sorted.name);
        module.declare(sorted);
    }
    module.add(instance);
    if let (Some(counts), Some(total)) = (module.find("counts"), module.find("corrected")) {
        let counts = Bus::new(depth, counts.bus.width() / depth);
        let tree = module.library.adder_tree(counts, total.bus, Summing::Direct).named("sum");
        module.add(tree.link("addends", "counts").link("total", "corrected"));
    }
    module.finish(InterleavedTemplate { module: &module, depth, ports })
}

#[derive(Template)]
#[template(path = "word/interleaved.v", escape = "none")]
struct InterleavedTemplate<'a> {
    module: &'a Module<'a>,
    depth: usize,
    ports: Vec<Port>,
}
