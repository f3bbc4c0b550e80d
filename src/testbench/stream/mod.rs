//! The bench of a streaming core. All that it knows of the options is in its tables: the beats in,
//! the beats out, the deadlines, the events, and the scenarios.

mod beats;
mod cocotb;
mod coverage;
mod deadlines;
mod events;
mod scenarios;
mod traffic;

use super::core_bench::{CoreBench, WATCH_FIFOS, to_json};
use super::hex_file::HexFile;
use super::recording::{GIVEN, Recording, SAMPLE};
use super::{Effort, Timing};
use crate::code::{Core, Spec};
use crate::rtl::Plan;
use crate::rtl::parts::{Signal, StorageKind};
use crate::rtl::ports::{Ports, histogram_bus};
use anyhow::{Result, ensure};
use askama::Template;
use beats::{BeatPorts, Beats};
use coverage::Coverage;
use deadlines::{Beat, Deadline, Rule, Span, deadlines};
use events::{Event, events};
use fastrand::Rng;
use scenarios::{Scenario, scenarios};
use traffic::{Packet, Source};

/// The outputs that count only in a beat that ends a block.
const COUNTS: [&str; 2] = ["stat_corrected", "stat_failed"];
/// The outputs that have a part for each lane.
const LANED: [&str; 5] =
    ["m_axis_tdata", "m_axis_tkeep", "stat_error_mask", "stat_start", "stat_bad"];
/// What the table of events has for a dropped block: more than the number of any counter.
const DROPPED: usize = 0xffff;

#[derive(Template)]
#[template(path = "bench/stream.v", escape = "none")]
struct StreamBench<'a> {
    spec: &'a Spec,
    core: Core,
    ports: Ports,
    beat: BeatPorts,
    fifos: Vec<WatchedFifo>,
    timing: Timing,
    seed: u64,
    noise_seed: u32,
    plays: Vec<ScenarioRows>,
    inputs: HexFile,
    outputs: HexFile,
    deadlines: Vec<Deadline>,
    /// Each with the number of the beat in that causes it.
    events: Vec<(usize, Event)>,
    recording: Option<&'a Recording>,
}

struct WatchedFifo {
    /// Its path below the core.
    instance: String,
    depth: usize,
    is_read_at_once: bool,
    rewinds: bool,
}

fn fifos(spec: &Spec, plan: &Plan, core: Core) -> Vec<WatchedFifo> {
    let watched = plan.storage(spec, core).into_iter().filter_map(|storage| {
        let StorageKind::Fifo { rewinds, read_clocks } = storage.kind else { return None };
        let (instance, depth) = (storage.instance, storage.words);
        Some(WatchedFifo { instance, depth, is_read_at_once: read_clocks == 0, rewinds })
    });
    watched.collect()
}

/// A scenario, and where its rows end in the tables.
struct ScenarioRows {
    scenario: Scenario,
    inputs_end: usize,
    /// The beats before this one must come out, and those up to `outputs_end` may.
    outputs_due: usize,
    outputs_end: usize,
    deadlines_end: usize,
}

pub fn bench(spec: &Spec, plan: &Plan, core: Core, effort: Effort) -> Result<CoreBench> {
    let timing = Timing::new(spec, plan, core);
    let scenarios = scenarios(spec, core, timing, effort);
    ensure_countable(&scenarios, timing)?;
    effort.ensure_room(spec, scenarios.iter().map(|scenario| scenario.blocks).sum())?;
    let (mut source, mut random) =
        (Source::new(spec, core, effort.seed), Rng::with_seed(!effort.seed));
    let mut bench = StreamBench::new(spec, plan, core, effort.seed, random.u32(1..));
    let mut coverage = Coverage::default();
    for scenario in scenarios {
        let packets = source.packets(scenario.traffic, scenario.blocks)?;
        let earlier = bench.events.len();
        bench.add(scenario.clone(), &packets, &mut random);
        coverage.add(spec, &scenario, &packets, &bench.events[earlier..]);
    }
    let cocotb = cocotb::vectors(spec, &bench.beat, timing, &mut source, &mut random)?;
    Ok(CoreBench { cocotb, coverage: coverage.lines(spec, core, timing), ..bench.finish() })
}

/// The bench that sends only the blocks of a `recording`, back to back.
pub fn recorded(spec: &Spec, plan: &Plan, seed: u64, recording: &Recording) -> Result<CoreBench> {
    let mut bench = StreamBench::new(spec, plan, recording.core, seed, 1);
    let packets = Source::new(spec, recording.core, seed).packets_of(recording.vectors.clone())?;
    let scenario = Scenario::recorded(spec, recording.blocks());
    ensure_countable(std::slice::from_ref(&scenario), bench.timing)?;
    bench.recording = Some(recording);
    bench.add(scenario, &packets, &mut Rng::with_seed(seed));
    Ok(bench.finish())
}

