//! The self-checking testbench and its vector files, for `verify` and `bundle` alike.

use super::hex_file::HexFile;
use super::scenarios::{Effort, Scenario};
use super::vectors::{Vector, Vectors};
use crate::code::{Core, Spec};
use crate::rtl::Plan;
use crate::rtl::parts::Bus;
use crate::rtl::ports::{Ports, corrected_bus};
use anyhow::{Result, ensure};
use askama::Template;

/// The symbols that one core may be sent, since the vectors are held in memory here and in the simulator.
const MOST_SYMBOLS: usize = 1 << 25;

#[derive(Template)]
#[template(path = "bench/top.v", escape = "none")]
pub struct Bench<'a> {
    spec: &'a Spec,
    pub top: String,
    seed: u64,
    pub streams: Vec<StreamBench<'a>>,
    pub lfsr: Option<LfsrBench>,
}

#[derive(Template)]
#[template(path = "bench/stream.v", escape = "none")]
pub struct StreamBench<'a> {
    spec: &'a Spec,
    pub ports: Ports,
    pub decodes: bool,
    pub latency: usize,
    corrected: Bus,
    seed: u64,
    noise_seed: u32,
    pub plays: Vec<Play>,
    inputs: HexFile,
    outputs: HexFile,
}

pub struct Play {
    pub scenario: Scenario,
    pub vectors: Vec<Vector>,
    /// Where its beats end in the two files.
    inputs_end: usize,
    outputs_end: usize,
}

#[derive(Template)]
#[template(path = "bench/lfsr.v", escape = "none")]
pub struct LfsrBench {
    pub module: String,
    symbol: Bus,
    values: HexFile,
}

impl<'a> Bench<'a> {
    pub fn new(spec: &'a Spec, plan: &Plan, effort: Effort) -> Result<Self> {
        let streams =
            spec.streams().map(|core| StreamBench::new(spec, core, plan.latency(core), effort));
        Ok(Self {
            spec,
            top: format!("{}_tb", spec.name),
            seed: effort.seed,
            streams: streams.collect::<Result<_>>()?,
            lfsr: spec.emit.contains(&Core::Lfsr).then(|| LfsrBench::new(spec)),
        })
    }

    pub fn file_name(&self) -> String {
        format!("{}.v", self.top)
    }

    fn vector_files(&self) -> impl Iterator<Item = &HexFile> {
        let streams = self.streams.iter().flat_map(|stream| [&stream.inputs, &stream.outputs]);
        streams.chain(self.lfsr.iter().map(|lfsr| &lfsr.values))
    }

    pub fn vector_names(&self) -> Vec<&str> {
        self.vector_files().map(|file| file.name.as_str()).collect()
    }

    /// Pairs of name and content.
    pub fn files(&self) -> Vec<(String, String)> {
        let vectors = self.vector_files().map(|file| (file.name.clone(), file.text.clone()));
        vectors.chain([(self.file_name(), self.to_string())]).collect()
    }

    /// The modules under test.
    pub fn modules(&self) -> Vec<String> {
        self.spec.emit.iter().map(|&core| self.spec.module(core)).collect()
    }
}

impl<'a> StreamBench<'a> {
    fn new(spec: &'a Spec, core: Core, latency: usize, effort: Effort) -> Result<Self> {
        let scenarios = effort.scenarios(spec, latency);
        let blocks: usize = scenarios.iter().map(|scenario| scenario.blocks).sum();
        let most = MOST_SYMBOLS / (spec.code.n() * spec.interleave);
        let cure = match effort.blocks {
            Some(blocks) if blocks > 2 => {
                "--blocks is too large; run again with other --seed values instead"
            }
            _ => "test a shorter --n or a shallower --interleave",
        };
        ensure!(
            blocks <= most,
            "the tests take {blocks} blocks, but only {most} of this code fit in memory; {cure}"
        );
        let ports = Ports::new(spec, core);
        let mut source = Vectors::new(spec, core, effort.seed);
        let mut bench = Self {
            spec,
            decodes: core == Core::Decoder,
            latency,
            corrected: corrected_bus(spec),
            seed: effort.seed,
            noise_seed: source.channel.random.u32(1..),
            plays: Vec::new(),
            inputs: HexFile::new(format!("{}_in.hex", ports.module)),
            outputs: HexFile::new(format!("{}_out.hex", ports.module)),
            ports,
        };
        for scenario in scenarios {
            // Every third block of a ragged scenario is whole, to show that it is unharmed.
            let vectors =
                (0..scenario.blocks).map(|index| source.next(scenario.ragged && index % 3 != 2));
            let vectors = vectors.collect::<Result<Vec<_>>>()?;
            for vector in &vectors {
                bench.push_input(vector, scenario.tlast, &mut source.channel.random);
                bench.push_output(vector);
            }
            bench.plays.push(Play {
                scenario,
                vectors,
                inputs_end: bench.inputs.words,
                outputs_end: bench.outputs.words,
            });
        }
        Ok(bench)
    }

    /// Spare lanes and padding bits get noise, which the core must ignore.
    fn push_input(&mut self, vector: &Vector, tlast: bool, random: &mut fastrand::Rng) {
        let (lanes, m, length) = (self.spec.lanes, self.spec.code.m(), vector.sent.len());
        let mut erased = vec![false; length];
        vector.erased.iter().for_each(|&place| erased[place] = true);
        for start in (0..length).step_by(lanes) {
            let places = start..start + lanes;
            let mut fields = Vec::new();
            for place in places.clone() {
                let noise = random.u64(..);
                fields.push((
                    vector.sent.get(place).map_or(noise, |&symbol| noise << m | u64::from(symbol)),
                    self.ports.tdata.unit,
                ));
            }
            let flag = |place: usize| erased.get(place).copied().unwrap_or_else(|| random.bool());
            fields.extend(places.map(flag).map(|flag| (u64::from(flag), 1)));
            fields.push((u64::from(tlast && start + lanes >= length), 1));
            self.inputs.push(fields);
        }
    }

    fn push_output(&mut self, vector: &Vector) {
        let (lanes, length) = (self.spec.lanes, vector.expected.len());
        let failed = vector.failed.iter().map(|index| 1 << index).sum();
        for start in (0..length).step_by(lanes) {
            let symbols = (start..start + lanes)
                .map(|place| vector.expected.get(place).copied().unwrap_or(Some(0)));
            let data =
                symbols.clone().map(|symbol| (symbol.unwrap_or(0).into(), self.ports.tdata.unit));
            let specified = symbols.map(|symbol| (symbol.is_some().into(), 1));
            let kept = (start..start + lanes).map(|place| ((place < length).into(), 1));
            let status = [
                ((start + lanes >= length).into(), 1),
                (failed, self.spec.interleave),
                (vector.corrected as u64, self.corrected.width()),
            ];
            self.outputs.push(data.chain(specified).chain(kept).chain(status));
        }
    }

    /// Beats that are checked unless a reset comes first.
    pub fn beats(&self) -> usize {
        self.outputs.words
    }
}

impl LfsrBench {
    fn new(spec: &Spec) -> Self {
        let (field, module) = (spec.code.field(), spec.module(Core::Lfsr));
        let mut values = HexFile::new(format!("{module}_out.hex"));
        field.powers().iter().for_each(|&power| values.push([(power.into(), field.m())]));
        Self { module, symbol: Bus::bits(field.m()), values }
    }
}
