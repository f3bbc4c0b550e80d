//! The plan of either kind of core.

use super::parts::{Library, Storage, StorageKind};
use super::{Stage, stream, word};
use crate::code::{Core, Spec};

pub enum Plan {
    Stream(Box<stream::Plan>),
    Word(word::Plan),
}

impl Plan {
    pub fn new(spec: &Spec) -> Self {
        match spec.whole_word {
            true => Self::Word(word::Plan::new(spec)),
            false => Self::Stream(Box::new(stream::Plan::new(spec))),
        }
    }

    pub fn latency(&self, core: Core) -> usize {
        match self {
            Self::Stream(plan) => plan.latency(core),
            Self::Word(plan) => plan.latency(core),
        }
    }

    /// The clocks from one full block to the next. For a paced core, the most that they can be.
    pub fn clocks_per_block(&self, spec: &Spec, _core: Core) -> usize {
        match self {
            Self::Stream(_) => spec.beats_per_block(),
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
            Self::Stream(plan) => plan.stages(spec, core),
            Self::Word(plan) if core == Core::Decoder => plan.decoder_stages(spec),
            Self::Word(_) => Vec::new(),
        }
    }

    /// The Yosys commands without which a flattened synthesis of this file may take hours.
    pub fn yosys_settings(&self) -> Option<&'static str> {
        let needed = matches!(self, Self::Word(plan) if plan.stalls_abc);
        needed.then_some("scratchpad -set abc9.nomfs 1; scratchpad -set abc9.verify 0")
    }

    /// A core's RAMs, ROMs and FIFOs.
    pub fn storage(&self, spec: &Spec, core: Core) -> Vec<Storage> {
        let library = Library::new(spec.module(core), spec.lut_inputs, spec.code.r()).outline();
        match self {
            Self::Stream(plan) if core != Core::Lfsr => plan.build(&library, spec, core).storage,
            _ => Vec::new(),
        }
    }

    /// Its RAMs and ROMs alone.
    pub fn memories(&self, spec: &Spec, core: Core) -> Vec<Storage> {
        let mut storage = self.storage(spec, core);
        storage.retain(|it| !matches!(it.kind, StorageKind::Fifo { .. }));
        storage
    }

    /// The Verilog of the encoder or the decoder, with the modules within it.
    pub(super) fn modules(&self, spec: &Spec, core: Core) -> String {
        let library = Library::new(spec.module(core), spec.lut_inputs, spec.code.r());
        match self {
            Self::Stream(plan) => plan.build(&library, spec, core),
            Self::Word(plan) => word::build(&library, spec, plan, core),
        };
        library.into_text()
    }
}
