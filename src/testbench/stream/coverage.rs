//! The account of what a streaming core's bench checks.

use super::events::{Event, counter_limit, counts};
use super::scenarios::Scenario;
use super::traffic::{Ending, Packet};
use crate::code::{Core, Spec};
use crate::rtl::parts::text::counted;
use crate::testbench::Timing;
use crate::testbench::vectors::Vector;
use std::collections::BTreeSet;

/// Names of scenarios on one line of the account.
const NAMES_A_LINE: usize = 4;

/// Counts only the blocks that come out whole, before any reset.
#[derive(Default)]
pub struct Coverage {
    blocks: usize,
    corrected: usize,
    failed: usize,
    erased: usize,
    shortened: usize,
    early: usize,
    overrun: usize,
    resets: usize,
    parities: BTreeSet<usize>,
    first_lanes: BTreeSet<usize>,
    /// The counters of the histogram that were given more than they can hold.
    filled: BTreeSet<usize>,
    names: Vec<String>,
}

impl Coverage {
    pub fn add(
        &mut self,
        spec: &Spec,
        scenario: &Scenario,
        packets: &[Packet],
        events: &[(usize, Event)],
    ) {
        if !self.names.contains(&scenario.name) {
            self.names.push(scenario.name.clone());
        }
        self.resets += usize::from(scenario.stop_at != 0 || scenario.starves);
        if scenario.stop_at != 0 || scenario.starves && !spec.is_endless() {
            return;
        }
        if scenario.clear == 0 {
            let counts = counts(spec, events).into_iter().enumerate();
            self.filled
                .extend(counts.filter(|(_, count)| *count > counter_limit(spec)).map(|it| it.0));
        }
        for packet in packets {
            match packet.ending {
                Ending::Right => self.shortened += usize::from(!packet.full),
                Ending::Early => self.early += 1,
                Ending::Missing | Ending::Late(_) => self.overrun += 1,
            }
            // An endless packet stops in its last block, and so may hold back the end of the one before.
            let (mut start, unfinished) = (0, if spec.is_endless() { 2 } else { 0 });
            for block in &packet.blocks[..packet.blocks.len() - unfinished] {
                if !block.is_dropped() {
                    self.add_block(block, start % spec.lanes);
                }
                start += block.sent.len();
            }
        }
    }

    fn add_block(&mut self, block: &Vector, lane: usize) {
        self.blocks += 1;
        self.failed += usize::from(!block.failed.is_empty());
        self.corrected += usize::from(block.failed.is_empty() && block.corrected > 0);
        self.erased += usize::from(!block.erased.is_empty());
        self.parities.insert(block.parity);
        self.first_lanes.insert(lane);
    }

    pub fn lines(&self, spec: &Spec, core: Core, timing: Timing) -> Vec<String> {
        let Self { blocks, corrected, failed, erased, shortened, early, overrun, .. } = self;
        let (decodes, clean) = (core == Core::Decoder, blocks - corrected - failed);
        let (resets, Timing { latency, period, .. }) = (counted(self.resets, "reset"), timing);
        let pace = match timing.is_bound {
            true => format!("latency at most {latency}; a block every {period} clocks or sooner"),
            false => format!("latency {latency}; a block every {}", crate::rtl::period(spec)),
        };
        let cut = if decodes && spec.no_stall { "more dropped for" } else { "with" };
        let filled = counted(self.filled.len(), "counter");
        let lines = [
            (true, format!("{blocks} blocks; {resets} in mid-block")),
            (decodes, format!("{clean} clean, {corrected} corrected, {failed} failed")),
            (decodes && spec.erasures, format!("{erased} with erasures")),
            (spec.variable_length, format!("{shortened} shortened")),
            (spec.variable_parity, format!("{} of r", counted(self.parities.len(), "value"))),
            (spec.packed, format!("starts in {}", counted(self.first_lanes.len(), "lane"))),
            (
                !spec.is_endless(),
                format!("{early} {cut} an early tlast, {overrun} with a late one or none"),
            ),
            (
                decodes && spec.histogram > 0,
                format!("stat_clear at random; {filled} driven to saturation"),
            ),
            (true, pace),
        ];
        let lines = lines.into_iter().filter_map(|(applies, line)| applies.then_some(line));
        lines.chain(self.names.chunks(NAMES_A_LINE).map(|names| names.join("; "))).collect()
    }
}
