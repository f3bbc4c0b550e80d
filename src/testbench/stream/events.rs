//! What a decoder must report apart from its beats: dropped blocks, and the histogram's counts.

use super::traffic::Packet;
use crate::code::Spec;
use crate::rtl::ports::histogram_bus;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Event {
    Dropped,
    /// A codeword, by the number of its counter.
    Counted(usize),
}

/// The events of a packet's first `offered` beats, each with the beat that causes it.
pub fn events(spec: &Spec, packet: &Packet, offered: usize) -> Vec<(usize, Event)> {
    let (mut all, mut sent, failures) = (Vec::new(), 0, histogram_bus(spec).count - 1);
    for block in &packet.blocks {
        sent += block.sent.len();
        let beat = (sent - 1) / spec.lanes;
        all.extend(block.is_dropped().then_some((beat, Event::Dropped)));
        let counters = block.word_changes.iter().map(|changes| changes.unwrap_or(failures));
        all.extend(counters.map(|counter| (beat, Event::Counted(counter))));
    }
    all.retain(|&(beat, _)| beat < offered);
    all
}

/// How many of `events` each counter must count.
pub fn counts(spec: &Spec, events: &[(usize, Event)]) -> Vec<u64> {
    let mut counts = vec![0; histogram_bus(spec).count];
    for (_, event) in events {
        if let Event::Counted(counter) = event {
            counts[*counter] += 1;
        }
    }
    counts
}

/// The value at which a counter stops.
pub fn counter_limit(spec: &Spec) -> u64 {
    ((1u128 << spec.histogram) - 1) as u64
}