/// The bench counts a scenario's clocks in a Verilog `integer`. Stalls may take four times the blocks' own time.
fn ensure_countable(scenarios: &[Scenario], timing: Timing) -> Result<()> {
    let blocks = scenarios.iter().map(|scenario| scenario.blocks).max().unwrap_or(0);
    let clocks = 4 * (blocks as u64 * timing.period as u64 + timing.passage() as u64);
    ensure!(
        clocks <= i32::MAX as u64,
        "{blocks} blocks of {} clocks each are too long to simulate; lower --blocks or --clocks-per-block",
        timing.period
    );
    Ok(())
}

impl<'a> StreamBench<'a> {
    fn new(spec: &'a Spec, plan: &Plan, core: Core, seed: u64, noise_seed: u32) -> Self {
        let ports = Ports::new(spec, core);
        Self {
            spec,
            core,
            beat: BeatPorts::new(&ports),
            fifos: fifos(spec, plan, core),
            timing: Timing::new(spec, plan, core),
            seed,
            noise_seed,
            plays: Vec::new(),
            inputs: HexFile::new(format!("{}_in.hex", ports.module)),
            outputs: HexFile::new(format!("{}_out.hex", ports.module)),
            deadlines: Vec::new(),
            events: Vec::new(),
            recording: None,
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
                    .push(self.beat.taken.iter().flat_map(|port| beats.input(beat, port, random)));
            }
            for beat in 0..beats.outputs() {
                let wanted: Vec<_> =
                    self.beat.given.iter().map(|port| beats.output(beat, port)).collect();
                let values = wanted.iter().flat_map(|port| &port.value);
                self.outputs.push(values.chain(wanted.iter().flat_map(|port| &port.mask)).copied());
            }
            let caused = events(self.spec, packet, offered).into_iter();
            self.events.extend(caused.map(|(beat, event)| (first_in + beat, event)));
            outputs_due = first_out + due;
            let (inputs, outputs) = (first_in..self.inputs.words, first_out..outputs_due);
            spans.push(Span { inputs, outputs, full: packet.full });
        }
        if scenario.timed {
            self.deadlines.extend(deadlines(self.spec, self.core, self.timing, &spans));
        }
        self.plays.push(ScenarioRows {
            scenario,
            inputs_end: self.inputs.words,
            outputs_due,
            outputs_end: self.outputs.words,
            deadlines_end: self.deadlines.len(),
        });
    }

    /// The bench and its tables, without the cocotb test and the coverage.
    fn finish(self) -> CoreBench {
        let tables = [Some(self.timing_file()), self.has_events().then(|| self.events_file())];
        CoreBench {
            verilog: self.to_string(),
            cocotb: to_json(&()),
            fifos: self.fifos.len(),
            coverage: Vec::new(),
            steps: self.outputs.words,
            module: self.ports.module,
            vectors: [self.inputs, self.outputs]
                .into_iter()
                .chain(tables.into_iter().flatten())
                .collect(),
        }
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
        if self.deadlines.is_empty() {
            // A Verilog array cannot be empty.
            file.push([(0, 32); 6]);
        }
        file
    }

    fn has_events(&self) -> bool {
        !self.status().is_empty()
    }

    fn events_name(&self) -> String {
        format!("{}_events.hex", self.ports.module)
    }

    fn events_file(&self) -> HexFile {
        let mut file = HexFile::new(self.events_name());
        for &(beat, event) in self.events.iter().chain(&[(self.inputs.words, Event::Dropped)]) {
            let what = if let Event::Counted(counter) = event { counter } else { DROPPED };
            file.push([what, beat].map(|value| (value as u64, 32)));
        }
        file
    }

    /// The outputs that count in every clock, but for the handshake.
    fn status(&self) -> Vec<&Signal> {
        let outputs = self.ports.list.iter().map(|port| &port.signal);
        outputs
            .filter(|port| {
                ["stat_dropped", "stat_histogram", "stat_fault"].contains(&port.name.as_str())
            })
            .collect()
    }

    /// Each output of a beat, with its lowest bit in the vectors.
    fn given_places(&self) -> Vec<(&Signal, usize)> {
        let low = |index| Signal::joint_bus(&self.beat.given[..index]).width();
        self.beat.given.iter().enumerate().map(|(index, port)| (port, low(index))).collect()
    }

    fn is_count(port: &Signal) -> bool {
        COUNTS.contains(&port.name.as_str())
    }

    /// The parts by which a wrong value is reported: the lanes, or the port as a whole.
    fn items(spec: &Spec, port: &Signal) -> usize {
        if LANED.contains(&port.name.as_str()) { spec.lanes } else { 1 }
    }
}
