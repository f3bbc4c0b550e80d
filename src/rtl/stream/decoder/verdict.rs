//! Whether a codeword was decoded, and the same for a block.

use super::context::Context;
use crate::rtl::parts::{Bus, Interface, Module, Signal, Signals, text};
use crate::rtl::stream::plan::DecoderPlan;
use askama::Template;

/// From the flags for the roots of a codeword's last beat to its verdict.
pub fn clocks(plan: &DecoderPlan) -> usize {
    plan.pipelines.counting.clocks(plan.layout.rows) + 1
}

/// The verdict on one codeword. Its clock 0 loads the solution, and the first flags come at clock `flags`.
pub fn build(cx: Context, flags: usize) -> Interface {
    let (counted, rows) = (flags + clocks(cx.plan) - 1, cx.rows());
    // Without erasures or extension symbols, every root is a change.
    let counts_changes = cx.spec.erasures || cx.code().extend() > 0;
    // One register can keep the solution's facts if the next load comes after they are needed.
    let keeps_facts = !cx.has_slots() && cx.plan.least_beats >= counted;
    let rejected = Signal::flag("rejected").when(cx.search_controls().has("rejected"));
    let mut module = (cx.library.module("verdict", "clk run"))
        .inputs(Signal::flag("load").when(keeps_facts).at(0))
        .inputs(cx.locator_facts().at(if keeps_facts { 0 } else { counted }))
        .inputs([
            Signal::new("roots", rows).at(flags),
            Signal::new("changes", rows).when(counts_changes).at(flags),
            Signal::flag("first").at(counted).meaning("the beat begins its codeword"),
            rejected.at(counted + 1).meaning("the codeword fails, whatever is found"),
        ])
        .outputs(codeword_status(cx).at(counted + 1));

    let new = text::when(keeps_facts, "loaded_");
    if keeps_facts {
        let facts = cx.locator_facts();
        module.declare(Signal::flag("loads"));
        module.delay("facts", &facts.to_string(), facts.prefixed(new), 1, "loads");
    }
    let mut count = |flags: &str, bus: Bus| {
        if rows.count == 1 || !module.has(flags) || cx.plan.solver.is_direct() {
            return bus.extend(flags, 1);
        }
        // Only an uncorrectable codeword has more roots than the count can hold.
        let tree = cx.library.adder_tree(rows, cx.found(), cx.plan.pipelines.counting);
        let total = format!("new_{flags}");
        module.add(tree.named(flags).link("addends", flags).link("total", &total));
        cx.found().resize(&total, bus)
    };
    let (roots, changes) = (count("roots", cx.degree()), count("changes", cx.changes()));
    let state = Signals::from([
        Signal::new("missing_q", cx.degree()),
        Signal::new("changed_q", cx.changes()),
        Signal::flag("uncorrectable_q"),
    ]);
    let own = module.time_slots(state, cx.layout().slots, "run");
    module.finish(VerdictTemplate { module: &module, cx, new, own, roots, changes })
}

pub fn codeword_status(cx: Context) -> Signals {
    Signals::from([
        Signal::flag("word_failed").meaning("at a codeword's last beat"),
        Signal::new("word_corrected", cx.changes()).meaning("the symbols changed in it"),
    ])
}

/// From the verdicts of a block's last beat to its status.
pub fn report_clocks(plan: &DecoderPlan) -> usize {
    plan.pipelines.report.clocks(plan.layout.groups) + usize::from(plan.layout.slots > 1)
}

/// Joins the verdicts of interleaved codewords.
pub fn report(cx: Context) -> Interface {
    let (groups, clocks) = (cx.layout().groups, report_clocks(cx.plan));
    let summing = cx.plan.pipelines.report;
    let (summed, status) = (summing.clocks(groups), cx.status().at(clocks));
    let module = (cx.library.module("report", text::when(clocks > 0, "clk run")))
        .inputs(codeword_status(cx).times(groups).at(0))
        .inputs(
            Signal::flag("row_starts")
                .when(cx.has_slots())
                .at(summed)
                .meaning("the first time slot"),
        );
    let mut module = if cx.has_slots() { module.registers(status) } else { module.outputs(status) };
    let total = if groups > 1 {
        let counts = Bus::new(groups, cx.changes().width());
        let tree = cx.library.adder_tree(counts, cx.corrected(), summing).named("counts");
        let total = if cx.has_slots() { "total" } else { "corrected" };
        module.add(tree.link("addends", "word_corrected").link("total", total));
        total.into()
    } else {
        cx.changes().resize("word_corrected", cx.corrected())
    };
    if !cx.has_slots() {
        let failed = module.align("word_failed", clocks);
        module.assign("failed", &failed);
        return module.structure("Joins the verdicts of a block's codewords.");
    }
    let failed = module.align("word_failed", summed);
    module.finish(ReportTemplate { module: &module, cx, failed, total })
}

#[derive(Template)]
#[template(path = "decoder/verdict.v", escape = "none")]
struct VerdictTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    new: &'a str,
    own: &'a str,
    roots: String,
    changes: String,
}

#[derive(Template)]
#[template(path = "decoder/report.v", escape = "none")]
struct ReportTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    failed: String,
    total: String,
}
