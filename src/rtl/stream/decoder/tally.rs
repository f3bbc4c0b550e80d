//! A pipelined count of the set bits among the lanes.

use super::context::Context;
use crate::rtl::parts::{Bus, text};
use crate::rtl::stream::plan::DecoderPlan;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/tally.v", escape = "none")]
pub struct Tally {
    pub module: String,
    lanes: Bus,
    count: Bus,
    /// Each level's bus, and its sums with their places.
    levels: Vec<(Bus, Vec<(String, String)>)>,
    total: String,
}

impl Tally {
    pub(super) fn new(cx: Context) -> Option<Self> {
        let (lanes, count) = (cx.lanes(), cx.degree());
        let (mut name, mut source, mut most, mut levels) =
            ("flags".to_string(), lanes, 1, Vec::new());
        while source.count > 1 {
            most *= DecoderPlan::TALLY_FAN_IN;
            // Only a hopeless codeword has more roots than the count can hold.
            let sum = Bus::holding(most.min(cx.plan.shape.capacity));
            let addends: Vec<_> = (0..source.count)
                .map(|i| sum.extend(&format!("{name}{}", source.at(i)), source.unit))
                .collect();
            let groups = addends.chunks(DecoderPlan::TALLY_FAN_IN);
            source = Bus::new(groups.len(), sum.width());
            levels.push((
                source,
                groups
                    .enumerate()
                    .map(|(i, group)| (source.at(i), text::join(group, " + ")))
                    .collect(),
            ));
            name = format!("level{}_q", levels.len());
        }
        let total = count.extend(&name, source.width());
        (lanes.count > 1).then(|| Self { module: cx.module("tally"), lanes, count, levels, total })
    }
}
