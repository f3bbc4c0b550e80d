//! The registers between which a core is timed.

use super::netlist::Netlist;
use crate::rtl::parts::Bus;
use askama::Template;

/// Outputs beyond this many share pins.
pub const USUAL_PINS: usize = 64;

/// A module with a register on each port, and few enough pins for any package.
#[derive(Template)]
#[template(path = "synth/harness.v", escape = "none")]
pub struct Harness<'a> {
    module: &'a str,
    top: &'a str,
    is_clocked: bool,
    stimulus: Bus,
    response: Bus,
    pins: Bus,
    /// Pairs of a port and what it is wired to.
    links: Vec<(&'a str, String)>,
}

impl<'a> Harness<'a> {
    pub fn new(netlist: &'a Netlist, module: &'a str, top: &'a str, most_pins: usize) -> Self {
        let (mut inputs, mut outputs, mut links) = (0, 0, Vec::new());
        for (name, port) in netlist.ports.iter().filter(|(name, _)| *name != "clk") {
            let (vector, used) = if port.direction == "input" {
                ("stimulus_q", &mut inputs)
            } else {
                ("response", &mut outputs)
            };
            links.push((
                name.as_str(),
                format!("{vector}{}", Bus::bits(1).span(*used..*used + port.bits.len())),
            ));
            *used += port.bits.len();
        }
        let [stimulus, response, pins] = [inputs, outputs, outputs.min(most_pins)].map(Bus::bits);
        let is_clocked = netlist.ports.contains_key("clk");
        Self { module, top, is_clocked, stimulus, response, pins, links }
    }
}
