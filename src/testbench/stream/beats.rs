//! What each port carries in each beat of a packet.

use super::traffic::{Ending, Packet};
use crate::code::Spec;
use crate::gf::Symbol;
use crate::rtl::parts::Signal;
use crate::rtl::ports::Ports;
use crate::testbench::vectors::Vector;
use fastrand::Rng;
use std::iter::repeat_n;

/// The ports that carry no part of a beat.
const APART: [&str; 11] = [
    "clk",
    "rst",
    "rst_n",
    "s_axis_tvalid",
    "s_axis_tready",
    "m_axis_tvalid",
    "m_axis_tready",
    "stat_dropped",
    "stat_histogram",
    "stat_clear",
    "stat_fault",
];

/// The ports that make up a beat in, and a beat out, from the lowest bits of a vector up.
pub struct BeatPorts {
    pub taken: Vec<Signal>,
    pub given: Vec<Signal>,
}

impl BeatPorts {
    pub fn new(ports: &Ports) -> Self {
        let [taken, given] = [true, false].map(|is_input| {
            let side = ports.list.iter().filter(|port| port.is_input == is_input);
            let signals = side.map(|port| port.signal.clone());
            signals.filter(|signal| !APART.contains(&signal.name.as_str())).collect()
        });
        Self { taken, given }
    }
}

/// Pairs of value and width, from the lowest bits up.
pub type Fields = Vec<(u64, usize)>;

/// An output's value, and ones where that is specified.
pub struct Wanted {
    pub value: Fields,
    pub mask: Fields,
}

pub struct Beats<'a> {
    spec: &'a Spec,
    packet: &'a Packet,
    /// Each symbol, and whether it is erased.
    sent: Vec<(Symbol, bool)>,
    expected: Vec<Option<Symbol>>,
    changes: Vec<Option<Symbol>>,
    /// For each symbol out: whether it starts a block, and whether its codeword failed.
    starts: Vec<bool>,
    bad: Vec<bool>,
    /// For each output beat: the block that ends in it.
    reports: Vec<Option<&'a Vector>>,
    tag: Fields,
}

impl<'a> Beats<'a> {
    pub fn new(spec: &'a Spec, packet: &'a Packet, random: &mut Rng) -> Self {
        let (mut sent, mut expected, mut changes) = (Vec::new(), Vec::new(), Vec::new());
        let (mut starts, mut bad, mut reports) = (Vec::new(), Vec::new(), Vec::new());
        for block in &packet.blocks {
            let start = sent.len();
            sent.extend(block.sent.iter().map(|&symbol| (symbol, false)));
            block.erased.iter().for_each(|place| sent[start + place].1 = true);
            expected.extend(&block.expected);
            changes.extend(&block.changes);
            let places = 0..block.expected.len();
            starts.extend(places.clone().map(|place| place == 0));
            bad.extend(places.map(|place| block.failed.contains(&(place % spec.interleave))));
            if !block.is_dropped() {
                reports.resize((expected.len() - 1) / spec.lanes, None);
                reports.push(Some(block));
            }
        }
        let tag = noise(spec.id_bits, random);
        Self { spec, packet, sent, expected, changes, starts, bad, reports, tag }
    }

    pub fn inputs(&self) -> usize {
        let late = if let Ending::Late(beats) = self.packet.ending { beats } else { 0 };
        self.sent.len().div_ceil(self.spec.lanes) + late
    }

    pub fn outputs(&self) -> usize {
        self.reports.len()
    }

    /// The input beats that bring in all blocks but the last, and the output beats that those fill.
    pub fn before_the_last_block(&self) -> (usize, usize) {
        let (last, lanes) = (self.last_block(), self.spec.lanes);
        let sent = self.sent.len() - last.sent.len();
        (sent.div_ceil(lanes), (self.expected.len() - last.expected.len()) / lanes)
    }

    fn last_block(&self) -> &Vector {
        self.packet.blocks.last().expect("a packet has a block")
    }

    fn places(&self, beat: usize) -> std::ops::Range<usize> {
        beat * self.spec.lanes..(beat + 1) * self.spec.lanes
    }

