//! A serial decoder for some options, and whether it is the one to build.

use super::area;
use super::numbers::Numbers;
use super::schedule::Schedule;
use crate::code::{Optimize, Spec};

pub struct Plan {
    pub(super) numbers: Numbers,
    pub schedule: Schedule,
}

impl Plan {
    /// `None` if the decoder would not be small enough, or would miss a limit on its pace or latency.
    pub fn if_smallest(spec: &Spec) -> Option<Self> {
        let most_clocks = spec.clocks_per_block?;
        let plan = Self::new(spec)?;
        let keeps_pace = plan.schedule.clocks_per_block() <= most_clocks;
        let is_smaller = area::serial(spec) < area::streaming(spec);
        (keeps_pace && is_smaller).then_some(plan)
    }

    /// The pace of a serial decoder, if that would be much smaller than a streaming one.
    pub fn rewarding_pace(spec: &Spec) -> Option<usize> {
        let is_much_smaller = 3 * area::serial(spec) <= 2 * area::streaming(spec);
        Some(Self::new(spec)?.schedule.clocks_per_block()).filter(|_| is_much_smaller)
    }

    /// At whatever pace it takes. It handles one symbol at a time, and puts area before all else.
    fn new(spec: &Spec) -> Option<Self> {
        if spec.lanes > 1 || spec.optimize != Optimize::Area {
            return None;
        }
        let numbers = Numbers::new(spec);
        let schedule = Schedule::new(spec, &numbers)?;
        let is_in_time = spec.max_latency.is_none_or(|most| schedule.latency() <= most);
        is_in_time.then_some(Self { numbers, schedule })
    }
}

#[cfg(test)]
mod tests {
    use crate::code::Core;
    use crate::rtl::Plan;
    use crate::{Options, Spec};

    fn spec(config: &str) -> Spec {
        Options::from_toml(&config.replace(", ", "\n")).unwrap().resolve().unwrap()
    }

    fn is_serial(config: &str) -> bool {
        matches!(Plan::new(&spec(config)), Plan::Serial(..))
    }

    fn rewarding_pace(config: &str) -> Option<usize> {
        let spec = spec(config);
        Plan::new(&spec).rewarding_pace(&spec)
    }

    #[test]
    fn the_pace_that_is_named_is_the_quickest_that_gives_a_serial_decoder() {
        for code in ["preset = 'ccsds', interleave = 5", "preset = 'galileo-has', erasures = true"]
        {
            let pace = rewarding_pace(code).unwrap();
            let paced = |clocks: usize| format!("{code}, clocks-per-block = {clocks}");
            assert!(is_serial(&paced(pace)) && !is_serial(&paced(pace - 1)));
            assert_eq!(rewarding_pace(&paced(pace - 1)), Some(pace));
            assert_eq!(rewarding_pace(&paced(pace)), None);
        }
    }

    #[test]
    fn no_pace_is_named_that_would_be_refused_or_gain_little() {
        for config in [
            "preset = 'ccsds', no-stall = true",
            "preset = 'ccsds', variable-length = true, min-length = 100",
            "preset = 'ccsds', max-latency = 1000",
            "m = 4, k = 11",
            "m = 4, k = 3, whole-word = true",
            "m = 16, t = 256, interleave = 256",
        ] {
            assert_eq!(rewarding_pace(config), None, "{config}");
        }
    }

    #[test]
    fn the_decoder_streams_where_a_serial_one_is_larger_or_not_what_was_asked_for() {
        let paced = |config: &str| format!("{config}, clocks-per-block = 1000000");
        assert!(is_serial(&paced("m = 8, k = 239")));
        assert!(!is_serial(&paced("m = 3, k = 5")));
        assert!(!is_serial(&paced("m = 8, k = 239, lanes = 2")));
        assert!(!is_serial(&paced("m = 8, k = 239, optimize = 'latency'")));

        let latency = Plan::new(&spec(&paced("m = 8, k = 239"))).latency(Core::Decoder);
        let limited = |most: usize| paced(&format!("m = 8, k = 239, max-latency = {most}"));
        assert!(is_serial(&limited(latency)) && !is_serial(&limited(latency - 1)));
    }
}
