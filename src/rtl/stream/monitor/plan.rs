//! What the monitor checks, and the clocks that it adds to a core.

use crate::code::{Core, Spec};
use crate::rates::miscorrected_share;
use crate::rtl::stage::Stage;
use crate::rtl::stream::encoder;
use crate::rtl::stream::plan::EncoderPlan;

/// Random damage passes a check of this many bits once in four billion blocks.
const CHECK_BITS: usize = 32;
/// An upset syndrome spoils only itself, and passes a check that leaves it out if the solver
/// then finds a locator. So a check takes all syndromes, unless that is as rare as this.
const RARE_MISCORRECTION: f64 = 1.0 / 32768.0;
/// The checker compares each lane, and then gathers the lanes of each codeword.
pub const COMPARING_CLOCKS: usize = 2;

pub struct MonitorPlan {
    /// The cores within. The decoder gives the parity too, so that its result can be checked.
    pub core_spec: Spec,
    /// The encoder that checks it. Its code has some of the decoder's roots, or all of them.
    pub recoder_spec: Spec,
    pub recoder: EncoderPlan,
    /// The last beat out waits for the check of the whole block. These are its clocks, if it is the first too.
    first_beat_waits: usize,
}

impl MonitorPlan {
    pub fn new(spec: &Spec) -> Self {
        let bare =
            Spec { self_check: false, async_reset: false, byte_aligned: false, ..spec.clone() };
        let recoder_spec =
            Spec { no_stall: true, id_bits: 0, mark_start: false, ..checked_code(&bare) };
        let recoder = EncoderPlan::new(&recoder_spec);
        let is_one_beat = spec.beats(spec.kept_symbols()) == 1;
        let first_beat_waits = if is_one_beat { spec.beats_per_block() - 1 } else { 0 };
        let mut plan = Self {
            core_spec: Spec { keep_parity: true, ..bare },
            recoder_spec,
            recoder,
            first_beat_waits,
        };
        let added = plan.added_clocks(Core::Decoder);
        plan.core_spec.max_latency = spec.max_latency.map(|most| most.saturating_sub(added));
        plan
    }

    pub fn checker_clocks(&self) -> usize {
        encoder::recoder_clocks(&self.recoder) + COMPARING_CLOCKS
    }

    /// What the monitor adds to a core's latency.
    pub fn added_clocks(&self, core: Core) -> usize {
        let registers = usize::from(self.core_spec.no_stall) + 1;
        match core {
            Core::Encoder => registers,
            Core::Decoder => registers + self.checker_clocks() + self.first_beat_waits,
            Core::Lfsr => 0,
        }
    }

    /// The `stages` of a core, and after them the monitor's.
    pub fn stages(&self, core: Core, mut stages: Vec<Stage>) -> Vec<Stage> {
        let (beats, early) =
            (self.core_spec.beats_per_block(), usize::from(self.core_spec.no_stall));
        let bare = stages.last().map_or(0, |output| output.first);
        for stage in &mut stages {
            (stage.first, stage.last) = (stage.first + early, stage.last + early);
        }
        let (latency, mut sending) = (bare + self.added_clocks(core), beats);
        if core == Core::Decoder {
            let clocks = self.checker_clocks() + beats;
            stages.push(Stage::new("Checker", 1, bare + early, clocks));
            sending = bare + early + clocks + 1 - latency;
        }
        stages.push(Stage::new("Output guard", 1, latency, sending));
        stages
    }
}

/// The request for the code whose codewords pass the check.
fn checked_code(spec: &Spec) -> Spec {
    let code = &spec.code;
    let is_plain = !spec.erasures && code.puncture() + code.extend() + code.gap() == 0;
    if !is_plain || miscorrected_share(code).value() > RARE_MISCORRECTION {
        return spec.clone();
    }
    // An upset term of the evaluator leaves up to t - 1 syndromes right, at one end of the list.
    let roots = CHECK_BITS.div_ceil(code.m()).min(code.r());
    Spec { code: code.with_middle_roots(roots), ..spec.clone() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn only_a_code_that_seldom_miscorrects_has_a_short_check() {
        for (config, checked) in [
            ("m = 8\nk = 239", 4),
            ("m = 8\nk = 239\nerasures = true", 16),
            ("m = 8\nk = 247", 8),
            ("preset = 'kp4'", 4),
        ] {
            let spec = Options::from_toml(config).unwrap().validate().unwrap();
            assert_eq!(MonitorPlan::new(&spec).recoder_spec.code.r(), checked, "{config}");
        }
    }
}
