//! The decoder: its blocks, and the delays that keep them in step.

mod buffer;
mod chien;
mod context;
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

use super::plan::DecoderPlan;
use crate::code::{Core, Spec};
use crate::rtl::parts::{Delay, Signal};
use crate::rtl::ports::Ports;
use askama::Template;
use context::Context;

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
