//! What every block of the decoder is built from: the request, the plan, and the sizes of its buses.

use crate::code::{Code, Spec};
use crate::gf::{Field, Symbol};
use crate::rtl::parts::{Bus, Delay, Library, text};
use crate::rtl::ports::corrected_bus;
use crate::rtl::stream::plan::{DecoderPlan, Layout, Part};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub library: &'a Library,
    pub spec: &'a Spec,
    pub plan: &'a DecoderPlan,
}

impl<'a> Context<'a> {
    /// The code in the decoder's own basis.
    pub fn code(self) -> &'a Code {
        &self.plan.root_basis.code
    }

    pub fn field(self) -> &'a Field {
        self.code().field()
    }

    pub fn m(self) -> usize {
        self.code().m()
    }

    /// A symbol on a port, in the decoder's own basis.
    pub fn inward(self, symbol: Symbol) -> Symbol {
        self.plan.root_basis.inward(self.spec.basis.inward(symbol))
    }

    pub fn outward(self, element: Symbol) -> Symbol {
        self.spec.basis.outward(self.plan.root_basis.outward(element))
    }

    pub fn layout(self) -> Layout {
        self.plan.layout
    }

    pub fn has_turns(self) -> bool {
        self.layout().turns > 1
    }

    /// Whether a group's lanes lie apart in a beat.
    pub fn is_transposed(self) -> bool {
        self.layout().groups > 1 && self.layout().rows > 1
    }

    pub fn is_padded(self) -> bool {
        self.code().gap() > 0
    }

    pub fn has_parts(self) -> bool {
        self.parts().count > 1
    }

    /// Whether the solver spends steps on positions that it is told of.
    pub fn takes_erasures(self) -> bool {
        self.spec.erasures || self.plan.finds_end()
    }

    /// Whether the last syndrome has an extension symbol of its own.
    pub fn spares_last_step(self) -> bool {
        self.code().extend() == 2
    }

    /// The banks of solvers.
    pub fn engines(self) -> usize {
        self.layout().groups / self.plan.solver.shares
    }

    pub fn symbols(self, count: usize) -> Bus {
        Bus::new(count, self.m())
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

    /// One group's share of a beat, and a flag for each of its lanes.
    pub fn group(self) -> Bus {
        self.symbols(self.layout().rows)
    }

    pub fn rows(self) -> Bus {
        Bus::bits(self.layout().rows)
    }

    /// For each part of a codeword: the rows of a beat that belong to it.
    pub fn parts(self) -> Bus {
        Bus::new(Part::all(self.code()).len(), self.layout().rows)
    }

    pub fn parts_meaning(self) -> &'static str {
        let extended = "the lanes that hold the body, then those that hold each extension symbol";
        text::pick(
            self.is_padded(),
            "the lanes that hold the message, then those that hold parity",
            extended,
        )
    }

    /// The beats in which each bit of [`Self::parts`] is set.
    pub fn part_beats(self) -> Vec<Range<usize>> {
        Part::all(self.code())
            .into_iter()
            .flat_map(|part| self.layout().beats_with(part.rows))
            .collect()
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

    /// A flag for each group in each turn.
    pub fn verdicts(self) -> Bus {
        Bus::new(self.layout().turns, self.layout().groups)
    }

    /// A block's number of parity symbols.
    pub fn parity(self) -> Bus {
        Bus::holding(self.code().r())
    }

    /// The symbols of a block, if that varies. It also holds whatever the sweep compares it with.
    pub fn length(self) -> Option<Bus> {
        let (code, depth) = (self.code(), self.spec.interleave);
        let most = (depth * code.n()).max(depth * (code.r() + self.layout().rows) + 1);
        self.spec.variable_length.then(|| Bus::holding(most))
    }

    /// The delay that gives a register's value for the codeword whose turn it is, if they take turns.
    pub fn recall(self, state: Bus) -> Option<Delay> {
        self.library.wait(state, self.layout().turns - 1)
    }

    /// The beat `name`, whose lanes have `unit` bits, with each group's lanes together.
    pub fn by_group(self, name: &str, unit: usize) -> String {
        let Layout { lanes, groups, rows, .. } = self.layout();
        Bus::new(lanes, unit).gather(name, (0..lanes).map(|at| at % rows * groups + at / rows))
    }

    /// The way back, for symbols.
    pub fn by_lane(self, name: &str) -> String {
        let Layout { lanes, groups, rows, .. } = self.layout();
        self.beat().gather(name, (0..lanes).map(|lane| lane % groups * rows + lane / groups))
    }

    /// A flag for each lane, from the flags `name` of the rows.
    pub fn lane_flags(self, name: &str) -> String {
        let Layout { groups, rows, .. } = self.layout();
        if groups == 1 {
            return name.into();
        }
        text::concat((0..rows).rev().map(|row| Bus::repeat(groups, &self.rows().item(name, row))))
    }
}
