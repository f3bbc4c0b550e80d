//! The unfolded solver that divides.
//!
//! A division and a cell's product do not fit one clock, so the loop has two stages. Two codewords
//! go round it, one in each stage, and each has a control of its own whose steps take two clocks.

use super::super::division;
use super::array::Start;
use super::operands::as_operands;
use super::{Context, cells, control, signals};
use crate::rtl::parts::{Bus, Interface, Module, Products, Signal, Signals, text};
use crate::rtl::stream::plan::{DecoderPlan, Folding, Inversion};
use askama::Template;

/// The job's register, a clock that it may wait for its stage, the load, the steps, and the solution's register.
pub fn clocks(plan: &DecoderPlan) -> usize {
    3 + 2 * plan.steps + 1
}

pub fn build(cx: Context, job: &Signals, mut module: Module) -> Interface {
    let (library, plan, multiplier) = (cx.library, cx.plan.solver, cells::multiplier(cx));
    let delta = cx.symbols(plan.cells);
    let (discrepancy, start) = (delta.item("delta_q", 0), Start::new(cx, delta, "job_syndromes"));
    let inputs = job.prefixed("in_").to_string();
    module.delay("job", &inputs, job.prefixed("job_"), 1, "run && in_valid");
    module.declare(Signal::new("result", delta));
    module.wire(Signal::new("next_delta", delta), &format!("load_q ? {} : result", start.value));

    let steps = Folding { fold: 2, last_fold: 2, ..plan };
    let controls = control::build(cx, job, steps).named("controls").copies(2);
    let controls = ["idle", "opening", "closing"]
        .into_iter()
        .fold(controls, |controls, port| controls.link(port, format!("unused_{port}")));
    module.add(
        (controls.from("job_").to("each_").link("discrepancy", &discrepancy))
            .link("in_valid", "{load_q && !phase_q, load_q && phase_q}"),
    );
    // Each control's part of a wire, for the codeword in the first stage.
    let first = |it: &Signal| it.bus.select(&it.name, "phase_q");
    module.wire(Signal::flag("swap"), "will_swap[phase_q]");

    add_division(cx, &mut module, &discrepancy, &delta.item("next_delta", 0));
    let locator = signals::erasure_locator(cx);
    let factor = cx.takes_erasures().then(|| format!("erasing[phase_q] ? {} : ", first(&locator)));
    let matrix = multiplier.matrix(library).named("matrix").link("out", "matrix");
    module.add(matrix.link("in", factor.unwrap_or_default() + "quotient"));

    add_theta(cx, &mut module, delta);
    let (mut operand, mut is_zero) = ("theta", "blank[phase_q]");
    if cx.takes_erasures() {
        (operand, is_zero) = ("multiplied", "blank[phase_q] && !erasing[phase_q]");
        module.wire(Signal::new(operand, delta), "erasing[phase_q] ? delta_q : theta");
    }
    let operands = as_operands(cx, &mut module, &multiplier, operand);
    module.add(
        (multiplier.build(library, Products::OnePlusAddend, 2).named("cells").copies(plan.cells))
            .link("a", "factor_q")
            .link("b", "theta_q")
            .link("addend", "up_q")
            .link("product", "result"),
    );

    let terms = delta.part("delta_q", 0..2 * cx.plan.shape.capacity + 1);
    let skipped =
        cx.may_skip_last().then(|| first(&Signal::new("skipped_discrepancy", cx.symbol())));
    let facts = cx.locator_facts().prefixed("each_");
    let solution = text::concat([terms].into_iter().chain(skipped).chain(facts.iter().map(first)));
    module.delay("solution", &solution, cx.solution().prefixed("out_"), 1, "run && |each_valid");
    module.pass("in_valid", "out_valid");
    let (factor, words) = (multiplier.factor, Bus::new(plan.cells, multiplier.operand.width()));
    module.finish(PipelinedTemplate {
        module: &module,
        cx,
        delta,
        words,
        factor,
        start,
        operands,
        is_zero,
    })
}

/// Drives `quotient` with δ₀ over γ, for the codeword in the first stage.
fn add_division(cx: Context, module: &mut Module, discrepancy: &str, next_discrepancy: &str) {
    assert_eq!(division::clocks(Inversion::Table, cx.m()), 2, "a division takes one step");
    let gamma = Signal::new("gamma", cx.symbol());
    module.declare(gamma.clone());
    module.wire(gamma.renamed("next_gamma"), &format!("swap ? {discrepancy} : gamma"));
    module.delay("gamma", "next_gamma", gamma.into(), 2, "run");
    let division = division::for_solver(cx).named("division");
    module.add(division.link("denominator", "next_gamma").link("numerator", next_discrepancy));
}

/// Drives `theta` from a RAM of two words, whose write enable takes the place of a multiplexer for each bit.
fn add_theta(cx: Context, module: &mut Module, delta: Bus) {
    let ram = cx.library.ram(delta, Bus::bits(1), 0).named("theta_ram");
    let ram = ram.link("read", "1'b1").link("read_data", "theta").link("write_address", "address");
    module.wire(Signal::flag("address"), "!phase_q");
    if cx.spec.lut_inputs == Some(6) {
        // With one port the RAM takes a quarter fewer of these LUTs. Yosys would miss that if the
        // address were a bare register, which it takes for that of a clocked read.
        let ram = ram.link("write", "run && swap").link("write_data", "up");
        module.add(ram.link("read_address", "address"));
    } else {
        // The write enable reaches every cell, so it waits for the second stage and comes from a register.
        module.delay("swapped", "swap", Signal::flag("swapped").into(), 1, "run");
        let ram = ram.link("write", "run && swapped").link("write_data", "up_q");
        module.add(ram.link("read_address", "phase_q"));
    }
}

#[derive(Template)]
#[template(path = "decoder/solver/pipelined.v", escape = "none")]
struct PipelinedTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    delta: Bus,
    words: Bus,
    factor: Bus,
    start: Start,
    operands: String,
    is_zero: &'a str,
}
