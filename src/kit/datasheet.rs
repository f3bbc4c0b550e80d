//! The bundle's one-page datasheet.

use super::names::Names;
use crate::rtl::{self, Plan};
use askama::Template;

#[derive(Template)]
#[template(path = "bundle/datasheet.md", escape = "none")]
pub struct Datasheet<'a> {
    names: &'a Names<'a>,
    summary: Vec<(&'static str, String)>,
    /// For each stream core: the rows of its timing picture.
    pictures: Vec<String>,
}

/// The clocks of one block's beats on one side of a core.
struct Burst {
    first: usize,
    /// The last beat before the final one, if there is one.
    last_but_one: Option<usize>,
    last: usize,
}

impl Burst {
    fn new(first: usize, beats: usize, last: usize) -> Self {
        Self { first, last_but_one: (beats > 1).then(|| first + beats - 2), last }
    }

    fn is_valid(&self, clock: usize) -> bool {
        clock == self.last
            || self.last_but_one.is_some_and(|end| (self.first..=end).contains(&clock))
    }
}

impl<'a> Datasheet<'a> {
    pub fn new(names: &'a Names, plan: &Plan) -> Self {
        let spec = names.spec;
        let (whole, message) = (spec.clocks_per_block(), spec.beats(spec.code.k()));
        let pictures = names.bench.streams.iter().map(|stream| {
            let (taken, given) = if stream.decodes {
                (whole, spec.beats(spec.kept_symbols()))
            } else {
                (message, whole)
            };
            let end = if given == 1 { stream.latency } else { stream.latency + whole - 1 };
            picture(&Burst::new(0, taken, taken - 1), &Burst::new(stream.latency, given, end))
        });
        Self { names, summary: rtl::summary(spec, plan), pictures: pictures.collect() }
    }
}

/// One block through an idle core, with a column for each clock at which something changes.
fn picture(input: &Burst, output: &Burst) -> String {
    let edges = |burst: &Burst| [Some(burst.first), burst.last_but_one, Some(burst.last)];
    let mut clocks: Vec<_> = [input, output].into_iter().flat_map(edges).flatten().collect();
    clocks.sort_unstable();
    clocks.dedup();
    let width = output.last.to_string().len().max(3) + 1;
    let mut columns = Vec::new();
    for (index, &clock) in clocks.iter().enumerate() {
        columns.push((clock, clock.to_string()));
        if clocks.get(index + 1) != Some(&(clock + 1)) {
            columns.push((clock + 1, "...".into()));
        }
    }
    let wave = |high: &dyn Fn(usize) -> bool| -> String {
        columns
            .iter()
            .map(|(clock, _)| if high(*clock) { "‾" } else { "_" }.repeat(width))
            .collect()
    };
    let rows = [
        ("clock edge", columns.iter().map(|(_, label)| format!("{label:<width$}")).collect()),
        ("s_axis_tvalid", wave(&|clock| input.is_valid(clock))),
        ("s_axis_tlast", wave(&|clock| clock == input.last)),
        ("m_axis_tvalid", wave(&|clock| output.is_valid(clock))),
        ("m_axis_tlast", wave(&|clock| clock == output.last)),
    ];
    rows.map(|(name, row)| format!("{name:<15}{}", row.trim_end())).join("\n")
}
