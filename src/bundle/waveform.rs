//! The datasheet's timing picture of a streaming core.

use crate::code::{Core, Spec};
use crate::rtl::Plan;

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

/// One block through an idle core, if that has streams with a `tlast`, and fixed timing.
pub fn waveform(spec: &Spec, plan: &Plan, core: Core) -> Option<String> {
    if spec.whole_word || spec.is_endless() || spec.is_paced(core) {
        return None;
    }
    let (whole, latency) = (spec.beats_per_block(), plan.latency(core));
    let (taken, given) = match core {
        Core::Encoder if spec.no_stall => (whole, whole),
        Core::Encoder => (spec.beats(spec.code.k()), whole),
        Core::Decoder => (whole, spec.beats(spec.kept_symbols())),
        Core::Lfsr => return None,
    };
    // A decoder's last beat may wait for the verdict.
    let end = plan.stages(spec, core).last()?.last;
    Some(picture(&Burst::new(0, taken, taken - 1), &Burst::new(latency, given, end)))
}

/// A column for each clock at which something changes.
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
