//! What the encoder's blocks are built from, and the signals between them.

use crate::code::Spec;
use crate::rtl::parts::{Bus, Library, Signal, Signals};
use crate::rtl::stream::plan::{EncoderPlan, Loop, Method};

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub library: &'a Library,
    pub spec: &'a Spec,
    pub plan: &'a EncoderPlan,
}

impl Context<'_> {
    pub fn beat(self) -> Bus {
        Bus::symbols(self.plan.layout.lanes, self.spec.code.m())
    }

    pub fn lanes(self) -> Bus {
        Bus::bits(self.plan.layout.lanes)
    }

    /// The symbols in the last beat of a full block.
    pub fn tail(self) -> usize {
        self.plan.layout.tail(self.spec.interleave * self.spec.code.n())
    }

    /// Whether the lanes in use follow from the place of a beat in its block, and something needs them.
    pub fn derives_keep(self) -> bool {
        let has_tail = self.tail() < self.lanes().count && !self.plan.counts_symbols;
        has_tail && (self.plan.packing.is_none() || self.spec.code.puncture() > 0)
    }

    /// Whether punctured parity may follow the last symbol in its beat.
    pub fn clears_spare_lanes(self) -> bool {
        self.spec.code.puncture() > 0 && (self.derives_keep() || self.marks().has("keep"))
    }

    /// Whether the parity goes from the divider straight to the skid buffer, and so by a way of its own.
    pub fn has_late_parity(self) -> bool {
        let Spec { non_systematic, packed, no_stall, lanes, .. } = *self.spec;
        matches!(self.plan.method, Method::Lfsr(_))
            && lanes == 1
            && !(non_systematic || packed || no_stall)
    }

    /// What the schedule tells the parity generator of a beat.
    pub fn controls(self) -> Signals {
        let (message, first, message_end) = match self.plan.method {
            Method::Lfsr(lfsr) => (
                usize::from(lfsr.drains),
                lfsr.restarts,
                lfsr.spare_lanes > 0 || lfsr.form != Loop::Plain,
            ),
            Method::LongDivision | Method::Cascade => (self.lanes().count, true, false),
        };
        let parity = Signal::new("parity", Bus::holding(self.spec.code.r()));
        // A schedule that counts symbols has a register, and puts the zeros into that itself.
        let has_blanks = !self.plan.counts_symbols && (!self.spec.no_stall || message > 0);
        Signals::from([
            Signal::flag("blank").when(has_blanks).meaning("the data counts as zero"),
            Signal::new("message", Bus::bits(message))
                .control()
                .meaning("the data belongs to the message"),
            Signal::flag("first").when(first).meaning("the beat begins its codewords"),
            Signal::flag("message_end").when(message_end).meaning("the message's last beat"),
            parity.when(self.spec.variable_parity).meaning("the block's r"),
        ])
    }

    /// What it tells the output.
    pub fn marks(self) -> Signals {
        let Spec { packed, no_stall, .. } = *self.spec;
        let has_tail = self.tail() < self.lanes().count && !self.plan.counts_symbols;
        let has_keep = self.plan.counts_symbols && self.lanes().count > 1;
        Signals::from([
            Signal::flag("last").when(!self.spec.is_endless()).meaning("for tlast"),
            Signal::flag("full")
                .when(has_tail && (packed || no_stall))
                .meaning("a full block's last beat"),
            Signal::flag("start").when(self.spec.mark_start).meaning("a block's first beat"),
            Signal::new("keep", self.lanes()).when(has_keep),
            Signal::new("id", Bus::bits(self.spec.id_bits)),
        ])
    }
}
