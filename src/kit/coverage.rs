//! The account of what a simulation checked.

use super::bench::{Bench, StreamBench};
use super::vectors::Vector;
use crate::code::Spec;
use crate::rtl::parts::text::counted;

/// What was covered, or `None` unless every bench says that it checked something.
pub fn report(spec: &Spec, bench: &Bench, log: &str) -> Option<String> {
    let checked = |module: &str| {
        let count =
            log.lines().find_map(|line| line.strip_prefix(&format!("checked {module} ")))?;
        count.parse::<usize>().ok().filter(|&count| count > 0)
    };
    let mut report = String::new();
    for stream in &bench.streams {
        report += &stream_report(spec, stream, checked(&stream.ports.module)?);
    }
    if let Some(lfsr) = &bench.lfsr {
        report +=
            &format!("{}: {} clocks, over a whole period\n", lfsr.module, checked(&lfsr.module)?);
    }
    Some(report)
}

fn stream_report(spec: &Spec, stream: &StreamBench, beats: usize) -> String {
    let (whole, reset): (Vec<_>, Vec<_>) =
        stream.plays.iter().partition(|play| play.scenario.reset_at == 0);
    let vectors: Vec<_> = whole.iter().flat_map(|play| &play.vectors).collect();
    let count =
        |wanted: &dyn Fn(&Vector) -> bool| vectors.iter().filter(|vector| wanted(vector)).count();
    let mut lines =
        vec![format!("{}: {} blocks, {beats} beats", stream.ports.module, vectors.len())];
    if stream.decodes {
        let (failed, corrected) =
            (count(&|v| !v.failed.is_empty()), count(&|v| v.failed.is_empty() && v.corrected > 0));
        lines.push(format!(
            "{} clean, {corrected} corrected, {failed} failed",
            vectors.len() - corrected - failed
        ));
        lines.extend(
            spec.erasures.then(|| format!("{} with erasures", count(&|v| !v.erased.is_empty()))),
        );
    }
    let mut names: Vec<_> = whole.iter().map(|play| play.scenario.name.as_str()).collect();
    names.dedup();
    lines.extend([
        format!(
            "{} with an early tlast; {} in mid-block",
            count(&|v| v.early),
            counted(reset.len(), "reset")
        ),
        format!(
            "latency {}; a block every {}",
            stream.latency,
            counted(spec.clocks_per_block(), "clock")
        ),
    ]);
    lines.extend(names.chunks(4).map(|names| names.join("; ")));
    lines.join("\n  ") + "\n"
}
