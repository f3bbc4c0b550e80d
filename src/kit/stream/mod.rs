//! The bench of a streaming core. All that it knows of the options is in its tables: the beats in,
//! the beats out, the deadlines, and the scenarios.

mod beats;
mod coverage;
mod deadlines;
mod scenarios;
mod traffic;

use super::Effort;
use super::core_bench::CoreBench;
use super::hex_file::{HexFile, hex};
use crate::code::{Core, Spec};
use crate::rtl::parts::Signal;
use crate::rtl::ports::Ports;
use anyhow::Result;
use askama::Template;
use beats::Beats;
use coverage::Coverage;
use deadlines::{Beat, Deadline, Rule, Span, deadlines};
use fastrand::Rng;
use scenarios::{Scenario, scenarios};
use serde_json::{Map, Value, json};
use traffic::{Ending, Packet, Source, Traffic};

/// The ports that carry no part of a beat.
const CONTROL: [&str; 6] =
    ["clk", "rst", "s_axis_tvalid", "s_axis_tready", "m_axis_tvalid", "m_axis_tready"];
/// The outputs that count only in a beat that ends a block.
const COUNTS: [&str; 2] = ["stat_corrected", "stat_failed"];
/// The outputs that have a part for each lane.
const LANED: [&str; 3] = ["m_axis_tdata", "m_axis_tkeep", "stat_error_mask"];
/// Blocks of each kind that the cocotb test sends: Python is slow, and this bench is the thorough one.
const COCOTB_BLOCKS: usize = 6;

#[derive(Template)]
#[template(path = "bench/stream.v", escape = "none")]
struct StreamBench<'a> {
    spec: &'a Spec,
    core: Core,
    ports: Ports,
    /// The ports that make up a beat in, and a beat out, from the lowest bits of a vector up.
    taken: Vec<Signal>,
    given: Vec<Signal>,
    latency: usize,
    seed: u64,
    noise_seed: u32,
    plays: Vec<Play>,
    inputs: HexFile,
    outputs: HexFile,
    deadlines: Vec<Deadline>,
}

/// A scenario, and where its rows end in the tables.
struct Play {
    scenario: Scenario,
    inputs_end: usize,
    /// The beats before this one must come out, and those up to `outputs_end` may.
    outputs_due: usize,
    outputs_end: usize,
    deadlines_end: usize,
}

pub fn bench(spec: &Spec, core: Core, latency: usize, effort: Effort) -> Result<CoreBench> {
    let scenarios = scenarios(spec, core, latency, effort);
    effort.ensure_room(spec, scenarios.iter().map(|scenario| scenario.blocks).sum())?;
    let (mut source, mut random) =
        (Source::new(spec, core, effort.seed), Rng::with_seed(!effort.seed));
    let mut bench = StreamBench::new(spec, core, latency, effort.seed, random.u32(1..));
    let mut coverage = Coverage::default();
    for scenario in scenarios {
        let packets = source.packets(scenario.traffic, scenario.blocks)?;
        coverage.add(spec, &scenario, &packets);
        bench.add(scenario, &packets, &mut random);
    }
    let mut packets = source.packets(Traffic::Mixed, COCOTB_BLOCKS)?;
    packets.extend(source.packets(Traffic::Ragged, COCOTB_BLOCKS)?);
    let timing = bench.timing_file();
    Ok(CoreBench {
        verilog: bench.to_string(),
        cocotb: bench.cocotb(&packets, &mut random),
        coverage: coverage.lines(spec, core, latency),
        steps: bench.outputs.words,
        module: bench.ports.module,
        vectors: vec![bench.inputs, bench.outputs, timing],
    })
}

impl<'a> StreamBench<'a> {
    fn new(spec: &'a Spec, core: Core, latency: usize, seed: u64, noise_seed: u32) -> Self {
        let ports = Ports::new(spec, core);
        let [taken, given] = [true, false].map(|is_input| {
            let side = ports.list.iter().filter(|port| port.is_input == is_input);
            let signals = side.map(|port| port.signal.clone());
            signals.filter(|signal| !CONTROL.contains(&signal.name.as_str())).collect()
        });
        Self {
            spec,
            core,
            taken,
            given,
            latency,
            seed,
            noise_seed,
            plays: Vec::new(),
            inputs: HexFile::new(format!("{}_in.hex", ports.module)),
            outputs: HexFile::new(format!("{}_out.hex", ports.module)),
            deadlines: Vec::new(),
            ports,
        }
    }

