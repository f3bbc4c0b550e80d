//! What the datasheet and the web page show of one public module.

use super::block_diagram::BlockDiagram;
use super::timing_diagram::TimingDiagram;
use super::waveform::waveform;
use crate::code::parse::word;
use crate::code::{Core, Spec};
use crate::rtl::Plan;
use crate::rtl::parts::text::counted;
use crate::rtl::parts::{Storage, StorageKind};
use crate::rtl::ports::Ports;
use askama::Template;

pub struct Section {
    pub core: Core,
    pub ports: Ports,
    pub waveform: Option<String>,
    pub diagrams: Vec<Diagram>,
    pub memories: Vec<Storage>,
}

pub struct Diagram {
    /// Its name in a bundle.
    pub file: String,
    pub caption: &'static str,
    pub svg: String,
}

#[derive(Template)]
#[template(path = "bundle/instance.v", escape = "none")]
struct Instantiation<'a> {
    ports: &'a Ports,
    instance: String,
}

impl Section {
    /// One for each module that `spec` emits.
    pub fn all(spec: &Spec, plan: &Plan) -> Vec<Self> {
        let section = |&core| Self {
            core,
            ports: Ports::new(spec, core),
            waveform: waveform(spec, plan, core),
            diagrams: if core == Core::Decoder { decoder_diagrams(spec, plan) } else { Vec::new() },
            memories: plan.memories(spec, core),
        };
        spec.emit.iter().map(section).collect()
    }

    /// Verilog to copy, with a comment on each port.
    pub fn instantiation(&self) -> String {
        Instantiation { ports: &self.ports, instance: word(&self.core) }.to_string()
    }

    /// What a memory macro in its place would have to do.
    pub fn kind(memory: &Storage) -> &'static str {
        match memory.kind {
            StorageKind::Rom => "ROM",
            StorageKind::Ram { read_clocks: 0 } => "RAM, read with no clock",
            _ => "RAM, read at a clock edge",
        }
    }
}

fn decoder_diagrams(spec: &Spec, plan: &Plan) -> Vec<Diagram> {
    let core = Core::Decoder;
    let (module, stages, latency) =
        (spec.module(core), plan.stages(spec, core), plan.latency(core));
    let ports = if spec.whole_word { ["received", "decoded"] } else { ["s_axis", "m_axis"] };
    let blocks = Diagram {
        file: format!("{module}_blocks.svg"),
        caption: match spec.code.t() > 0 || spec.erasures {
            _ if matches!(plan, Plan::Serial(..)) => {
                "The block waits in a RAM, and is corrected there. The steps between input and output are phases of one state machine, which has one multiplier and takes the codewords in turn."
            }
            true => {
                "The received symbols wait while their errors are found, and the errors are then added to them."
            }
            false => {
                "This code only detects errors, so the received symbols of a good codeword pass unchanged."
            }
        },
        svg: BlockDiagram::new(&module, ports, &stages).to_string(),
    };
    let mut marks = vec![(latency, "latency")];
    if !spec.whole_word && !spec.packed {
        marks.push((plan.clocks_per_block(spec, core), "next block may start"));
    }
    let timing = (latency > 0).then(|| Diagram {
        file: format!("{module}_timing.svg"),
        caption: match spec.is_paced(core) {
            true => "The clocks in which each stage works on the slowest of blocks, if it enters an idle decoder at clock 0 and nothing stalls.",
            false => "The clocks in which each stage works on one full block, if it enters an idle decoder at clock 0 and nothing stalls.",
        },
        svg: TimingDiagram::new(&module, &stages, marks).to_string(),
    });
    [blocks].into_iter().chain(timing).collect()
}
