//! The plan of any kind of core.

use super::parts::{Interface, Library, Probe, Storage, StorageKind, Style};
use super::{Stage, serial, stream, word};
use crate::code::{Core, Optimize, Spec};
use crate::model::hardware_trace::Choices;
use anyhow::Result;

pub enum Plan {
    Stream(Box<stream::Plan>),
    /// A serial decoder, beside the encoder of the streaming plan.
    Serial(Box<stream::Plan>, serial::Plan),
    Word(word::Plan),
}

impl Plan {
    pub fn new(spec: &Spec) -> Self {
        if spec.whole_word {
            return Self::Word(word::Plan::new(spec));
        }
        let streaming = Box::new(stream::Plan::new(spec));
        match serial::Plan::if_smallest(spec) {
            Some(decoder) => Self::Serial(streaming, decoder),
            None => Self::Stream(streaming),
        }
    }

    /// The pace at which a serial decoder would be much smaller than this one, if the options allow it.
    pub fn rewarding_pace(&self, spec: &Spec) -> Option<usize> {
        let is_streaming = matches!(self, Self::Stream(_)) && !spec.field_only;
        serial::Plan::rewarding_pace(spec).filter(|&pace| is_streaming && spec.allows_pace(pace))
    }

    pub fn latency(&self, core: Core) -> usize {
        match self {
            Self::Serial(_, plan) if core == Core::Decoder => plan.schedule.latency(),
            Self::Stream(plan) | Self::Serial(plan, _) => plan.latency(core),
            Self::Word(plan) => plan.latency(core),
        }
    }

    /// The clocks from one full block to the next. For a paced core, the most that they can be.
    pub fn clocks_per_block(&self, spec: &Spec, core: Core) -> usize {
        match self {
            Self::Serial(_, plan) if core == Core::Decoder => plan.schedule.clocks_per_block(),
            Self::Stream(plan) if core == Core::Decoder => {
                spec.beats_per_block() + plan.decoder.pause()
            }
            Self::Stream(_) | Self::Serial(..) => spec.beats_per_block(),
            Self::Word(_) => 1,
        }
    }

    /// The bits of message that a core handles in each clock: its Mbit/s for each MHz.
    pub fn message_bits_per_clock(&self, spec: &Spec, core: Core) -> f64 {
        let code = &spec.code;
        let clocks = match spec.packed {
            true => (spec.interleave * code.n()) as f64 / spec.lanes as f64,
            false => self.clocks_per_block(spec, core) as f64,
        };
        (spec.interleave * code.k() * code.m()) as f64 / clocks
    }

    /// A core's blocks, in the order in which a beat meets them. The last is the output.
    pub fn stages(&self, spec: &Spec, core: Core) -> Vec<Stage> {
        match self {
            Self::Serial(_, plan) if core == Core::Decoder => plan.schedule.stages(),
            Self::Stream(plan) | Self::Serial(plan, _) => plan.stages(spec, core),
            Self::Word(plan) if core == Core::Decoder => plan.decoder_stages(spec),
            Self::Word(_) => Vec::new(),
        }
    }

    /// What a trace needs to show the values within a streaming decoder.
    pub fn choices(&self, spec: &Spec) -> Option<Choices<'_>> {
        match self {
            Self::Stream(plan) => plan.choices(spec),
            Self::Serial(..) | Self::Word(_) => None,
        }
    }

    /// The Yosys commands without which a flattened synthesis of this file may take hours.
    pub fn yosys_settings(&self) -> Option<&'static str> {
        let needed = matches!(self, Self::Word(plan) if plan.stalls_abc);
        needed.then_some("scratchpad -set abc9.nomfs 1; scratchpad -set abc9.verify 0")
    }

    /// A streaming or a serial core without its networks, which are slow to find.
    fn outline(&self, spec: &Spec, core: Core) -> Option<Interface> {
        let library = library(spec, core).outline();
        match self {
            Self::Serial(_, plan) if core == Core::Decoder => {
                Some(serial::build(&library, spec, plan))
            }
            Self::Stream(plan) | Self::Serial(plan, _) if core != Core::Lfsr => {
                Some(plan.build(&library, spec, core))
            }
            _ => None,
        }
    }

    /// The wires within a core that hold the textbook's values.
    pub fn probes(&self, spec: &Spec, core: Core) -> Vec<Probe> {
        self.outline(spec, core).map_or(Vec::new(), |core| core.probes)
    }

    /// A core's RAMs, ROMs and FIFOs.
    pub fn storage(&self, spec: &Spec, core: Core) -> Vec<Storage> {
        self.outline(spec, core).map_or(Vec::new(), |core| core.storage)
    }

    /// Its RAMs and ROMs alone.
    pub fn memories(&self, spec: &Spec, core: Core) -> Vec<Storage> {
        let mut storage = self.storage(spec, core);
        storage.retain(|it| !matches!(it.kind, StorageKind::Fifo { .. }));
        storage
    }

    /// The Verilog of the encoder or the decoder, with the modules within it.
    pub(super) fn modules(&self, spec: &Spec, core: Core) -> Result<String> {
        let library = library(spec, core);
        match self {
            Self::Serial(_, plan) if core == Core::Decoder => serial::build(&library, spec, plan),
            Self::Stream(plan) | Self::Serial(plan, _) => plan.build(&library, spec, core),
            Self::Word(plan) => word::build(&library, spec, plan, core),
        };
        library.into_text()
    }
}

fn library(spec: &Spec, core: Core) -> Library {
    let style = Style {
        lut_inputs: spec.lut_inputs,
        is_guarded: spec.self_check,
        gates_clocks: spec.asic,
        keeps_wires_short: spec.optimize == Optimize::Clock,
    };
    Library::new(spec.module(core), spec.code.m(), style)
}