    fn add(&mut self, scenario: Scenario, packets: &[Packet], random: &mut Rng) {
        let (mut spans, mut outputs_due) = (Vec::new(), 0);
        for (number, packet) in packets.iter().enumerate() {
            let beats = Beats::new(self.spec, packet, random);
            let (mut offered, mut due) = (beats.inputs(), beats.outputs());
            if scenario.starves && number + 1 == packets.len() {
                (offered, due) = beats.before_the_last_block();
                offered =
                    [offered, random.usize(offered..beats.inputs())][random.usize(..3).min(1)];
            }
            let (first_in, first_out) = (self.inputs.words, self.outputs.words);
            for beat in 0..offered {
                self.inputs
                    .push(self.taken.iter().flat_map(|port| beats.input(beat, port, random)));
            }
            for beat in 0..beats.outputs() {
                let wanted: Vec<_> =
                    self.given.iter().map(|port| beats.output(beat, port)).collect();
                let values = wanted.iter().flat_map(|port| &port.value);
                self.outputs.push(values.chain(wanted.iter().flat_map(|port| &port.mask)).copied());
            }
            outputs_due = first_out + due;
            let (inputs, outputs) = (first_in..self.inputs.words, first_out..self.outputs.words);
            spans.push(Span { inputs, outputs, full: packet.full });
        }
        if scenario.timed {
            self.deadlines.extend(deadlines(self.spec, self.core, self.latency, &spans));
        }
        self.plays.push(Play {
            scenario,
            inputs_end: self.inputs.words,
            outputs_due,
            outputs_end: self.outputs.words,
            deadlines_end: self.deadlines.len(),
        });
    }

    fn timing_name(&self) -> String {
        format!("{}_timing.hex", self.ports.module)
    }

    /// The deadlines, with the beats out numbered on from the beats in.
    fn timing_file(&self) -> HexFile {
        let number = |beat| match beat {
            Beat::In(number) => number,
            Beat::Out(number) => self.inputs.words + number,
        };
        let mut file = HexFile::new(self.timing_name());
        for Deadline { packet, rule, from, to, clocks } in &self.deadlines {
            let row = [
                *clocks.end(),
                *clocks.start(),
                number(*to),
                number(*from),
                *rule as usize,
                *packet,
            ];
            file.push(row.map(|value| (value as u64, 32)));
        }
        file
    }

    /// Each output of a beat, with its lowest bit in the vectors.
    fn given_places(&self) -> Vec<(&Signal, usize)> {
        let low = |index| Signal::joint_bus(&self.given[..index]).width();
        self.given.iter().enumerate().map(|(index, port)| (port, low(index))).collect()
    }

    fn is_count(port: &Signal) -> bool {
        COUNTS.contains(&port.name.as_str())
    }

    /// The parts by which a wrong value is reported: the lanes, or the port as a whole.
    fn items(spec: &Spec, port: &Signal) -> usize {
        if LANED.contains(&port.name.as_str()) { spec.lanes } else { 1 }
    }

    /// An AXI4-Stream frame ends in `tlast`, so packets without one are left out.
    fn cocotb(&self, packets: &[Packet], random: &mut Rng) -> Value {
        let framed = packets.iter().filter(|packet| packet.ending != Ending::Missing);
        let frames = framed.map(|packet| {
            let beats = Beats::new(self.spec, packet, random);
            let inputs = (0..beats.inputs()).map(|beat| {
                by_name(&self.taken, |port| json!(hex(beats.input(beat, port, random))))
            });
            let outputs = (0..beats.outputs()).map(|beat| {
                by_name(&self.given, |port| {
                    let wanted = beats.output(beat, port);
                    json!([hex(wanted.value), hex(wanted.mask)])
                })
            });
            json!({ "inputs": inputs.collect::<Vec<_>>(), "outputs": outputs.collect::<Vec<_>>() })
        });
        json!({ "kind": "stream", "latency": self.latency, "frames": frames.collect::<Vec<_>>() })
    }
}

fn by_name(ports: &[Signal], mut value: impl FnMut(&Signal) -> Value) -> Map<String, Value> {
    ports.iter().map(|port| (port.name.clone(), value(port))).collect()
}
