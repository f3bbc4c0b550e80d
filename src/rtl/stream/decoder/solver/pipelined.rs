//! The unfolded solver that divides.
//!
//! A division and a cell's product do not fit one clock, so the loop has two stages. Two codewords
//! go round it, one in each stage, and each has a control of its own whose steps take two clocks.

use super::super::reciprocal::{self, Reciprocal};
use super::array::{self, Start};
use super::{Context, cells, control, signals};
use crate::rtl::parts::{Block, Bus, Module, Multiplier, Products, Signal, Signals, text, verilog};
use crate::rtl::stream::plan::{DecoderPlan, Folding, Inversion};

/// The job's register, a clock that it may wait for its stage, the load, the steps, and the solution's register.
pub fn clocks(plan: &DecoderPlan) -> usize {
    3 + 2 * plan.steps + 1
}

pub fn block(cx: Context, job: &Signals, mut module: Module) -> Block {
    let (library, plan, multiplier) = (cx.library, cx.plan.solver, cells::multiplier(cx));
    let delta = cx.symbols(plan.cells);
    module.delay(
        "job",
        &job.prefixed("in_").to_string(),
        job.prefixed("job_"),
        1,
        "run && in_valid",
    );
    let steps = Folding { fold: 2, last_fold: 2, ..plan };
    module.add(
        (control::block(cx, job, steps).named("controls").copies(2).from("job_").to("each_"))
            .link("in_valid", "{load_q && !phase_q, load_q && phase_q}")
            .link("head", delta.item("delta_q", 0))
            .link("opening", "unused_opening")
            .link("closing", "unused_closing"),
    );

    // Each control's part of a wire, for the codeword in the first stage.
    let first = |it: &Signal| format!("{}[phase_q*{1}+:{1}]", it.name, it.bus.width());
    let locator = signals::erasure_locator(cx);
    let factor = cx.takes_erasures().then(|| format!("erasing[phase_q] ? {} : ", first(&locator)));
    module.add(
        quotient(cx)
            .named("division")
            .link("head", delta.item("delta_q", 0))
            .link("swap", "will_swap[phase_q]"),
    );
    let matrix = multiplier.matrix(library).named("matrix").link("out", "matrix");
    module.add(matrix.link("in", factor.unwrap_or_default() + "quotient"));
    // A RAM's write enable takes the place of a multiplexer for each bit. Yosys would take a bare
    // register for that of a clocked read, and then miss that one port is enough.
    module.wire(Signal::flag("address"), "!phase_q");
    module.add(
        (library.ram(delta, Bus::bits(1), 0).named("theta_ram").link("read", "1'b1"))
            .link("write", "run && will_swap[phase_q] && !idle[phase_q]")
            .link("write_address", "address")
            .link("write_data", "up")
            .link("read_address", "address")
            .link("read_data", "theta"),
    );
    let (mut operand, mut is_zero) = ("theta", "blank[phase_q]");
    if cx.takes_erasures() {
        (operand, is_zero) = ("multiplied", "blank[phase_q] && !erasing[phase_q]");
        module.wire(Signal::new(operand, delta), "erasing[phase_q] ? delta_q : theta");
    }
    let operands = array::as_operands(cx, &mut module, &multiplier, operand);
    module.add(
        (multiplier.block(library, Products::OnePlusAddend, 2).named("cells").copies(plan.cells))
            .link("a", "factor_q")
            .link("b", "theta_q")
            .link("addend", "up_q")
            .link("product", "result"),
    );

    let terms = delta.part("delta_q", 0..2 * cx.plan.shape.capacity + 1);
    let skipped = cx.may_skip_last().then(|| first(&Signal::new("skipped_head", cx.symbol())));
    let facts = cx.locator_facts().prefixed("each_");
    let solution = text::concat([terms].into_iter().chain(skipped).chain(facts.iter().map(first)));
    module.delay("solution", &solution, cx.solution().prefixed("out_"), 1, "run && |each_valid");
    module.pass("in_valid", "out_valid");
    let (start, factor) = (Start::new(cx, delta, "job_syndromes"), multiplier.factor);
    let words = Bus::new(plan.cells, multiplier.operand.width());
    verilog!(module, "decoder/solver/pipelined.v",
        cx: Context<'a>, delta: Bus, words: Bus, factor: Bus, start: Start, operands: String, is_zero: &'a str)
}

/// δ₀ over γ, for the codeword in the first stage.
fn quotient(cx: Context) -> Block {
    let (library, field) = (cx.library, cx.field());
    assert_eq!(reciprocal::clocks(Inversion::Table, cx.m()), 2, "a reciprocal takes one step");
    let mut module = library
        .module("solver_division", "clk run")
        .inputs([
            Signal::new("head", cx.symbol()).meaning("of the codeword in the first stage"),
            Signal::flag("swap"),
        ])
        .outputs(Signal::new("quotient", cx.symbol()));
    let multiplier = Multiplier::cheapest(field, |a, bit| field.mul(a, 1 << bit), 1);
    module.add(Reciprocal::PLAIN_TABLE.block(cx).named("reciprocal").link("value", "head"));
    module.add(multiplier.matrix(library).named("matrix").link("in", "head").link("out", "matrix"));
    let product = multiplier.block(library, Products::One, 0).named("multiplier");
    module.add(product.link("a", "matrix").link("b", "over_gamma").link("product", "quotient"));
    verilog!(module, "decoder/solver/pipelined_division.v")
}
