//! The decoder: its blocks, and the delays that keep them in step.

mod buffer;
mod chien;
mod erasures;
mod input;
mod inverse;
mod output;
mod pacer;
mod quotient;
mod solver;
mod solver_bank;
mod sweep;
mod syndromes;
mod tally;
mod verdict;

use super::parts::{Bus, Delay, Signal};
use super::plan::DecoderPlan;
use super::ports::Ports;
use crate::code::{Code, Core, Spec};
use crate::gf::{Field, Symbol};
use askama::Template;

/// What every block of the decoder is built from.
#[derive(Clone, Copy)]
struct Context<'a> {
    spec: &'a Spec,
    plan: &'a DecoderPlan,
}

impl<'a> Context<'a> {
    /// The code in the decoder's own basis.
    fn code(self) -> &'a Code {
        &self.plan.basis.code
    }

    fn field(self) -> &'a Field {
        self.code().field()
    }

    /// A symbol on a port, in the decoder's own basis.
    fn inward(self, symbol: Symbol) -> Symbol {
        self.plan.basis.inward(self.spec.basis.inward(symbol))
    }

    fn outward(self, element: Symbol) -> Symbol {
        self.spec.basis.outward(self.plan.basis.outward(element))
    }

    fn module(self, block: &str) -> String {
        format!("{}_{block}", self.spec.module(Core::Decoder))
    }

    fn symbols(self, count: usize) -> Bus {
        Bus::new(count, self.spec.code.m())
    }

    fn symbol(self) -> Bus {
        self.symbols(1)
    }

    fn beat(self) -> Bus {
        self.symbols(self.spec.lanes)
    }

    fn lanes(self) -> Bus {
        Bus::bits(self.spec.lanes)
    }

    fn locator(self) -> Bus {
        self.symbols(self.plan.shape.capacity + 1)
    }

    fn evaluator(self) -> Bus {
        self.symbols(self.plan.shape.capacity)
    }

    /// A count of errors and erasures in one codeword.
    fn degree(self) -> Bus {
        Bus::holding(self.plan.shape.capacity)
    }

    /// The length of a block, if that varies.
    fn length(self) -> Option<Bus> {
        self.spec.variable_length.then(|| Bus::holding(self.spec.code.n()))
    }

    /// One bit for each codeword of a block.
    fn codewords(self) -> Bus {
        Bus::bits(self.spec.interleave)
    }

    fn corrected(self) -> Bus {
        super::ports::corrected_bus(self.spec)
    }

    /// The state of the codeword whose turn it is, from the register that the step before wrote.
    fn recall(self, enable: &'static str, state: &[Signal]) -> Delay {
        let turn = Delay::new("turn", self.spec.interleave - 1, enable);
        state
            .iter()
            .fold(turn, |turn, signal| turn.carry(format!("{}_q", signal.name), signal.clone()))
    }

    /// What a solver is given for one codeword.
    fn job(self) -> Vec<Signal> {
        let mut job = vec![
            Signal::new("syndromes", self.symbols(self.spec.code.r())),
            Signal::flag("rejected"),
        ];
        job.extend(erasures::List::new(self).iter().flat_map(erasures::List::signals));
        job.extend(self.length().map(|bus| Signal::new("length", bus)));
        job
    }

    /// What it gives back.
    fn solution(self) -> Vec<Signal> {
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

#[derive(Template)]
#[template(path = "decoder/decoder.v", escape = "none")]
pub struct Decoder<'a> {
    cx: Context<'a>,
    ports: Ports,
    input: input::Input<'a>,
    buffer: buffer::Buffer,
    syndromes: syndromes::Syndromes,
    erasures: Option<erasures::Collector<'a>>,
    /// With interleaving: the pacers before and after the solver.
    pacers: Option<(pacer::Pacer, pacer::Pacer)>,
    solver: solver::Solver<'a>,
    bank: Option<solver_bank::SolverBank<'a>>,
    sweep: sweep::Sweep<'a>,
    chien: chien::Chien<'a>,
    forney: quotient::Quotient<'a>,
    verdict: verdict::Verdict<'a>,
    output: output::Output<'a>,
    /// What stands before the names of the solver's inputs, and of the Chien search's.
    job: &'static str,
    solution: &'static str,
    tag_delay: Delay,
    fetch_delay: Delay,
    error_delay: Delay,
}

impl<'a> Decoder<'a> {
    pub fn new(spec: &'a Spec, plan: &'a DecoderPlan) -> Self {
        let (cx, stages) = (Context { spec, plan }, &plan.stages);
        let pacers = (spec.interleave > 1)
            .then(|| (pacer::Pacer::spreading(cx), pacer::Pacer::gathering(cx)));
        let mut tags = vec![Signal::flag("truncated")];
        tags.extend(cx.length().map(|bus| Signal::new("length", bus)));
        Self {
            cx,
            ports: Ports::new(spec, Core::Decoder),
            input: input::Input::new(cx),
            buffer: buffer::Buffer::new(cx),
            syndromes: syndromes::Syndromes::new(cx),
            erasures: erasures::Collector::new(cx),
            job: if pacers.is_some() { "spread_" } else { "job_" },
            solution: if pacers.is_some() { "gathered_" } else { "" },
            pacers,
            solver: solver::Solver::new(cx),
            bank: solver_bank::SolverBank::new(cx),
            sweep: sweep::Sweep::new(cx),
            chien: chien::Chien::new(cx),
            forney: quotient::Quotient::forney(cx),
            verdict: verdict::Verdict::new(cx),
            output: output::Output::new(cx),
            tag_delay: Delay::new("tag", plan.input_stages + 1, "run")
                .carry_all(&tags, "rx_", "job_"),
            fetch_delay: Delay::new("fetch_wait", stages.correction - buffer::READ_CLOCKS, "run")
                .carry("sweeping", Signal::flag("fetch"))
                .cleared(),
            error_delay: Delay::new("error_wait", stages.correction - stages.errors, "run")
                .carry("errors", Signal::new("late_errors", cx.beat())),
        }
    }
}
