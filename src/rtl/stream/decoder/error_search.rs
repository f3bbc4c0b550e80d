//! One group's way from a solution to its errors and its verdict.

use super::context::Context;
use super::signals::FETCH_CLOCKS;
use super::{chien, chien_control, division, extension, forney, subfield, verdict};
use crate::rtl::parts::{Interface, Module, Signal, text};
use crate::rtl::stream::plan::{DecoderPlan, Divisions, Inversion, Scaling};
use askama::Template;

/// When each result for a codeword's first beat is ready, after the load.
#[derive(Clone, Copy)]
pub struct Clocks {
    pub values: usize,
    /// The errors but for the extension symbols'. Those need the received symbols then.
    pub forney: usize,
    pub errors: usize,
    flags: usize,
    /// What is known so far. After the last beat it is the verdict.
    pub verdict: usize,
}

/// The controls of that beat come while the search's registers hold it.
const CONTROL_CLOCK: usize = 1;

pub fn clocks(plan: &DecoderPlan) -> Clocks {
    let values = chien::clocks(plan);
    let late = if plan.scaling == Scaling::None { plan.layout.slots } else { 0 };
    let (division, extension) = (division::clocks(plan.inversion, plan.m), extension::clocks(plan));
    let earliest = values
        + match plan.divisions {
            Divisions::EachPosition => forney::capture_clocks(plan) + division,
            // The solution may come straight from the solver's multipliers, so it is registered first.
            Divisions::EachCodeword => 1 + division,
            Divisions::None => forney::ROOT_CLOCKS,
        };
    // The data FIFO cannot give a beat sooner.
    let earliest = earliest.max(CONTROL_CLOCK + FETCH_CLOCKS);
    let flags = if extension > 0 { earliest + extension + 1 } else { values + forney::ROOT_CLOCKS };
    let verdict = flags + verdict::clocks(plan);
    let needed = (verdict + verdict::report_clocks(plan)).saturating_sub(late);
    let forney = if plan.divides_late { earliest.max(needed) } else { earliest };
    Clocks { values, forney, errors: forney + extension + late, flags, verdict }
}

pub fn build(cx: Context) -> Interface {
    let (clocks, extended) = (clocks(cx.plan), cx.code().extend() > 0);
    let is_told = chien_control::foresees_load(cx);
    let active = Signal::flag("active").meaning("there is a beat");
    let mut module = (cx.library.module("error_search", ""))
        .inputs((cx.solution() + Signal::flag("valid")).prefixed("in_").at(0))
        .inputs(Signal::flag("load").when(is_told).meaning("the search takes its inputs"))
        .inputs(
            (cx.search_controls() + active.when(!is_told || cx.plan.skips_clean)).at(CONTROL_CLOCK),
        )
        .inputs(Signal::new("received", cx.group()).when(extended).at(clocks.forney))
        .outputs(verdict::codeword_status(cx).at(clocks.verdict));
    // The errors' clock is stated last, since a search that starts a row early gives them late without a delay.
    let errors = Signal::new("errors", cx.group());
    module.knows(errors.clone());

    module.declare(Signal::flag("load").at(0));
    let (enable, live) = match cx.plan.skips_clean {
        true => add_enable(cx, &mut module, clocks),
        false => ("run", "live"),
    };

    // An evaluator that gives the errors themselves is loaded just in time for that.
    let to_error = clocks.forney - clocks.values;
    let lag = if cx.plan.divisions == Divisions::EachPosition { 0 } else { to_error };
    let mut evaluator = "in_evaluator";
    if cx.plan.divisions == Divisions::EachCodeword {
        module.wire(
            Signal::new("odd_term", cx.symbol()).at(0),
            &cx.locator().bus.item("in_locator", 1),
        );
        let mut denominator = "odd_term";
        if cx.plan.inversion == Inversion::Subfield {
            let map = subfield::to_coordinates(cx).named("coordinates");
            module.add(map.link("in", denominator).link("out", "odd_coordinates"));
            denominator = "odd_coordinates";
        }
        let start = lag - division::clocks(cx.plan.inversion, cx.m());
        let division = division::for_evaluator(cx).named("division").at(start).link("run", enable);
        module.add(division.link("denominator", denominator).link("numerator", evaluator));
        evaluator = "quotient";
    }
    let search = chien::build(cx, lag).named("chien_search").at(0).link("run", enable);
    module.add(search.link("locator", "in_locator").link("evaluator", evaluator));
    module.add(
        (forney::build(cx, to_error, lag).named("forney").copies(cx.layout().rows))
            .link("run", enable)
            .link_if_present("live", live)
            .link("root", "roots")
            .link_if_present("change", "changes")
            .link("error", if extended { "body_errors" } else { "errors" }),
    );
    if extended {
        module.add(extension::build(cx).named("extension"));
    }
    let lowers_degree = extended && !cx.plan.solver.is_direct();
    module.declare(Signal::new("body_degree", cx.degree()).at(0).when(lowers_degree));
    module.add(
        (verdict::build(cx, clocks.flags)
            .named("verdict")
            .at(0)
            .link_if_present("load", "in_valid"))
        .link("degree", if lowers_degree { "body_degree" } else { "in_degree" })
        .link("uncorrectable", "in_uncorrectable"),
    );
    let module = module.outputs(errors.at(clocks.errors));
    module.finish(ErrorSearchTemplate { module: &module, cx, is_told })
}

/// Lets the search stand still for codewords without errors. Returns its enable, and the rows that can be roots.
fn add_enable(cx: Context, module: &mut Module, clocks: Clocks) -> (&'static str, &'static str) {
    let (damaged, slots) = (Signal::flag("damaged_q"), cx.layout().slots);
    module.declare(Signal::new("searched", cx.rows()).at(CONTROL_CLOCK));
    module.declare(Signal::flag("damaged"));
    module.time_slots(damaged.into(), slots, "run");
    // The time slots must keep turning until a damaged codeword comes round again.
    let enable = cx.library.enable(clocks.forney + slots).named("enable");
    module.add(enable.link("wanted", "damaged").link("enable", "searches"));
    ("searches", "searched")
}

#[derive(Template)]
#[template(path = "decoder/error_search.v", escape = "none")]
struct ErrorSearchTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    is_told: bool,
}
