//! The unfolded solver that divides.
//!
//! A division and a cell's product do not fit one clock, so the loop has two stages. Two codewords
//! go round it, one in each stage, and each has a control of its own whose steps take two clocks.

use super::super::division;
use super::array::Start;
use super::operands::as_operands;
use super::{Context, cells, control};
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
    module.declare(["takes_job", "gives_solution", "swap", "turns"].map(Signal::flag));
    module.declare(["result", "next_delta"].map(|it| Signal::new(it, delta)));
    module.declare(Signal::new("starts", Bus::bits(2)));
    module.delay("job", &inputs, job.prefixed("job_"), 1, "takes_job");

    module.knows(Signal::new("idle", Bus::bits(2)));
    let steps = Folding { fold: 2, last_fold: 2, ..plan };
    let controls = control::build(cx, job, steps).named("controls").copies(2);
    let controls = ["opening", "closing"]
        .into_iter()
        .fold(controls, |controls, port| controls.link(port, format!("unused_{port}")));
    module.add(
        (controls.from("job_").to("each_").link("discrepancy", &discrepancy))
            .link("in_valid", "starts"),
    );
    // Each control's part of a wire, for the codeword in the first stage.
    let first = |it: &Signal| it.bus.select(&it.name, "phase_q");

    module.add(
        swap_test(cx).named("swap_test").link("phase", "phase_q").link("discrepancy", &discrepancy),
    );
    add_division(cx, &mut module, &delta.item("next_delta", 0));
    module.add(multiplier.matrix(library).named("matrix").assigned("in").link("out", "matrix"));

    add_theta(cx, &mut module, delta);
    module.declare(Signal::new("multiplied", delta));
    let operands = as_operands(cx, &mut module, &multiplier, "multiplied");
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
    module.delay("solution", &solution, cx.solution().prefixed("out_"), 1, "gives_solution");
    module.pass("in_valid", "out_valid");
    let (factor, words) = (multiplier.factor, Bus::new(plan.cells, multiplier.operand.width()));
    module.finish(PipelinedTemplate { module: &module, cx, delta, words, factor, start, operands })
}

/// The first of the two LUTs from δ₀ to the address of the reciprocals' ROM. Left alone, a mapper makes them three.
fn swap_test(cx: Context) -> Interface {
    let (bits, parts) = (Bus::bits(cx.m()), Bus::bits(2));
    let module = (cx.library.module("swap_test", "").one_lut_deep(cx.library.keeps_wires_short))
        .inputs([
            Signal::flag("phase"),
            Signal::new("is_barred", parts),
            Signal::new("discrepancy", cx.symbol()),
        ])
        .outputs([Signal::flag("allowed"), Signal::new("nonzero", parts)]);
    let [low, high] = [0..bits.count / 2, bits.count / 2..bits.count].map(|half| bits.span(half));
    module.finish(SwapTestTemplate { module: &module, low, high })
}

/// Drives `quotient` with δ₀ over γ, for the codeword in the first stage.
fn add_division(cx: Context, module: &mut Module, next_discrepancy: &str) {
    assert_eq!(division::clocks(Inversion::Table, cx.m()), 2, "a division takes one step");
    let gamma = Signal::new("gamma", cx.symbol());
    module.declare([gamma.clone(), gamma.renamed("next_gamma")]);
    module.delay("gamma", "next_gamma", gamma.into(), 2, "turns");
    let division = division::for_solver(cx).named("division");
    module.add(division.link("denominator", "next_gamma").link("numerator", next_discrepancy));
}

/// Drives `theta` from a RAM of two words, whose write enable takes the place of a multiplexer for each bit.
fn add_theta(cx: Context, module: &mut Module, delta: Bus) {
    let ram = cx.library.ram(delta, Bus::bits(1), 0).named("theta_ram");
    let ram = ram.link("read", "1'b1").link("read_data", "theta").link("write_address", "address");
    module.declare(Signal::flag("address"));
    if cx.spec.lut_inputs == Some(6) && !cx.library.keeps_wires_short {
        // With one port the RAM takes a quarter fewer of these LUTs. Yosys would miss that if the
        // address were a bare register, which it takes for that of a clocked read.
        module.knows(Signal::flag("swapped").when(false));
        let ram = ram.assigned("write").link("write_data", "up");
        module.add(ram.link("read_address", "address"));
    } else {
        // The write enable reaches every cell, so it waits for the second stage and comes from a register.
        module.delay("swapped", "swap", Signal::flag("swapped").into(), 1, "run");
        let ram = ram.assigned("write").link("write_data", "up_q");
        module.add(ram.link("read_address", "phase_q"));
    }
}

#[derive(Template)]
#[template(path = "decoder/solver/swap_test.v", escape = "none")]
struct SwapTestTemplate<'a> {
    module: &'a Module<'a>,
    low: String,
    high: String,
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
}
