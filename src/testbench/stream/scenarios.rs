//! What a testbench plays: which traffic, under which gaps, stalls and resets.

use super::traffic::Traffic;
use crate::code::{Core, Spec};
use crate::testbench::{Effort, Timing};
use fastrand::Rng;

/// What the slowest sink is sent, if blocks are short.
const BACKLOG_SYMBOLS: usize = 1500;
/// The chances of `stat_clear`, which the scenarios take in turn. The first lets the counters fill.
const CLEARS: [usize; 5] = [0, 100, 3, 50, 10];

#[derive(Clone)]
pub struct Scenario {
    pub name: String,
    pub traffic: Traffic,
    pub blocks: usize,
    /// The chances in 100 that the source offers a beat, and that the sink takes one.
    pub valid: usize,
    /// At 0 the sink waits to see tvalid before it raises tready.
    pub ready: usize,
    /// The clocks for which the source, and the sink, now and then stop altogether.
    pub rest: usize,
    pub pause: usize,
    /// The chance in 100 that an edge sees `stat_clear`.
    pub clear: usize,
    /// The clocks of reset that come first.
    pub reset_for: usize,
    /// The clock at which the scenario is broken off, or 0.
    pub stop_at: usize,
    /// Whether the source stops for good within the last block.
    pub starves: bool,
    /// Whether the rules of timing are checked. The core must be idle at the start.
    pub timed: bool,
    /// Whether the core is then left idle, and must stay silent.
    pub drains: bool,
}

impl Scenario {
    fn new(name: &str, traffic: Traffic, blocks: usize) -> Self {
        Self {
            name: name.into(),
            traffic,
            blocks,
            valid: 100,
            ready: 100,
            rest: 0,
            pause: 0,
            clear: 0,
            reset_for: 0,
            stop_at: 0,
            starves: false,
            timed: false,
            drains: false,
        }
    }

    fn timed(name: &str, traffic: Traffic, blocks: usize) -> Self {
        Self { timed: true, drains: true, ..Self::new(name, traffic, blocks) }
    }

    /// The user's own blocks. One of run-time length may be short, and so has no stated latency.
    pub fn recorded(spec: &Spec, blocks: usize) -> Self {
        let timed = Self::timed("your blocks", Traffic::Full, blocks);
        let scenario = Self { reset_for: 1, timed: !spec.variable_length, ..timed };
        if spec.is_endless() { scenario.endless() } else { scenario }
    }

    /// The same as one packet that never ends, and so needs a reset before it.
    fn endless(self) -> Self {
        Self {
            traffic: Traffic::Unframed,
            blocks: self.blocks + 1,
            reset_for: self.reset_for.max(1),
            starves: true,
            drains: true,
            ..self
        }
    }
}

/// The sizes that the scenarios of one core are cut to.
struct Sizes {
    main: usize,
    few: usize,
    period: usize,
    /// Clocks that a block takes to pass through.
    passage: usize,
    /// Blocks that keep every stage busy at once.
    filling: usize,
    strict: bool,
    is_paced: bool,
}

pub fn scenarios(spec: &Spec, core: Core, timing: Timing, effort: Effort) -> Vec<Scenario> {
    let (main, Timing { latency, period, .. }) = (effort.main_blocks(spec, timing), timing);
    let sizes = Sizes {
        main: main.max(if spec.packed { round(spec) + 1 } else { 0 }),
        few: (main / 16).max(2),
        period,
        passage: timing.passage(),
        filling: latency / period + 2,
        strict: spec.strict_tlast && core == Core::Decoder,
        is_paced: timing.is_bound,
    };
    let (flowing, broken_off) = match effort.is_brief(timing) {
        true => brief(spec, &sizes, effort.seed),
        false => (flowing(spec, &sizes), broken_off(spec, &sizes, effort.seed)),
    };
    let mut all = suited(spec, flowing);
    all[0].reset_for = 1;
    // The scenarios of the resets never clear the histogram, so that a reset has counts to clear.
    if spec.histogram > 0 && core == Core::Decoder {
        for (scenario, clear) in all.iter_mut().zip(CLEARS.into_iter().cycle()) {
            // Only an idle core must have counted everything.
            (scenario.clear, scenario.drains) = (clear, true);
        }
    }
    for (number, broken_off) in suited(spec, broken_off).into_iter().enumerate() {
        let reset_for = if number % 4 == 3 { 5 } else { 1 };
        let after = Scenario::timed("after a reset", Traffic::Full, 1);
        all.push(broken_off);
        all.extend(suited(spec, vec![Scenario { reset_for, ..after }]));
    }
    all
}

/// The scenarios that a core can play though it may lack `tready`, or `tlast` too.
fn suited(spec: &Spec, mut all: Vec<Scenario>) -> Vec<Scenario> {
    if spec.no_stall {
        all.retain(|scenario| scenario.ready == 100 && scenario.pause == 0);
    }
    if spec.is_endless() {
        all.retain(|scenario| matches!(scenario.traffic, Traffic::Full | Traffic::Mixed));
        all = all.into_iter().map(Scenario::endless).collect();
    }
    all
}

/// The packed blocks after which both ports are back at lane 0.
fn round(spec: &Spec) -> usize {
    let lengths = [spec.code.k(), spec.code.n()].map(|symbols| symbols * spec.interleave);
    let aligned =
        |blocks: &usize| lengths.iter().all(|length| (blocks * length).is_multiple_of(spec.lanes));
    (1..spec.lanes).find(aligned).unwrap_or(spec.lanes)
}

