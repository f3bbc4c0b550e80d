//! The searches of all groups, the delay buffer beside them, and the block's report.

use super::context::Context;
use super::search;
use crate::rtl::parts::{Bus, Delay, Signal, Summing, text};
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/corrector.v", escape = "none")]
struct Corrector<'a> {
    cx: Context<'a>,
    module: String,
    /// Signals of the sweep, each with its name there and the delay to its stage.
    cues: Vec<(Signal, &'static str, Delay)>,
    mark_wait: Delay,
    search: String,
    report: Option<String>,
    buffer: String,
    fetch_wait: Option<Delay>,
    error_wait: Option<Delay>,
}

#[derive(Template)]
#[template(path = "decoder/report.v", escape = "none")]
struct Report<'a> {
    cx: Context<'a>,
    module: String,
    groups: Bus,
    /// The sum of the groups' counts, and the delay that keeps their flags in step with it.
    tally: Option<(String, Delay)>,
}

pub(super) fn add(cx: Context) -> String {
    let (library, stages) = (cx.library, cx.plan.times.stages);
    let mut cues = cx.timed_cues();
    cues.push((Signal::flag("fetch"), "active", cx.plan.fetch_stage()));
    cues.extend(
        cx.has_turns().then(|| (Signal::flag("reports_start"), "turn_starts", stages.reported - 1)),
    );
    let delayed = |(signal, source, stage): (Signal, _, _)| {
        let delay = library.delay(signal.bus, stage, source == "active");
        (signal, source, delay)
    };
    let buffering = "The received beats, kept until their errors are known.";
    library.add("corrector", |module| Corrector {
        cx,
        module,
        search: search::add(cx),
        report: (cx.spec.interleave > 1).then(|| report(cx)),
        buffer: library.queue(
            "buffer",
            buffering,
            cx.beat(),
            cx.plan.times.buffer_beats,
            stages.fetched - cx.plan.fetch_stage(),
        ),
        cues: cues.into_iter().map(delayed).collect(),
        mark_wait: library.delay(Signal::joint_bus(&cx.marks()), stages.correction, true),
        fetch_wait: library.wait(cx.beat(), stages.correction - stages.fetched),
        error_wait: library.wait(cx.beat(), stages.correction - stages.errors),
    })
}

fn report(cx: Context) -> String {
    let (library, groups) = (cx.library, Bus::bits(cx.layout().groups));
    library.add("report", |module| {
        let tally = library.wait(groups, Summing::Pipelined.clocks(groups.count)).map(|wait| {
            let counts = Bus::new(groups.count, cx.changes().width());
            (
                library.tally(
                    "report_tally",
                    "Adds up the groups' counts.",
                    counts,
                    cx.corrected(),
                    Summing::Pipelined,
                ),
                wait,
            )
        });
        Report { cx, module, groups, tally }
    })
}
