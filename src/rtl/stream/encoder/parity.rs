//! The three ways to compute parity, behind one interface.

use super::context::Context;
use super::lfsr;
use crate::rtl::parts::{Bus, Interface, LinearMap, Module, Signal, Signals};
use crate::rtl::stream::plan::{EncoderPlan, Method};
use askama::Template;

pub fn clocks(plan: &EncoderPlan) -> usize {
    match plan.method {
        Method::Lfsr(it) => lfsr::clocks(it, plan.layout.lanes),
        Method::LongDivision | Method::Cascade => 1,
    }
}

pub fn build(cx: Context) -> Interface {
    let beat = Signals::from([Signal::flag("valid").control(), Signal::new("data", cx.beat())]);
    let outputs = beat.prefixed("out_").at(clocks(cx.plan));
    let module = (cx.library.module("parity_generator", "clk rst run"))
        .inputs((beat + cx.controls()).prefixed("in_").at(0));
    match cx.plan.method {
        Method::Lfsr(it) => lfsr::build(cx, it, module, outputs),
        Method::LongDivision => long_division(cx, module.registers(outputs)),
        Method::Cascade => cascade(cx, module.registers(outputs)),
    }
}

fn long_division(cx: Context, mut module: Module) -> Interface {
    let (library, beat, division) = (cx.library, cx.beat(), cx.plan.division(cx.spec));
    let product = beat.with_count(beat.count + division.length());
    let map =
        LinearMap::of_symbols("quotient", "The quotient of a beat by the generator.", beat.unit);
    let block = library.linear_map(map, &division.quotient()).named("quotient");
    module.add(block.assigned("in").link("out", "quotient"));
    let map = LinearMap::of_symbols("times_generator", "A beat times the generator.", beat.unit);
    let block = library.linear_map(map.crowded(1), &division.product()).named("product");
    module.add(block.assigned("in").link("out", "product"));
    module.finish(LongDivisionTemplate { module: &module, beat, product })
}

fn cascade(cx: Context, mut module: Module) -> Interface {
    let (all, division) = (cx.beat().with_count(cx.spec.code.r()), cx.plan.division(cx.spec));
    let state = Signal::new("quotients_q", all).into();
    module.declare(Signal::flag("step"));
    let own = module.time_slots(state, cx.plan.slots, "step");
    let map = LinearMap::of_symbols("times_roots", "Each symbol times its root.", all.unit);
    let block = cx.library.linear_map(map.crowded(1), &division.cascade()).named("times_roots");
    module.add(block.link("in", format!("{own}quotients_q")).link("out", "fed_back"));
    // The steps of a running sum that doubles its reach each time.
    let doublings = all.count.next_power_of_two().ilog2();
    module.finish(CascadeTemplate { module: &module, all, doublings })
}

#[derive(Template)]
#[template(path = "encoder/long_division.v", escape = "none")]
struct LongDivisionTemplate<'a> {
    module: &'a Module<'a>,
    beat: Bus,
    product: Bus,
}

#[derive(Template)]
#[template(path = "encoder/cascade.v", escape = "none")]
struct CascadeTemplate<'a> {
    module: &'a Module<'a>,
    all: Bus,
    doublings: u32,
}