/// The scenarios in which all that goes in comes out.
fn flowing(spec: &Spec, sizes: &Sizes) -> Vec<Scenario> {
    use Traffic::{Full, Misframed, Mixed, Shortest, Slipping, Unframed};
    let Sizes { main, few, period, passage, filling, strict, .. } = *sizes;
    let mut all = vec![Scenario::timed("back to back", Full, main)];
    if !strict && !spec.packed {
        all.push(Scenario::timed("tlast tied low", Unframed, few));
    }
    if spec.packed && !spec.no_stall {
        all.push(Scenario::timed("short packets", Mixed, 4 * few));
    }
    if spec.variable_length {
        let shortest = if sizes.is_paced { period } else { spec.beats(spec.min_length) };
        let crowd = passage / shortest + 2 * few;
        all.extend([
            Scenario::timed("short blocks", Mixed, 4 * few),
            Scenario::timed("the shortest blocks", Shortest, crowd),
            Scenario {
                pause: passage + crowd * shortest,
                ..Scenario::new("the shortest blocks, stalled", Shortest, crowd)
            },
        ]);
    }
    // Only the last block of a packet can be cut off.
    let ragged = few * if spec.packed { 6 } else { 3 };
    all.extend([
        Scenario::new("misplaced tlast", Misframed, ragged),
        Scenario {
            valid: 80,
            ready: 70,
            ..Scenario::new("misplaced tlast with gaps and stalls", Misframed, ragged)
        },
        Scenario {
            pause: passage + filling * period,
            ..Scenario::new("long stalls", Mixed, few.max(2 * filling + 2))
        },
        Scenario { rest: passage, ..Scenario::new("long gaps", Mixed, 2) },
        Scenario { ready: 0, ..Scenario::new("sink waits for tvalid", Mixed, few) },
    ]);
    if spec.no_stall {
        let paced = |valid, name, traffic, blocks| Scenario {
            valid,
            ..Scenario::new(name, traffic, blocks)
        };
        let busy = few.max(2 * filling + 2);
        all.extend([
            paced(80, "misplaced tlast with gaps", Misframed, ragged),
            paced(100, "a line that slips", Slipping, 2 * busy),
            paced(90, "a line that slips, with gaps", Slipping, 2 * busy),
            paced(97, "source 97%", Mixed, busy),
            paced(85, "source 85%", Mixed, busy),
            paced(60, "source 60%", Mixed, few),
            paced(35, "source 35%", Mixed, few),
        ]);
        return all;
    }
    // A slow sink stops the earlier stages only once the queues are full, which takes many short blocks.
    let backlog = main.min(BACKLOG_SYMBOLS / (spec.code.n() * spec.interleave)).max(few);
    let paces = [(100, 60, few), (60, 100, few), (85, 85, few), (90, 35, backlog), (35, 90, few)];
    for (valid, ready, blocks) in paces {
        let name = format!("source {valid}%, sink {ready}%");
        all.push(Scenario { valid, ready, ..Scenario::new(&name, Mixed, blocks) });
    }
    all
}

/// For a very slow decoder, one scenario of each kind: those that flow, and those that are broken off.
fn brief(spec: &Spec, sizes: &Sizes, seed: u64) -> (Vec<Scenario>, Vec<Scenario>) {
    use Traffic::{Full, Misframed, Mixed};
    let mut flowing = vec![
        Scenario::timed("back to back", Full, sizes.main),
        Scenario {
            valid: 80,
            ready: 70,
            ..Scenario::new("misplaced tlast with gaps and stalls", Misframed, 3)
        },
        Scenario { pause: sizes.passage, ..Scenario::new("long stalls", Mixed, 2) },
    ];
    flowing.extend(spec.variable_length.then(|| Scenario::timed("short blocks", Mixed, 2)));
    let stop_at = Rng::with_seed(seed).usize(1..=sizes.period);
    (flowing, vec![Scenario { stop_at, ..Scenario::new("reset in mid-block", Full, 2) }])
}

/// The scenarios that leave the core in mid-block, for a reset to clear.
fn broken_off(spec: &Spec, sizes: &Sizes, seed: u64) -> Vec<Scenario> {
    use Traffic::{Early, Full, Late, Misframed, Unframed};
    let Sizes { few, period, passage, filling, strict, .. } = *sizes;
    let starved = |name, traffic, blocks| Scenario {
        starves: true,
        drains: true,
        ..Scenario::new(name, traffic, blocks)
    };
    let stopped = |name, traffic, blocks, stop_at| Scenario {
        stop_at,
        ..Scenario::new(name, traffic, blocks)
    };
    let mut all = vec![
        starved("source stops in mid-block", Full, 2),
        stopped("reset after a misplaced tlast", Early, 1, 3),
    ];
    if strict {
        all.push(stopped("reset after a misplaced tlast", Late, 1, spec.beats_per_block() + 4));
    }
    if spec.packed {
        let blocks = [3, round(spec) + 1];
        all.extend(blocks.map(|blocks| starved("tlast tied low", Unframed, blocks)));
    }
    let stalled = passage + 2 * period;
    all.push(Scenario {
        pause: stalled,
        ..stopped("reset in a stall", Full, filling + 2, stalled)
    });
    // The other resets are spread over the time that a block takes to pass through.
    let (mut random, resets) = (Rng::with_seed(seed), few.min(24));
    for index in 0..resets {
        let stop_at = 1 + (index * passage + random.usize(..passage)) / resets;
        let traffic = if index % 3 == 2 && !spec.is_endless() { Misframed } else { Full };
        let ready = if index % 2 == 0 || spec.no_stall { 100 } else { 60 };
        all.push(Scenario { ready, ..stopped("reset in mid-block", traffic, filling, stop_at) });
    }
    all
}
