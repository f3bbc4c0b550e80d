//! The public module around a core whose symbols are padded to whole bytes on the ports.

use crate::code::{Core, Spec};
use crate::rtl::parts::{Block, Bus, Library, Module, Port, Signal, text};
use crate::rtl::ports::Ports;

/// Adds the public module. `core` fills a module that has the ports without padding.
pub fn around(
    library: &Library,
    spec: &Spec,
    which: Core,
    core: impl FnOnce(Module) -> Block,
) -> Block {
    let bare = Ports::new(&Spec { byte_aligned: false, ..spec.clone() }, which);
    let ports = Ports::new(spec, which);
    let mut module =
        library.module("", "").ports(ports.list.iter().map(with_attributes)).ports(ports.absent);
    // With m = 16 the symbols need no padding, but tkeep still has two bits for each.
    if ports.list.iter().zip(&bare.list).all(|(port, inner)| port.bus.width() == inner.bus.width())
    {
        return core(module);
    }
    let mut instance =
        core(library.module("core", "").ports(bare.list.clone()).ports(bare.absent)).named("core");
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
            module
                .wire(Signal::flag(format!("unused_{name}_padding")), &format!("^{}", bits(true)));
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

/// The port with what tells Vivado's block designs which interface it belongs to.
fn with_attributes(port: &Port) -> Port {
    let (info, parameter) = match (port.name.as_str(), port.name.split_once("_axis_")) {
        ("clk", _) => (
            "signal:clock:1.0 clk CLK".into(),
            "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst",
        ),
        ("rst", _) => ("signal:reset:1.0 rst RST".into(), "POLARITY ACTIVE_HIGH"),
        (_, Some((side, role))) => {
            (format!("interface:axis:1.0 {side}_axis {}", role.to_uppercase()), "")
        }
        _ => return port.clone(),
    };
    let mut attributes = vec![format!("X_INTERFACE_INFO = \"xilinx.com:{info}\"")];
    attributes.extend(
        (!parameter.is_empty()).then(|| format!("X_INTERFACE_PARAMETER = \"{parameter}\"")),
    );
    Port { attributes, ..port.clone() }
}
