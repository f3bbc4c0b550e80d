//! The timing that a core promises.

use crate::code::{Core, Spec};
use crate::rtl::Plan;

#[derive(Clone, Copy)]
pub struct Timing {
    pub latency: usize,
    /// The clocks from one full block to the next.
    pub period: usize,
    /// Whether the core may be quicker than both, and may pause within them.
    pub is_bound: bool,
}

impl Timing {
    pub fn new(spec: &Spec, plan: &Plan, core: Core) -> Self {
        Self {
            latency: plan.latency(core),
            period: plan.clocks_per_block(spec, core),
            is_bound: spec.is_paced(core),
        }
    }

    /// The clocks that a block takes to pass through.
    pub fn passage(self) -> usize {
        self.latency + self.period
    }

    /// Whether the core takes its time, and more than `clocks` of it for a block.
    pub fn is_slower_than(self, clocks: usize) -> bool {
        self.is_bound && self.period > clocks
    }

    /// `usual`, or as few blocks as pass in `clocks` if the core takes its time.
    pub fn blocks_within(self, clocks: usize, usual: usize) -> usize {
        if self.is_bound { usual.min(clocks / self.period) } else { usual }
    }
}
