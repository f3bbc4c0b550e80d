//! The check that what a decoder gives as good is a codeword.

use super::plan::{COMPARING_CLOCKS, MonitorPlan};
use crate::code::Spec;
use crate::rtl::parts::{Bus, Counter, Interface, Library, Module, Signal, Signals};
use crate::rtl::stream::encoder;
use askama::Template;

/// What the checker says of each beat, besides its fields.
pub fn marks() -> Signals {
    Signals::from([
        Signal::flag("sending").meaning("the beat has symbols that go out"),
        Signal::flag("last_sent").meaning("with sending: they are the block's last"),
        Signal::flag("last").meaning("the block's last beat"),
        Signal::flag("wrong").meaning("the block must not pass as good"),
    ])
}

/// `fields` come with each of the decoder's beats. Returns also those that leave the checker.
pub fn build(
    library: &Library,
    spec: &Spec,
    plan: &MonitorPlan,
    fields: &Signals,
) -> (Interface, Signals) {
    let (layout, depth, clocks) = (plan.recoder.layout, spec.interleave, plan.checker_clocks());
    let lanes = Bus::bits(spec.lanes);
    let odd = Signal::new("odd", lanes).meaning("each symbol's parity bit");
    let flags = Signals::from([Signal::flag("valid").control(), Signal::flag("last")]);
    let kept = fields.clone() + odd.clone();
    let mut module = (library.module("checker", "clk rst run"))
        .inputs((flags + fields.clone()).prefixed("in_").at(0) + Signal::flag("will_run"))
        .outputs((marks() + kept.clone()).prefixed("out_").at(clocks));

    module.declare(Signal::flag("step"));
    encoder::add_recoder(&plan.recoder_spec, &plan.recoder, &mut module);
    let compared = clocks - COMPARING_CLOCKS;
    module.align_as("given_data", "in_data", compared);
    module.declare(odd.renamed("in_odd").at(0));
    module.align_as("given_odd", "in_odd", compared);
    module.align_as("gathered_valid", "coded_valid", compared + 1);
    module.align_as("gathered_last", "in_last", compared + 1);
    module.align_as("checked_valid", "coded_valid", clocks);
    module.align_as("checked_last", "in_last", clocks);
    let travelling: Signals = kept.iter().filter(|it| it.name != "keep").cloned().collect();
    for Signal { name, .. } in travelling.iter() {
        module.align_as(&format!("checked_{name}"), &format!("in_{name}"), clocks);
    }

    let (block, sent) = (depth * spec.code.n(), depth * spec.kept_symbols());
    let counter = Counter::new("beat", layout.beats(block))
        .mask("kept", layout.beats_with(0..sent))
        .flag("out_last_sent", layout.beats(sent) - 1..layout.beats(sent))
        .last("full");
    let counter =
        library.counter("checked_beats", "The beats of a block, as they are checked.", counter);
    module.add(counter.named("beats").link("out_last_sent", "out_last_sent").assigned("step"));

    // A beat that starts with codeword c has codeword c + lane in each lane, modulo the interleave.
    let words = Bus::bits(depth);
    let turned = |by: usize| words.gather("wrong_words_q", (0..depth).map(|it| (it + by) % depth));
    let start_of_last = (block - layout.tail(block)) % depth;
    let interface = module.finish(CheckerTemplate {
        module: &module,
        travelling,
        lanes,
        words,
        tail: layout.tail(block),
        for_next_beat: turned(spec.lanes),
        by_codeword: turned(depth - start_of_last),
    });
    (interface, kept)
}

#[derive(Template)]
#[template(path = "monitor/checker.v", escape = "none")]
struct CheckerTemplate<'a> {
    module: &'a Module<'a>,
    travelling: Signals,
    lanes: Bus,
    words: Bus,
    /// The lanes of a block's last beat.
    tail: usize,
    /// The flags of the codewords, in the order of the next beat's lanes, and in their own.
    for_next_beat: String,
    by_codeword: String,
}

impl CheckerTemplate<'_> {
    /// Whether a field has an item for each lane, and so must lose the parity's lanes.
    fn has_lanes(field: &Signal) -> bool {
        ["data", "odd", "error_mask", "start", "bad"].contains(&field.name.as_str())
    }

    /// The flags of the lanes that hold the same codeword as lane `first`.
    fn lanes_of(&self, first: usize) -> String {
        self.lanes.gather("wrong_lanes", (first..self.lanes.count).step_by(self.words.count))
    }
}
