//! The signals that pass between the decoder's blocks. An option adds to these lists, and the
//! templates that only hand them on need not know.

use super::context::Context;
use crate::rtl::parts::{Bus, Signal};

/// The signals whose condition holds.
fn present<const N: usize>(signals: [(bool, Signal); N]) -> Vec<Signal> {
    signals.into_iter().filter_map(|(is_there, signal)| is_there.then_some(signal)).collect()
}

impl Context<'_> {
    fn id(self) -> (bool, Signal) {
        (self.spec.id_bits > 0, Signal::new("id", Bus::bits(self.spec.id_bits)))
    }

    /// The inputs that come with the data, each with its port.
    pub fn sidebands(self) -> Vec<(&'static str, Signal)> {
        let (spec, lanes) = (self.spec, Bus::bits(self.spec.lanes));
        let all = [
            ("s_axis_tuser", (spec.erasures, Signal::new("erased", lanes))),
            ("s_axis_tkeep", (spec.variable_length && spec.lanes > 1, Signal::new("keep", lanes))),
            ("s_axis_tid", self.id()),
            ("cfg_parity", (spec.variable_parity, Signal::new("parity", self.parity()))),
        ];
        all.into_iter()
            .filter_map(|(port, (is_there, signal))| is_there.then_some((port, signal)))
            .collect()
    }

    fn planes_of(self, lanes: usize) -> Vec<Signal> {
        present([
            (true, Signal::new("data", self.symbols(lanes))),
            (self.spec.erasures, Signal::new("erased", Bus::bits(lanes))),
            (
                self.plan.finds_end(),
                Signal::new("used", Bus::bits(lanes)).meaning("the lane holds input"),
            ),
        ])
    }

    /// What each lane of a beat has: at the port, and in the core.
    pub fn port_planes(self) -> Vec<Signal> {
        self.planes_of(self.spec.lanes)
    }

    pub fn planes(self) -> Vec<Signal> {
        self.planes_of(self.layout().lanes)
    }

    /// What the framer knows of a block at its last beat.
    pub fn tag(self) -> Vec<Signal> {
        let length = self.length().unwrap_or(Bus::bits(1));
        present([
            self.id(),
            (self.spec.variable_parity, Signal::new("parity", self.parity())),
            (
                self.spec.variable_length,
                Signal::new("length", length).meaning("with the last beat: symbols that came in"),
            ),
            (self.spec.packed, Signal::flag("last")),
            (true, Signal::flag("rejected").meaning("with the last beat: tlast was misplaced")),
        ])
    }

    /// For each beat that has an erasure: its flags, and its first locator.
    pub fn erasure_entries(self) -> (Bus, Bus) {
        let entries = self.code().r().min(self.code().n().div_ceil(self.layout().rows));
        let parts = self.parts().count - usize::from(self.spares_last_step());
        (Bus::new(entries, parts * self.layout().rows), self.symbols(entries))
    }

    pub fn erasure_list(self) -> Vec<Signal> {
        let ((masks, places), erasures) = (self.erasure_entries(), self.spec.erasures);
        present([
            (erasures, Signal::new("masks", masks)),
            (erasures, Signal::new("places", places)),
            (erasures, Signal::flag("overflow").meaning("an entry fell off the end")),
            (
                erasures && self.spares_last_step(),
                Signal::flag("tail_erased").meaning("the second extension symbol"),
            ),
        ])
    }

    /// What a solver takes its erasures from.
    pub fn erasure_sources(self) -> Vec<Signal> {
        let mut sources = self.job();
        sources.retain(|signal| {
            ["masks", "places", "overflow", "after_end"].contains(&signal.name.as_str())
        });
        sources
    }

    /// What the survey finds of one codeword.
    pub fn findings(self) -> Vec<Signal> {
        [
            vec![Signal::new("syndromes", self.symbols(self.plan.constants.roots.len()))],
            self.erasure_list(),
        ]
        .concat()
    }

    /// And what it finds of all the codewords of a block alike.
    pub fn block_facts(self) -> Vec<Signal> {
        present([
            (self.spec.variable_parity, Signal::new("skips", self.parity())),
            (self.plan.finds_end(), Signal::new("after_end", self.symbol())),
            (self.plan.blocks_queue(), Signal::new("factor", self.symbol())),
            (self.plan.blocks_queue(), Signal::new("ratio", self.symbol())),
        ])
    }

    /// What a solver is given, and what `count` of them are.
    pub fn job(self) -> Vec<Signal> {
        [self.findings(), self.block_facts()].concat()
    }

    pub fn job_for(self, count: usize) -> Vec<Signal> {
        self.findings().iter().map(|signal| signal.times(count)).chain(self.block_facts()).collect()
    }

    /// What a solver gives back, and what `count` of them do.
    pub fn solution(self) -> Vec<Signal> {
        let capacity = self.plan.shape.capacity;
        vec![
            Signal::new("locator", self.symbols(capacity + 1))
                .meaning("its roots are the errors' positions; lowest degree lowest"),
            Signal::new("evaluator", self.symbols(capacity + usize::from(self.spares_last_step())))
                .meaning("the numerator of Forney's formula"),
            Signal::new("degree", self.degree()).meaning("the roots that the locator must have"),
            Signal::flag("hopeless").meaning("that is more than the code can correct"),
        ]
    }

    pub fn solution_for(self, count: usize) -> Vec<Signal> {
        self.solution().iter().map(|signal| signal.times(count)).collect()
    }

    /// What the sweep tells the output of each beat.
    fn output_marks(self) -> Vec<Signal> {
        present([
            (true, Signal::new("keep", self.lanes()).meaning("the lanes that are sent on")),
            (true, Signal::flag("closing").meaning("if any are: they are the block's last")),
            (true, Signal::flag("last").meaning("the block's last beat")),
            (self.spec.packed, Signal::flag("flush").meaning("the packet ends with this block")),
            self.id(),
        ])
    }

    /// Those, and what it tells the finisher.
    pub fn marks(self) -> Vec<Signal> {
        let finisher = present([
            (self.plan.times.holds_blocks && self.has_turns(), Signal::flag("turn_starts")),
            (self.spec.divides_output(), Signal::flag("first")),
        ]);
        [self.output_marks(), finisher].concat()
    }

    /// All that the sweep says of a beat.
    pub fn sweep(self) -> Vec<Signal> {
        let own = present([
            (true, Signal::flag("active")),
            (true, Signal::flag("first").meaning("the beat begins its codewords")),
            (self.has_turns(), Signal::flag("turn_starts")),
            (
                true,
                Signal::new("live", self.rows())
                    .meaning("the positions that lie within the codeword"),
            ),
            (self.has_parts(), Signal::new("parts", self.parts())),
            (
                true,
                Signal::flag("rejected")
                    .meaning("in the last row: the block fails, whatever is found"),
            ),
        ]);
        [own, self.output_marks()].concat()
    }

    /// What a group's search needs of that, each with its source and the stage at which it does.
    pub fn timed_cues(self) -> Vec<(Signal, &'static str, usize)> {
        let (stages, extended) = (self.plan.times.stages, self.code().extend() > 0);
        let all = [
            (true, Signal::new("live", self.rows()), "live", stages.sums),
            (self.is_padded(), Signal::new("chien_parts", self.parts()), "parts", stages.sums - 1),
            (extended, Signal::flag("extension_first"), "first", stages.forney),
            (extended, Signal::new("extension_parts", self.parts()), "parts", stages.forney),
            (true, Signal::flag("verdict_first"), "first", stages.counted),
            (true, Signal::flag("rejected"), "rejected", stages.verdict),
        ];
        all.into_iter()
            .filter_map(|(is_there, signal, source, stage)| {
                is_there.then_some((signal, source, stage))
            })
            .collect()
    }

    pub fn search_cues(self) -> Vec<Signal> {
        self.timed_cues().into_iter().map(|(signal, ..)| signal).collect()
    }

    fn corrections(self) -> Vec<Signal> {
        vec![
            Signal::new("received", self.beat()),
            Signal::new("errors", self.beat()),
            Signal::new("failed", self.verdicts()).meaning("with the last beat"),
            Signal::new("corrected", self.corrected()).meaning("with the last beat"),
        ]
    }

    /// What the corrector gives for each beat, and what the output takes.
    pub fn outcome(self) -> Vec<Signal> {
        [self.marks(), self.corrections()].concat()
    }

    pub fn result(self) -> Vec<Signal> {
        [self.output_marks(), self.corrections()].concat()
    }
}
