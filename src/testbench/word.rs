//! The testbench of a whole-word core: a word in each clock, with stalls if it has registers.

use crate::code::{Core, Spec};
use crate::gf::Symbol;
use crate::rtl::parts::text::counted;
use crate::rtl::ports::{Port, Ports};
use crate::testbench::core_bench::{CoreBench, WATCH_FIFOS, to_json};
use crate::testbench::hex_file::{HexFile, hex};
use crate::testbench::recording::{GIVEN, Recording, SAMPLE};
use crate::testbench::vectors::{Vector, Vectors};
use crate::testbench::{Effort, Timing};
use anyhow::Result;
use askama::Template;
use serde_json::{Map, Value, json};

/// Words that the cocotb test sends: Python is slow, and the testbench is the thorough one.
const COCOTB_WORDS: usize = 36;

#[derive(Template)]
#[template(path = "word/bench.v", escape = "none")]
struct WordBench<'a> {
    ports: &'a Ports,
    inputs: &'a [&'a Port],
    outputs: &'a [&'a Port],
    latency: usize,
    /// Each word holds the inputs, then each output's value and the mask of its specified bits.
    file: &'a HexFile,
    bits: usize,
    input_bits: usize,
    recording: Option<&'a Recording>,
}

/// A port's value in parts, lowest first, each with its width. `None` is unspecified.
struct Parts(Vec<(Option<u64>, usize)>);

impl Parts {
    fn new(spec: &Spec, port: &Port, vector: &Vector) -> Self {
        let (m, width) = (spec.code.m(), port.signal.bus.width());
        let symbol = |&symbol: &Option<Symbol>| (symbol.map(u64::from), m);
        let flags =
            |set: &[usize]| (0..width).map(|bit| (Some(set.contains(&bit).into()), 1)).collect();
        Self(match port.signal.name.as_str() {
            "message" | "received" => vector.sent.iter().map(|&sent| symbol(&Some(sent))).collect(),
            "codeword" | "decoded" => vector.expected.iter().map(symbol).collect(),
            "error_mask" => vector.changes.iter().map(symbol).collect(),
            "erased" => flags(&vector.erased),
            "failed" => flags(&vector.failed),
            "corrected" => vec![(Some(vector.corrected as u64), width)],
            other => unreachable!("no whole-word core has a port {other}"),
        })
    }

    fn value(&self) -> impl Iterator<Item = (u64, usize)> {
        self.0.iter().map(|&(value, width)| (value.unwrap_or(0), width))
    }

    fn mask(&self) -> impl Iterator<Item = (u64, usize)> {
        self.0.iter().map(|&(value, width)| (value.map_or(0, |_| u64::MAX), width))
    }
}

pub fn bench(spec: &Spec, core: Core, timing: Timing, effort: Effort) -> Result<CoreBench> {
    let (words, latency) = (effort.main_blocks(spec, timing), timing.latency);
    effort.ensure_room(spec, words)?;
    let mut source = Vectors::new(spec, core, effort.seed);
    let vectors = (0..words).map(|_| source.full()).collect::<Result<Vec<_>>>()?;
    Ok(with_vectors(spec, core, latency, &vectors, None))
}

pub fn recorded(spec: &Spec, latency: usize, recording: &Recording) -> CoreBench {
    with_vectors(spec, recording.core, latency, &recording.vectors, Some(recording))
}

fn with_vectors(
    spec: &Spec,
    core: Core,
    latency: usize,
    vectors: &[Vector],
    recording: Option<&Recording>,
) -> CoreBench {
    let ports = Ports::new(spec, core);
    let data = ports.list.iter().filter(|port| !["clk", "enable"].contains(&&*port.signal.name));
    let (inputs, outputs): (Vec<_>, Vec<_>) = data.partition(|port| port.is_input);
    let (mut file, mut cases) = (HexFile::new(format!("{}_words.hex", ports.module)), Vec::new());
    for vector in vectors {
        let (mut fields, mut given, mut expected) = (Vec::new(), Map::new(), Map::new());
        for port in inputs.iter().chain(&outputs) {
            let (name, parts) = (port.signal.name.clone(), Parts::new(spec, port, vector));
            fields.extend(parts.value());
            if port.is_input {
                given.insert(name, hex(parts.value()).into());
            } else {
                fields.extend(parts.mask());
                expected.insert(name, json!([hex(parts.value()), hex(parts.mask())]));
            }
        }
        file.push(fields);
        if cases.len() < COCOTB_WORDS {
            cases.push(json!({ "inputs": given, "outputs": expected }));
        }
    }
    let width = |ports: &[&Port]| ports.iter().map(|port| port.signal.bus.width()).sum::<usize>();
    let (input_bits, bits) = (width(&inputs), width(&inputs) + 2 * width(&outputs));
    let bench = WordBench {
        ports: &ports,
        inputs: &inputs,
        outputs: &outputs,
        latency,
        file: &file,
        bits,
        input_bits,
        recording,
    };
    CoreBench {
        verilog: bench.to_string(),
        module: ports.module.clone(),
        vectors: vec![file],
        fifos: 0,
        steps: vectors.len(),
        coverage: coverage(spec, core, latency, vectors),
        cocotb: to_json(
            &json!({ "kind": "word", "latency": latency, "cases": Value::from(cases) }),
        ),
    }
}

fn coverage(spec: &Spec, core: Core, latency: usize, vectors: &[Vector]) -> Vec<String> {
    let count = |wanted: fn(&&Vector) -> bool| vectors.iter().filter(wanted).count();
    let mut lines = vec![counted(vectors.len(), "word")];
    if core == Core::Decoder {
        let failed = count(|vector| !vector.failed.is_empty());
        let corrected = count(|vector| vector.failed.is_empty() && vector.corrected > 0);
        let clean = vectors.len() - corrected - failed;
        lines.push(format!("{clean} clean, {corrected} corrected, {failed} failed"));
        let erased = count(|vector| !vector.erased.is_empty());
        lines.extend(spec.erasures.then(|| format!("{erased} with erasures")));
    }
    lines.push(match latency {
        0 => "no clock".into(),
        _ => format!("latency {latency}; enable low in two clocks of seven"),
    });
    lines
}
