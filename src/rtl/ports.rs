//! The ports of the public stream modules, for the RTL, the testbenches and the datasheet alike.

use super::parts::{Bus, Signal, text};
use crate::code::{Core, Spec};
use askama::Template;

pub struct Port {
    pub is_input: bool,
    pub signal: Signal,
    pub meaning: &'static str,
}

/// Prints the module's head, and the wiring between `tdata` and the packed symbols within.
#[derive(Template)]
#[template(path = "common/ports.v", escape = "none")]
pub struct Ports {
    pub module: String,
    pub list: Vec<Port>,
    /// Symbols as they stand in `tdata`.
    pub tdata: Bus,
    /// Symbols without padding.
    pub symbols: Bus,
    /// `unit` bits of `tkeep` for each lane, if there is that port.
    pub tkeep: Option<Bus>,
    last_lanes: usize,
}

impl Ports {
    pub fn new(spec: &Spec, core: Core) -> Self {
        let (m, lanes, decoder) = (spec.code.m(), spec.lanes, core == Core::Decoder);
        let tdata = Bus::new(lanes, if spec.byte_aligned { m.next_multiple_of(8) } else { m });
        let tkeep = (lanes > 1)
            .then(|| Bus::new(lanes, if spec.byte_aligned { tdata.unit / 8 } else { 1 }));
        let bit = Some(Bus::bits(1));
        let table = [
            (true, "clk", bit, ""),
            (true, "rst", bit, "synchronous, active high"),
            (
                true,
                "s_axis_tdata",
                Some(tdata),
                if lanes > 1 { "earliest symbol lowest" } else { "one symbol" },
            ),
            (true, "s_axis_tvalid", bit, ""),
            (false, "s_axis_tready", bit, ""),
            (
                true,
                "s_axis_tlast",
                bit,
                if spec.variable_length { "ends a block" } else { "may be tied low" },
            ),
            (
                true,
                "s_axis_tuser",
                (decoder && spec.erasures).then(|| Bus::bits(lanes)),
                "the symbol is erased",
            ),
            (false, "m_axis_tdata", Some(tdata), ""),
            (false, "m_axis_tkeep", tkeep, "the lanes in use"),
            (false, "m_axis_tvalid", bit, ""),
            (true, "m_axis_tready", bit, ""),
            (false, "m_axis_tlast", bit, "last beat of a block"),
            (false, "m_axis_tuser", bit.filter(|_| decoder), "with tlast: the block failed"),
            (
                false,
                "stat_corrected",
                decoder.then(|| corrected_bus(spec)),
                "with tlast: symbols changed",
            ),
            (
                false,
                "stat_failed",
                (decoder && spec.interleave > 1).then(|| Bus::bits(spec.interleave)),
                "with tlast: the codewords that failed",
            ),
        ];
        let port = |(is_input, name, bus, meaning): (_, &str, Option<Bus>, _)| {
            let signal =
                if bus?.width() == 1 { Signal::flag(name) } else { Signal::new(name, bus?) };
            Some(Port { is_input, signal, meaning })
        };
        let sent = if decoder { spec.kept_symbols() } else { spec.code.n() };
        Self {
            module: spec.module(core),
            list: table.into_iter().filter_map(port).collect(),
            tdata,
            symbols: Bus::new(lanes, m),
            tkeep,
            last_lanes: last_lanes(spec, sent),
        }
    }

    /// The outputs that make up a beat.
    fn beat_signals(&self) -> Vec<Signal> {
        let outputs =
            self.list.iter().filter(|port| !port.is_input).map(|port| port.signal.clone());
        outputs
            .filter(|signal| !["s_axis_tready", "m_axis_tvalid"].contains(&signal.name.as_str()))
            .collect()
    }

    pub fn beat(&self) -> String {
        Signal::concat(&self.beat_signals(), "")
    }

    pub fn beat_width(&self) -> usize {
        Signal::joint_bus(&self.beat_signals()).width()
    }

    /// The part-select of some bits of each lane of `name`, highest lane first.
    fn lane_bits(&self, name: &str, lanes: Bus, bits: std::ops::Range<usize>) -> Vec<String> {
        let part = |lane: usize| {
            Bus::bits(1).span(lane * lanes.unit + bits.start..lane * lanes.unit + bits.end)
        };
        (0..lanes.count).rev().map(|lane| format!("{name}{}", part(lane))).collect()
    }

    fn unpadded_input(&self) -> String {
        text::concat(self.lane_bits("s_axis_tdata", self.tdata, 0..self.symbols.unit))
    }

    fn input_padding(&self) -> String {
        text::concat(self.lane_bits("s_axis_tdata", self.tdata, self.symbols.unit..self.tdata.unit))
    }

    fn padded_output(&self) -> String {
        let m = self.symbols.unit;
        let symbols = self.lane_bits("symbols_out", self.symbols, 0..m);
        let padding = Bus::bits(self.tdata.unit - m).zero();
        text::concat(symbols.iter().flat_map(|symbol| [&padding, symbol]))
    }
}

/// The lanes in use in the last beat of `symbols` symbols.
pub fn last_lanes(spec: &Spec, symbols: usize) -> usize {
    (symbols - 1) % spec.lanes + 1
}

/// The bus of `stat_corrected`.
pub fn corrected_bus(spec: &Spec) -> Bus {
    Bus::holding(spec.interleave * spec.code.r())
}
