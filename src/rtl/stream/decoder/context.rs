//! What every block of the decoder is built from: the request, the plan, and the sizes of its buses.

use crate::code::{Code, Spec};
use crate::gf::{Field, Symbol};
use crate::model::root_basis::RootBasis;
use crate::rtl::parts::{Bus, Library};
use crate::rtl::ports::corrected_bus;
use crate::rtl::stream::plan::{ConstantPlan, DecoderPlan, Layout, Part, Scaling};

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub library: &'a Library,
    pub spec: &'a Spec,
    pub plan: &'a DecoderPlan,
    pub root_basis: &'a RootBasis,
    pub constants: &'a ConstantPlan,
}

impl<'a> Context<'a> {
    /// The code in the decoder's own basis.
    pub fn code(self) -> &'a Code {
        &self.root_basis.code
    }

    pub fn field(self) -> &'a Field {
        self.code().field()
    }

    pub fn m(self) -> usize {
        self.plan.m
    }

    /// A symbol on a port, in the decoder's own basis.
    pub fn inward(self, symbol: Symbol) -> Symbol {
        self.root_basis.inward(self.spec.basis.inward(symbol))
    }

    pub fn outward(self, element: Symbol) -> Symbol {
        self.spec.basis.outward(self.root_basis.outward(element))
    }

    pub fn layout(self) -> Layout {
        self.plan.layout
    }

    pub fn has_slots(self) -> bool {
        self.layout().slots > 1
    }

    /// Whether an early tlast makes the decoder give a block up.
    pub fn drops(self) -> bool {
        self.spec.drops_short_blocks()
    }

    /// Whether the solver spends steps on positions that it is told of.
    pub fn takes_erasures(self) -> bool {
        self.spec.erasures || self.plan.finds_end()
    }

    /// Whether the last syndrome has an extension symbol of its own, so that the solver may skip it.
    pub fn may_skip_last(self) -> bool {
        self.code().extend() == 2
    }

    /// Whether the syndromes go to the solver as they are.
    pub fn leaves_syndromes(self) -> bool {
        let scales = &self.constants.late_scales;
        scales.len() == self.plan.steps && scales.iter().all(|&scale| scale == 1)
    }

    /// Whether the solver takes them word by word in its first step, which needs no multiplexer for
    /// each bit. They must then stand still for that step, as the dispatcher's do.
    pub fn loads_words(self) -> bool {
        let (plan, solver) = (self.plan, self.plan.solver);
        let is_still = plan.scaling != Scaling::AtRunTime && solver.interval() >= solver.fold + 3;
        let is_plain = !self.takes_erasures() && self.leaves_syndromes();
        self.spec.lut_inputs.is_some() && solver.has_ram() && is_still && is_plain
    }

    pub fn symbols(self, count: usize) -> Bus {
        Bus::symbols(count, self.m())
    }

    pub fn symbol(self) -> Bus {
        self.symbols(1)
    }

    /// A beat of the core, and a flag for each of its lanes.
    pub fn beat(self) -> Bus {
        self.symbols(self.layout().lanes)
    }

    pub fn lanes(self) -> Bus {
        Bus::bits(self.layout().lanes)
    }

    /// One group's lanes of a beat, and a flag for each of them.
    pub fn group(self) -> Bus {
        self.symbols(self.layout().rows)
    }

    pub fn rows(self) -> Bus {
        Bus::bits(self.layout().rows)
    }

    /// For each part of a codeword: a flag for each row of a beat.
    pub fn parts(self) -> Bus {
        Bus::new(Part::all(self.code()).len(), self.layout().rows)
    }

    /// A count of errors and erasures in one codeword.
    pub fn degree(self) -> Bus {
        Bus::holding(self.plan.shape.capacity)
    }

    /// A count of those that were sent.
    pub fn found(self) -> Bus {
        Bus::holding(self.plan.shape.capacity.min(self.code().r()))
    }

    /// The symbols changed in one codeword, and in a block.
    pub fn changes(self) -> Bus {
        if self.spec.interleave == 1 { self.corrected() } else { self.found() }
    }

    pub fn corrected(self) -> Bus {
        corrected_bus(self.spec)
    }

    /// A flag for each group in each time slot.
    pub fn verdicts(self) -> Bus {
        Bus::new(self.layout().slots, self.layout().groups)
    }

    /// A block's number of parity symbols.
    pub fn parity(self) -> Bus {
        Bus::holding(self.code().r())
    }

    /// The symbols of a block whose length varies. It also holds whatever that is compared with.
    pub fn length(self) -> Bus {
        let (code, depth) = (self.code(), self.spec.interleave);
        Bus::holding((depth * code.n()).max(depth * (code.r() + self.layout().rows) + 1))
    }

    /// The locator of a codeword's first position.
    pub fn first_locator(self) -> String {
        self.symbol().hex(self.constants.positions.locator(self.code(), 0).into())
    }

    /// The vector `name`, which has an item for each lane, with each group's lanes together.
    pub fn by_group(self, name: &str, beat: Bus) -> String {
        let Layout { lanes, groups, rows, .. } = self.layout();
        beat.gather(name, (0..lanes).map(|at| at % rows * groups + at / rows))
    }

    /// The way back, for symbols.
    pub fn by_lane(self, name: &str) -> String {
        let Layout { lanes, groups, rows, .. } = self.layout();
        self.beat().gather(name, (0..lanes).map(|lane| lane % groups * rows + lane / groups))
    }
}
