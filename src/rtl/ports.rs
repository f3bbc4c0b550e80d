//! The ports of the public cores, for the RTL, the testbenches and the datasheet alike.

use super::parts::{Bus, Signal};
use crate::code::{Core, Spec};

pub struct Port {
    pub is_input: bool,
    pub signal: Signal,
    pub meaning: &'static str,
}

pub struct Ports {
    pub module: String,
    pub list: Vec<Port>,
    /// Symbols as they stand in `tdata`.
    pub tdata: Bus,
}

impl Port {
    fn input(name: &str, bus: Bus, meaning: &'static str) -> Self {
        Self { is_input: true, signal: Signal::new(name, bus), meaning }
    }

    fn output(name: &str, bus: Bus, meaning: &'static str) -> Self {
        Self { is_input: false, ..Self::input(name, bus, meaning) }
    }

    fn when(self, present: bool) -> Option<Self> {
        present.then_some(self)
    }
}

fn stream_ports(spec: &Spec, decoder: bool, tdata: Bus, tkeep: Bus) -> Vec<Port> {
    let (bit, tag, wide) = (Bus::bits(1), Bus::bits(spec.id_bits), spec.lanes > 1);
    let symbols = if wide { "earliest symbol lowest" } else { "one symbol" };
    let tlast = match spec {
        Spec { packed: true, .. } => "ends a packet; may be tied low",
        Spec { variable_length: true, .. } => "ends a block",
        Spec { strict_tlast: true, .. } if decoder => "must end each block",
        _ => "may be tied low",
    };
    let [last, failed, corrected, which] = match spec.packed {
        true => [
            "last beat of a packet",
            "with stat_valid: the block failed",
            "with stat_valid: symbols changed",
            "with stat_valid: the codewords that failed",
        ],
        false => [
            "last beat of a block",
            "with tlast: the block failed",
            "with tlast: symbols changed",
            "with tlast: the codewords that failed",
        ],
    };
    let ports = [
        Some(Port::input("clk", bit, "")),
        Some(Port::input("rst", bit, "synchronous, active high")),
        Some(Port::input("s_axis_tdata", tdata, symbols)),
        Port::input("s_axis_tkeep", tkeep, "with tlast: the lanes in use")
            .when(wide && spec.variable_length),
        Some(Port::input("s_axis_tvalid", bit, "")),
        Some(Port::output("s_axis_tready", bit, "")),
        Some(Port::input("s_axis_tlast", bit, tlast)),
        Port::input("s_axis_tuser", Bus::bits(spec.lanes), "the symbol is erased")
            .when(decoder && spec.erasures),
        Port::input("s_axis_tid", tag, "with the first beat: a tag").when(spec.id_bits > 0),
        Port::input(
            "cfg_parity",
            Bus::holding(spec.code.r()),
            "with the first beat: the block's r",
        )
        .when(spec.variable_parity),
        Some(Port::output("m_axis_tdata", tdata, "")),
        Port::output("m_axis_tkeep", tkeep, "the lanes in use").when(wide),
        Some(Port::output("m_axis_tvalid", bit, "")),
        Some(Port::input("m_axis_tready", bit, "")),
        Some(Port::output("m_axis_tlast", bit, last)),
        Port::output("m_axis_tid", tag, "the block's tag").when(spec.id_bits > 0),
        Port::output("m_axis_tuser", bit, failed).when(decoder),
        Port::output("stat_valid", bit, "a block ends in this beat").when(decoder && spec.packed),
        Port::output("stat_corrected", corrected_bus(spec), corrected).when(decoder),
        Port::output("stat_failed", Bus::bits(spec.interleave), which)
            .when(decoder && spec.interleave > 1),
        Port::output("stat_error_mask", tdata, "the bits of tdata that changed")
            .when(decoder && spec.error_mask),
    ];
    ports.into_iter().flatten().collect()
}

/// The ports of a whole-word core for a block of `depth` codewords.
pub fn word_ports(spec: &Spec, core: Core, depth: usize) -> Vec<Port> {
    let (code, bit, order) = (&spec.code, Bus::bits(1), "earliest symbol lowest");
    let symbols = |count| Bus::new(depth * count, code.m());
    let mut ports = vec![
        Port::input("clk", bit, "").when(spec.stages > 0),
        Port::input("enable", bit, "every register moves").when(spec.stages > 0),
    ];
    if core == Core::Encoder {
        ports.extend([
            Some(Port::input("message", symbols(code.k()), order)),
            Some(Port::output(
                "codeword",
                symbols(code.n()),
                "the message, with the parity above it",
            )),
        ]);
    } else {
        let kept = symbols(spec.kept_symbols());
        let decoded = if spec.keep_parity { "the codeword" } else { "the message" };
        let failed =
            if depth > 1 { "the codewords that failed" } else { "no codeword is in reach" };
        ports.extend([
            Some(Port::input("received", symbols(code.n()), order)),
            Port::input("erased", Bus::bits(depth * code.n()), "a flag for each symbol")
                .when(spec.erasures),
            Some(Port::output("decoded", kept, decoded)),
            Some(Port::output("failed", Bus::bits(depth), failed)),
            Some(Port::output("corrected", Bus::holding(depth * code.r()), "symbols changed")),
            Port::output("error_mask", kept, "the bits of decoded that changed")
                .when(spec.error_mask),
        ]);
    }
    ports.into_iter().flatten().collect()
}

fn lfsr_ports(m: usize) -> Vec<Port> {
    vec![
        Port::input("clk", Bus::bits(1), ""),
        Port::input("rst", Bus::bits(1), "synchronous, active high"),
        Port::input("enable", Bus::bits(1), "multiplies value by alpha"),
        Port::output("value", Bus::bits(m), "1 after reset"),
    ]
}

impl Ports {
    pub fn new(spec: &Spec, core: Core) -> Self {
        let (m, lanes, decoder) = (spec.code.m(), spec.lanes, core == Core::Decoder);
        let tdata = Bus::new(lanes, if spec.byte_aligned { m.next_multiple_of(8) } else { m });
        let tkeep = Bus::new(lanes, if spec.byte_aligned { tdata.unit / 8 } else { 1 });
        Self {
            module: spec.module(core),
            list: match core {
                Core::Lfsr => lfsr_ports(m),
                _ if spec.whole_word => word_ports(spec, core, spec.interleave),
                _ => stream_ports(spec, decoder, tdata, tkeep),
            },
            tdata,
        }
    }
}

/// The bus of `stat_corrected`.
pub fn corrected_bus(spec: &Spec) -> Bus {
    Bus::holding(spec.interleave * spec.code.r())
}
