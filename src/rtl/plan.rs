//! The plan of either kind of core.

use super::{stream, word};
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

    /// The Verilog of the encoder or the decoder, with the modules within it.
    pub(super) fn modules(&self, spec: &Spec, core: Core) -> String {
        match self {
            Self::Stream(plan) => stream::modules(spec, plan, core),
            Self::Word(plan) => word::modules(spec, plan, core),
        }
    }
}