    /// Whatever the core should not read is noise: spare lanes, padding bits, and side signals
    /// outside their beat.
    pub fn input(&self, beat: usize, port: &Signal, random: &mut Rng) -> Fields {
        let (spec, width) = (self.spec, port.bus.width());
        let (unit, symbols) = (width / spec.lanes, self.places(beat).map(|at| self.sent.get(at)));
        let ends = beat + 1 == self.inputs() && self.packet.ending != Ending::Missing;
        match port.name.as_str() {
            "s_axis_tdata" => symbols
                .map(|symbol| match (symbol, random.u64(..)) {
                    (Some(&(symbol, _)), noise) => (noise << spec.code.m() | symbol as u64, unit),
                    (None, noise) => (noise, unit),
                })
                .collect(),
            "s_axis_tuser" => symbols
                .map(|symbol| (symbol.map_or_else(|| random.bool(), |symbol| symbol.1).into(), 1))
                .collect(),
            "s_axis_tlast" => vec![(ends.into(), 1)],
            "s_axis_tkeep" if ends => {
                // Lane 0 counts without its bit, and lanes past the full length do not with theirs.
                let kept = match (symbols.flatten().count(), random.usize(..3)) {
                    (1, 0) => 0,
                    (_, 1) if self.packet.full && !spec.strict_tlast => spec.lanes,
                    (used, _) => used,
                };
                (0..spec.lanes).map(|lane| (filled(lane < kept), unit)).collect()
            }
            "s_axis_tid" if beat == 0 => self.tag.clone(),
            "cfg_parity" if beat == 0 => {
                // 0, and values above r, also mean r.
                let parity = self.last_block().parity as u64;
                let is_most = parity == spec.code.r() as u64;
                vec![(if is_most { random.u64(parity..=1 << width) } else { parity }, width)]
            }
            _ => noise(width, random),
        }
    }

    pub fn output(&self, beat: usize, port: &Signal) -> Wanted {
        let (width, report) = (port.bus.width(), self.reports[beat]);
        let unit = width / self.spec.lanes;
        let lanes = |symbols: &[Option<Symbol>]| -> Vec<_> {
            let symbol = |place| symbols.get(place).copied().unwrap_or(Some(0));
            self.places(beat).map(|place| (symbol(place).map(u64::from), unit)).collect()
        };
        let marks = |marked: &[bool]| -> Vec<_> {
            self.places(beat).map(|at| (Some(filled(marked.get(at) == Some(&true))), 1)).collect()
        };
        let flag = |high: bool| vec![(Some(high.into()), 1)];
        let endless = self.spec.packed && self.packet.ending == Ending::Missing;
        let fields = match port.name.as_str() {
            "m_axis_tdata" => lanes(&self.expected),
            "stat_error_mask" => lanes(&self.changes),
            "stat_start" => marks(&self.starts),
            "stat_bad" => marks(&self.bad),
            "m_axis_tkeep" => {
                self.places(beat).map(|at| (Some(filled(at < self.expected.len())), unit)).collect()
            }
            "m_axis_tlast" => flag(beat + 1 == self.outputs() && !endless),
            "m_axis_tid" => self.tag.iter().map(|&(part, width)| (Some(part), width)).collect(),
            "m_axis_tuser" => flag(report.is_some_and(|block| !block.failed.is_empty())),
            "stat_valid" => flag(report.is_some()),
            "stat_corrected" => vec![(report.map(|block| block.corrected as u64), width)],
            "stat_failed" => {
                vec![(report.map(|block| block.failed.iter().map(|word| 1 << word).sum()), width)]
            }
            name => unreachable!("the bench has no model of {name}"),
        };
        Wanted {
            value: fields.iter().map(|&(value, width)| (value.unwrap_or(0), width)).collect(),
            mask: fields.iter().map(|&(value, width)| (filled(value.is_some()), width)).collect(),
        }
    }
}

fn filled(bit: bool) -> u64 {
    if bit { u64::MAX } else { 0 }
}

fn noise(width: usize, random: &mut Rng) -> Fields {
    repeat_n(64, width / 64).chain([width % 64]).map(|part| (random.u64(..), part)).collect()
}
