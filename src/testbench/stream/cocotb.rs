//! The vectors of a bundle's cocotb test.

use super::beats::{BeatPorts, Beats};
use super::events::{Event, counter_limit, counts, events};
use super::traffic::{Ending, Source, Traffic};
use crate::code::Spec;
use crate::rtl::parts::Signal;
use crate::testbench::Timing;
use crate::testbench::core_bench::{Json, to_json};
use crate::testbench::hex_file::hex;
use anyhow::Result;
use fastrand::Rng;
use serde::Serialize;
use std::collections::BTreeMap;

/// Blocks of each kind: Python is slow, and the Verilog bench is the thorough one.
const BLOCKS: usize = 6;
/// A decoder that takes its time gets only as many of them as pass in these clocks.
const CLOCKS: usize = 30_000;

#[derive(Serialize)]
struct Test {
    kind: &'static str,
    latency: usize,
    period: usize,
    frames: Vec<Frame>,
    dropped: usize,
    histogram: String,
}

/// The beats of one packet. Each gives its ports' values, and an output also the mask of its specified bits.
#[derive(Serialize)]
struct Frame {
    inputs: Vec<Json>,
    outputs: Vec<Json>,
}

pub fn vectors(
    spec: &Spec,
    ports: &BeatPorts,
    timing: Timing,
    source: &mut Source,
    random: &mut Rng,
) -> Result<Json> {
    let (mut packets, blocks) = (Vec::new(), timing.blocks_within(CLOCKS, BLOCKS).max(1));
    if spec.is_endless() {
        packets = source.packets(Traffic::Unframed, 2 * blocks)?;
    } else {
        for traffic in [Traffic::Mixed, Traffic::Misframed] {
            packets.extend(source.packets(traffic, blocks)?);
        }
    }
    // An AXI4-Stream frame ends in `tlast`. Only the test of a line drives the ports itself.
    packets.retain(|packet| spec.no_stall || packet.ending != Ending::Missing);

    let (mut frames, mut caused) = (Vec::new(), Vec::new());
    for packet in &packets {
        let beats = Beats::new(spec, packet, random);
        let (offered, due) = match spec.is_endless() {
            true => beats.before_the_last_block(),
            false => (beats.inputs(), beats.outputs()),
        };
        let input = |beat| by_name(&ports.taken, |port| hex(beats.input(beat, port, random)));
        let output = |beat| {
            by_name(&ports.given, |port| {
                let wanted = beats.output(beat, port);
                [hex(wanted.value), hex(wanted.mask)]
            })
        };
        let inputs = (0..offered).map(input).collect();
        frames.push(Frame { inputs, outputs: (0..due).map(output).collect() });
        caused.extend(events(spec, packet, offered));
    }
    let counters = counts(spec, &caused).into_iter();
    Ok(to_json(&Test {
        kind: if spec.no_stall { "line" } else { "stream" },
        latency: timing.latency,
        period: timing.period,
        frames,
        dropped: caused.iter().filter(|(_, event)| *event == Event::Dropped).count(),
        histogram: hex(counters.map(|count| (count.min(counter_limit(spec)), spec.histogram))),
    }))
}

fn by_name<T: Serialize>(ports: &[Signal], mut value: impl FnMut(&Signal) -> T) -> Json {
    to_json(&ports.iter().map(|port| (&port.name, value(port))).collect::<BTreeMap<_, _>>())
}
