//! From options to a request that the hardware can meet.

use crate::code::{MOST_LANES, Options, Spec};
use crate::rtl::stream::least_latency;
use anyhow::{Result, ensure};
use std::iter::successors;

impl Options {
    /// Applies the preset and the defaults, and checks everything.
    ///
    /// An error names the option at fault and how to mend it.
    pub fn resolve(self) -> Result<Spec> {
        let spec = self.clone().validate()?;
        if let Some(most) = spec.max_latency.filter(|_| !spec.field_only) {
            let least = least_latency(&spec);
            ensure!(
                least <= most,
                "no decoder for these options meets --max-latency {most}; the least is {least} clocks{}",
                self.ways_to_less_latency(&spec, least, most)
            );
        }
        Ok(spec)
    }

    /// The end of the refusal, for a `spec` whose `least` latency is above the `most` allowed.
    fn ways_to_less_latency(&self, spec: &Spec, least: usize, most: usize) -> String {
        let mut best = None;
        for lanes in likely_lanes(spec) {
            let wider = Self { lanes: Some(lanes as u32), ..self.clone() }.validate();
            let Ok(latency) = wider.map(|wider| least_latency(&wider)) else { continue };
            if latency < best.map_or(least, |(_, latency)| latency) {
                best = Some((lanes, latency));
            }
            if latency <= most {
                break;
            }
        }
        let mut ways = String::new();
        if let Some((lanes, latency)) = best {
            let is_multiple = |lanes: usize| lanes.is_multiple_of(spec.interleave);
            let which = match is_multiple(lanes) && !is_multiple(spec.lanes) {
                true => "lanes that are a multiple of --interleave",
                false => "more --lanes",
            };
            ways += &format!(", and {which} would lower it: to {latency} with --lanes {lanes}");
        }
        if best.is_none_or(|(_, latency)| latency > most) && self.suits_whole_word() {
            ways += "; --whole-word has no stream, and takes only as many clocks as its --stages";
        }
        ways
    }

    /// Whether the code could be built with `--whole-word`, whatever the options of its streams.
    fn suits_whole_word(&self) -> bool {
        Self { whole_word: Some(true), ..self.code_alone() }.validate().is_ok()
    }
}

/// The numbers of lanes that are worth trying in place of those of `spec`, the fewest first.
/// A multiple of the interleave keeps each codeword in lanes of its own.
fn likely_lanes(spec: &Spec) -> Vec<usize> {
    let depth = spec.interleave;
    let widest = MOST_LANES.min(depth * spec.code.n()) / depth * depth;
    let next = (spec.lanes + 1).next_multiple_of(depth);
    let doubled = successors(Some(next), |lanes| Some(2 * lanes));
    let mut lanes = vec![spec.lanes / depth * depth];
    lanes.extend(doubled.take_while(|&lanes| lanes < widest).chain([widest]));
    lanes.retain(|&lanes| lanes != 0 && lanes != spec.lanes);
    lanes
}
