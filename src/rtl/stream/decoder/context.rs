//! What every block of the decoder is built from: the request, the plan, and the buses between blocks.

use crate::code::{Code, Core, Spec};
use crate::gf::{Field, Symbol};
use crate::rtl::parts::{Bus, Delay, Signal};
use crate::rtl::ports::corrected_bus;
use crate::rtl::stream::plan::DecoderPlan;

#[derive(Clone, Copy)]
pub struct Context<'a> {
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

    /// A symbol on a port, in the decoder's own basis.
    pub fn inward(self, symbol: Symbol) -> Symbol {
        self.plan.root_basis.inward(self.spec.basis.inward(symbol))
    }

    pub fn outward(self, element: Symbol) -> Symbol {
        self.spec.basis.outward(self.plan.root_basis.outward(element))
    }

    pub fn module(self, block: &str) -> String {
        format!("{}_{block}", self.spec.module(Core::Decoder))
    }

    pub fn symbols(self, count: usize) -> Bus {
        Bus::new(count, self.spec.code.m())
    }

    pub fn symbol(self) -> Bus {
        self.symbols(1)
    }

    pub fn beat(self) -> Bus {
        self.symbols(self.spec.lanes)
    }

    pub fn lanes(self) -> Bus {
        Bus::bits(self.spec.lanes)
    }

    pub fn locator(self) -> Bus {
        self.symbols(self.plan.shape.capacity + 1)
    }

    pub fn evaluator(self) -> Bus {
        self.symbols(self.plan.shape.capacity)
    }

    /// A count of errors and erasures in one codeword.
    pub fn degree(self) -> Bus {
        Bus::holding(self.plan.shape.capacity)
    }

    /// The length of a block, if that varies.
    pub fn length(self) -> Option<Bus> {
        self.spec.variable_length.then(|| Bus::holding(self.spec.code.n()))
    }

    /// One bit for each codeword of a block.
    pub fn codewords(self) -> Bus {
        Bus::bits(self.spec.interleave)
    }

    pub fn corrected(self) -> Bus {
        corrected_bus(self.spec)
    }

    /// The state of the codeword whose turn it is, from the register that the step before wrote.
    pub fn recall(self, enable: &'static str, state: &[Signal]) -> Delay {
        let turn = Delay::new("turn", self.spec.interleave - 1, enable);
        state
            .iter()
            .fold(turn, |turn, signal| turn.carry(format!("{}_q", signal.name), signal.clone()))
    }

    pub fn erasure_list(self) -> Option<ErasureList> {
        let (code, lanes) = (self.code(), self.spec.lanes);
        let entries = code.r().min(code.n().div_ceil(lanes));
        let (masks, places) = (Bus::new(entries, lanes), self.symbols(entries));
        self.spec.erasures.then_some(ErasureList { masks, places })
    }

    /// What the syndromes and the erasure list say of one codeword.
    pub fn findings(self) -> Vec<Signal> {
        let syndromes = Signal::new("syndromes", self.symbols(self.spec.code.r()));
        let mut findings = vec![syndromes, Signal::flag("rejected")];
        findings.extend(self.erasure_list().iter().flat_map(ErasureList::signals));
        findings
    }

    /// What a solver is given for one codeword.
    pub fn job(self) -> Vec<Signal> {
        let length = self.length().map(|bus| Signal::new("length", bus));
        self.findings().into_iter().chain(length).collect()
    }

    /// What it gives back.
    pub fn solution(self) -> Vec<Signal> {
        let mut solution = vec![
            Signal::new("locator", self.locator()),
            Signal::new("evaluator", self.evaluator()),
            Signal::new("degree", self.degree()),
            Signal::flag("hopeless"),
        ];
        solution.extend(self.length().map(|bus| Signal::new("solved_length", bus)));
        solution
    }
}

/// One entry for each beat that has an erasure: its lanes' flags, and the locator of its lane 0.
#[derive(Clone, Copy)]
pub struct ErasureList {
    pub masks: Bus,
    pub places: Bus,
}

impl ErasureList {
    pub fn signals(&self) -> [Signal; 2] {
        [Signal::new("masks", self.masks), Signal::new("places", self.places)]
    }
}
