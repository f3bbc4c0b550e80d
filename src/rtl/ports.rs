//! The ports of the public cores, for the RTL, the testbenches and the datasheet alike.

pub use super::parts::Port;
use super::parts::{Bus, Module, Signal};
use crate::code::{Core, Spec};

pub struct Ports {
    pub module: String,
    pub list: Vec<Port>,
    /// Those that the core has only with other options. They have no bits.
    pub absent: Vec<Port>,
}

fn input(name: &str, bus: Bus, meaning: &'static str, is_present: bool) -> Port {
    Port::input(Signal::new(name, bus).meaning(meaning).when(is_present))
}

fn output(name: &str, bus: Bus, meaning: &'static str, is_present: bool) -> Port {
    Port::output(Signal::new(name, bus).meaning(meaning).when(is_present))
}

fn reset(spec: &Spec) -> Port {
    match spec.async_reset {
        true => input("rst_n", Bus::bits(1), "asynchronous, active low", true),
        false => input("rst", Bus::bits(1), "synchronous, active high", true),
    }
}

#[rustfmt::skip]
fn stream_ports(spec: &Spec, decoder: bool, tdata: Bus, tkeep: Bus) -> Vec<Port> {
    let (bit, tag, lanes) = (Bus::bits(1), Bus::bits(spec.id_bits), Bus::bits(spec.lanes));
    let (wide, stalls, ends) = (spec.lanes > 1, !spec.no_stall, !spec.is_endless());
    let symbols = match wide {
        _ if spec.no_stall && !decoder => "the message, with room for the parity",
        true => "earliest symbol lowest",
        false => "one symbol",
    };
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
    vec![
        input("clk", bit, "", true),
        reset(spec),
        input("s_axis_tdata", tdata, symbols, true),
        input("s_axis_tkeep", tkeep, "with tlast: the lanes in use", wide && spec.variable_length),
        input("s_axis_tvalid", bit, "", true),
        output("s_axis_tready", bit, "", stalls),
        input("s_axis_tlast", bit, tlast, ends),
        input("s_axis_tuser", lanes, "the symbol is erased", decoder && spec.erasures),
        input("s_axis_tid", tag, "with the first beat: a tag", true),
        input("cfg_parity", Bus::holding(spec.code.r()), "with the first beat: the block's r", spec.variable_parity),
        output("m_axis_tdata", tdata, "", true),
        output("m_axis_tkeep", tkeep, "the lanes in use", wide && ends),
        output("m_axis_tvalid", bit, "", true),
        input("m_axis_tready", bit, "", stalls),
        output("m_axis_tlast", bit, last, ends),
        output("m_axis_tid", tag, "the block's tag", true),
        output("m_axis_tuser", bit, failed, decoder),
        output("stat_valid", bit, "a block ends in this beat", decoder && spec.packed),
        output("stat_corrected", corrected_bus(spec), corrected, decoder),
        output("stat_failed", Bus::bits(spec.interleave), which, decoder && spec.interleave > 1),
        output("stat_error_mask", tdata, "the bits of tdata that changed", decoder && spec.error_mask),
        output("stat_start", lanes, "the lane holds a block's first symbol", spec.mark_start),
        output("stat_bad", lanes, "the lane holds a symbol of a failed codeword", decoder && spec.mark_failed),
        output("stat_dropped", bit, "for one clock: an early tlast dropped a block", decoder && !stalls && ends),
        output("stat_histogram", histogram_bus(spec), "codewords by symbols changed, then those that failed", decoder && spec.histogram > 0),
        input("stat_clear", bit, "starts the histogram again", decoder && spec.histogram > 0),
        output("stat_fault", bit, "the decoder has found its own state or result wrong", decoder && spec.self_check),
    ]
}

/// The ports of a whole-word core for a block of `depth` codewords. An absent one has no bits.
pub fn word_ports(spec: &Spec, core: Core, depth: usize) -> Vec<Port> {
    let (code, bit, order) = (&spec.code, Bus::bits(1), "earliest symbol lowest");
    let symbols = |count| Bus::new(depth * count, code.m());
    let (kept, decoder) = (symbols(spec.kept_symbols()), core == Core::Decoder);
    let decoded = if spec.keep_parity { "the codeword" } else { "the message" };
    let failed = if depth > 1 { "the codewords that failed" } else { "no codeword is in reach" };
    let erased = Bus::bits(depth * code.n());
    vec![
        input("clk", bit, "", spec.stages > 0),
        input("enable", bit, "the clock enable of every register", spec.stages > 0),
        input("message", symbols(code.k()), order, !decoder),
        output("codeword", symbols(code.n()), "the message, with the parity above it", !decoder),
        input("received", symbols(code.n()), order, decoder),
        input("erased", erased, "a flag for each symbol", decoder && spec.erasures),
        output("decoded", kept, decoded, decoder),
        output("failed", Bus::bits(depth), failed, decoder),
        output("corrected", Bus::holding(depth * code.r()), "symbols changed", decoder),
        output("error_mask", kept, "the bits of decoded that changed", decoder && spec.error_mask),
    ]
}

fn lfsr_ports(spec: &Spec) -> Vec<Port> {
    vec![
        input("clk", Bus::bits(1), "", true),
        reset(spec),
        input("enable", Bus::bits(1), "multiplies value by alpha", true),
        output("value", Bus::bits(spec.code.m()), "1 after reset", true),
    ]
}

impl Ports {
    pub fn has(&self, name: &str) -> bool {
        self.list.iter().any(|port| port.name == name)
    }

    /// Gives `module` these ports.
    pub fn on<'a>(&self, module: Module<'a>) -> Module<'a> {
        module.ports(self.list.iter().chain(&self.absent).cloned())
    }

    pub fn new(spec: &Spec, core: Core) -> Self {
        let (m, lanes, decoder) = (spec.code.m(), spec.lanes, core == Core::Decoder);
        let tdata = Bus::new(lanes, if spec.byte_aligned { m.next_multiple_of(8) } else { m });
        let tkeep = Bus::new(lanes, if spec.byte_aligned { tdata.unit / 8 } else { 1 });
        let all = match core {
            Core::Lfsr => lfsr_ports(spec),
            _ if spec.whole_word => word_ports(spec, core, spec.interleave),
            _ => stream_ports(spec, decoder, tdata, tkeep),
        };
        let (list, absent) = all.into_iter().partition(|port| port.bus.count > 0);
        Self { module: spec.module(core), list, absent }
    }
}

/// The bus of `stat_corrected`.
pub fn corrected_bus(spec: &Spec) -> Bus {
    Bus::holding(spec.interleave * spec.code.r())
}

/// The bus of `stat_histogram`: a counter for each number of changes, and one for failures.
pub fn histogram_bus(spec: &Spec) -> Bus {
    Bus::new(spec.most_corrections() + 2, spec.histogram)
}
