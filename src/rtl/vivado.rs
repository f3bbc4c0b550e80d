//! The attributes by which Vivado's block designs know the interfaces of a public module.

use super::parts::Port;
use crate::code::Spec;

/// The port with what tells Vivado's block designs which interface it belongs to.
pub fn with_attributes(spec: &Spec, port: &Port) -> Port {
    let (info, parameter) = match (port.name.as_str(), port.name.split_once("_axis_")) {
        ("clk", _) if spec.async_reset => (
            "signal:clock:1.0 clk CLK".into(),
            "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst_n",
        ),
        ("clk", _) => (
            "signal:clock:1.0 clk CLK".into(),
            "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst",
        ),
        ("rst", _) => ("signal:reset:1.0 rst RST".into(), "POLARITY ACTIVE_HIGH"),
        ("rst_n", _) => ("signal:reset:1.0 rst_n RST".into(), "POLARITY ACTIVE_LOW"),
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
