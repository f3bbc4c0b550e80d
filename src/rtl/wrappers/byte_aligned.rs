//! The module around a core whose symbols are padded to whole bytes on the ports.

use crate::code::{Core, Spec};
use crate::rtl::parts::{Bus, Interface, Module, Signal, text};
use crate::rtl::ports::Ports;

/// Fills `module`. `core` fills one that has the ports without padding.
pub fn around(
    mut module: Module,
    spec: &Spec,
    which: Core,
    core: impl FnOnce(Module) -> Interface,
) -> Interface {
    let bare = Ports::new(&Spec { byte_aligned: false, ..spec.clone() }, which);
    let ports = Ports::new(spec, which);
    // With m = 16 the symbols need no padding, but tkeep still has two bits for each.
    if ports.list.iter().zip(&bare.list).all(|(port, inner)| port.bus.width() == inner.bus.width())
    {
        return core(module);
    }
    let mut instance = core(bare.on(module.library.module("core", ""))).named("core");
    let mut outputs = Vec::new();
    for (port, inner) in ports.list.iter().zip(&bare.list).filter(|(a, b)| a.bus != b.bus) {
        let (name, all) = (&port.name, Bus::bits(port.bus.width()));
        let (wide, narrow) = (all.count / spec.lanes, inner.bus.width() / spec.lanes);
        let bits = |is_padding: bool| {
            all.gather(name, (0..all.count).filter(|bit| (bit % wide >= narrow) == is_padding))
        };
        let (wire, lanes) = (format!("bare_{name}"), Bus::new(spec.lanes, narrow));
        // tkeep has its lane's bit for every byte, and data has high zeros.
        let padded = |lane| match lanes.item(&wire, lane) {
            flag if narrow == 1 => Bus::repeat(wide, &flag),
            symbol => Bus::bits(wide).extend(&symbol, narrow),
        };
        if wide == narrow {
            continue;
        } else if port.is_input {
            let padding = Bus::bits(all.count - inner.bus.width());
            module.wire(Signal::new(format!("unused_{name}_padding"), padding), &bits(true));
            instance = instance.link(name, bits(false));
        } else {
            outputs.push((name, text::concat((0..spec.lanes).rev().map(padded))));
            instance = instance.link(name, wire);
        }
    }
    module.add(instance);
    outputs.iter().for_each(|(port, value)| module.assign(port, value));
    module.structure("Pads each symbol on the ports with high zeros to whole bytes. The core within has no padding.")
}
