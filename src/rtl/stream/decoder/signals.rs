//! The signals that pass between the decoder's blocks. An option adds to these lists, and the
//! blocks that only hand them on need not know.

use super::context::Context;
use crate::rtl::parts::{Bus, Signal, Signals};

/// From the data FIFO's pop to its word.
pub const FETCH_CLOCKS: usize = 2;

impl Context<'_> {
    /// What each of `lanes` lanes has on its way in.
    pub fn lane_fields(self, lanes: usize) -> Signals {
        let flags = Bus::bits(lanes);
        Signals::from([
            Signal::new("data", self.symbols(lanes)),
            Signal::new("erased", flags).when(self.spec.erasures),
            Signal::new("used", flags).when(self.plan.finds_end()).meaning("the lane holds input"),
        ])
    }

    pub fn parts_mask(self) -> Signal {
        let meaning = match self.plan.is_padded {
            true => "the rows that hold message, then those that hold parity",
            false => "the rows that hold the body, then those that hold each extension symbol",
        };
        Signal::new("parts", self.parts()).when(self.parts().count > 1).meaning(meaning)
    }

    /// What of a block's tag goes on to the output.
    pub fn output_tag(self) -> Signals {
        let flush = Signal::flag("flush").meaning("the packet ends with this block");
        let id = Signal::new("id", Bus::bits(self.spec.id_bits));
        Signals::from([id, flush.when(self.layout().packed && !self.spec.no_stall)])
    }

    /// What the framer knows of a block at its last beat.
    pub fn tag(self) -> Signals {
        let spec = self.spec;
        let may_reject = spec.strict_tlast || !(spec.variable_length || spec.no_stall);
        self.output_tag()
            + [
                Signal::new("parity", self.parity())
                    .when(spec.variable_parity)
                    .meaning("the block's r"),
                Signal::new("length", self.length())
                    .when(spec.variable_length)
                    .meaning("the symbols that came in"),
                Signal::flag("rejected").when(may_reject).meaning("tlast was misplaced"),
            ]
    }

    /// For each beat that has an erasure: its flags, and its first locator.
    pub fn erasure_entries(self) -> (Bus, Bus) {
        let entries = self.code().r().min(self.code().n().div_ceil(self.layout().rows));
        let parts = self.parts().count - usize::from(self.may_skip_last());
        (Bus::new(entries, parts * self.layout().rows), self.symbols(entries))
    }

    pub fn erasure_list(self) -> Signals {
        let (masks, places) = self.erasure_entries();
        Signals::from([
            Signal::new("masks", masks).meaning("the erased rows of each beat that has any"),
            Signal::new("places", places).meaning("the locator of each such beat's first row"),
            Signal::flag("overflow").meaning("more erasures than the list holds"),
            Signal::flag("tail_erased")
                .when(self.may_skip_last())
                .meaning("the second extension symbol"),
        ])
        .when(self.spec.erasures)
    }

    /// What the syndrome stage finds of one codeword.
    pub fn codeword_facts(self) -> Signals {
        let syndromes = Signal::new("syndromes", self.symbols(self.constants.roots.len()));
        Signals::from(syndromes.meaning("last root first")) + self.erasure_list()
    }

    /// The powers of α that stand for a block's length.
    pub fn length_facts(self) -> Signals {
        let symbol = |name, meaning| Signal::new(name, self.symbol()).meaning(meaning);
        let queues = self.plan.blocks_queue();
        Signals::from([
            symbol("after_end", "the locator of the position after the last")
                .when(self.plan.finds_end()),
            symbol("factor", "moves syndrome 0 from the block's end to its start").when(queues),
            symbol("ratio", "each later syndrome takes this once more").when(queues),
        ])
    }

    /// What it finds of all the codewords of a block alike.
    pub fn block_facts(self) -> Signals {
        let skips = Signal::new("skips", self.parity())
            .meaning("the syndromes that the block's code lacks");
        self.length_facts() + skips.when(self.spec.variable_parity)
    }

    /// A job is all that a solver needs to know of a codeword. These are the jobs of `count` solvers.
    pub fn jobs(self, count: usize) -> Signals {
        self.codeword_facts().times(count) + self.block_facts()
    }

    /// What a solver finds of a locator besides its terms.
    pub fn locator_facts(self) -> Signals {
        Signals::from([
            Signal::new("degree", self.degree()).meaning("how many roots the locator must have"),
            Signal::flag("uncorrectable").meaning("more errors than the code can correct"),
        ])
    }

    pub fn locator(self) -> Signal {
        let terms = self.symbols(self.plan.shape.capacity + 1);
        Signal::new("locator", terms).meaning("the constant term in the lowest bits")
    }

    pub fn evaluator(self) -> Signal {
        let has_skipped_term = self.may_skip_last() && !self.plan.solver.is_direct();
        let terms = self.symbols(self.plan.shape.capacity + usize::from(has_skipped_term));
        Signal::new("evaluator", terms).meaning("the numerator of Forney's formula")
    }

    pub fn solution(self) -> Signals {
        Signals::from([self.locator(), self.evaluator()]) + self.locator_facts()
    }

    /// What the Chien control tells each group's search of a beat.
    pub fn search_controls(self) -> Signals {
        let (code, spec, rows) = (self.code(), self.spec, self.rows());
        let ends_within =
            spec.variable_length || code.extend() > 0 || !code.n().is_multiple_of(rows.count);
        let may_reject = spec.variable_length || self.tag().has("rejected");
        Signals::from([
            Signal::flag("first").meaning("the beat begins its codewords"),
            Signal::new("live", rows).when(ends_within).meaning("the rows that can be roots"),
            Signal::new("beyond_gap", rows)
                .when(self.plan.is_padded)
                .meaning("the rows that hold parity"),
            Signal::new("tails", Bus::new(code.extend(), rows.count))
                .meaning("the rows of each extension symbol"),
            Signal::flag("rejected").when(may_reject).meaning("at a block's end: it fails"),
        ])
    }

    /// What it tells the output.
    pub fn marks(self) -> Signals {
        let layout = self.layout();
        let has_keep = layout.has_idle_group() || (self.spec.variable_length && layout.rows > 1);
        Signals::from([
            Signal::flag("sending").control().meaning("the beat has symbols that go out"),
            Signal::flag("last_sent").control().meaning("with sending: they are the block's last"),
            Signal::flag("last").control().meaning("the block's last beat"),
            Signal::flag("start").when(self.spec.mark_start).meaning("the block's first beat"),
            Signal::new("keep", self.lanes()).when(has_keep).meaning("with sending: their lanes"),
        ]) + self.output_tag()
    }

    /// What the output gives once for each block.
    pub fn status(self) -> Signals {
        Signals::from([
            Signal::new("failed", self.verdicts())
                .meaning("at a block's end: the codewords that failed"),
            Signal::new("corrected", self.corrected())
                .meaning("at a block's end: the symbols changed"),
        ])
    }

    /// A beat on its way to the output.
    pub fn corrections(self) -> Signals {
        self.marks() + ["received", "errors"].map(|name| Signal::new(name, self.beat()))
    }

    /// What the passthrough stage adds to that.
    pub fn bad_lanes(self) -> Signal {
        Signal::new("bad", self.lanes())
            .when(self.spec.mark_failed)
            .meaning("the lanes that hold a failed codeword")
    }
}
