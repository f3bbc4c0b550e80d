//! The choice of a decoder: the smallest that keeps up, and that meets any limit on latency.

use super::solver;
use super::timetable::Timetable;
use crate::code::{Optimize, Spec};
use crate::rtl::stream::plan::{DecoderPlan, Divisions, Inversion, Pace, Workload};

/// The ways to build the decoder. Only a limit on latency is a reason to give up registers.
fn candidates(spec: &Spec, work: Workload) -> Vec<(Pace, DecoderPlan, Timetable)> {
    let paces = [Pace::Fast, Pace::Lean, Pace::Bare];
    let paces = if spec.max_latency.is_some() { &paces[..] } else { &paces[..1] };
    // A solver divides by a table, which in standard cells costs what it saves.
    let mut foldings = work.foldings(solver::dividing_fold(work.m).filter(|_| !spec.asic));
    if spec.optimize == Optimize::Latency {
        foldings.retain(|it| it.fold == 1 && it.groups_per_bank == 1 && !it.divides);
    }
    if Divisions::new(spec, work) == Divisions::None {
        foldings = vec![work.direct(work.period < work.layout.beats(spec.code.n()))];
    }
    let mut all = Vec::new();
    for &pace in paces {
        for inversion in Inversion::for_forney(spec, work) {
            for &solver in &foldings {
                let plan = DecoderPlan::new(spec, work, solver, inversion, pace);
                all.push((pace, plan, Timetable::new(spec, &plan)));
            }
        }
    }
    all
}

/// The lowest latency that `--max-latency` can ask for.
pub fn least_latency(spec: &Spec) -> usize {
    let latencies = candidates(spec, Workload::new(spec)).into_iter().map(|it| it.2.latency);
    latencies.min().expect("unfolded solvers keep up")
}

pub fn choose(spec: &Spec) -> (DecoderPlan, Timetable) {
    let work = Workload::new(spec);
    let best = candidates(spec, work).into_iter().min_by_key(|(pace, plan, times)| {
        let excess = spec.max_latency.map_or(0, |most| times.latency.saturating_sub(most));
        // A cell with one multiplier is a LUT shallower than one with two.
        let is_slow = spec.optimize == Optimize::Clock && !plan.solver.divides;
        (excess, *pace, is_slow, work.area(&plan.solver), plan.shortfall)
    });
    let (_, plan, times) = best.expect("unfolded solvers keep up");
    (plan, times)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    fn chosen(config: &str) -> (DecoderPlan, Timetable) {
        choose(&Options::from_toml(&config.replace(", ", "\n")).unwrap().validate().unwrap())
    }

    #[test]
    fn the_usual_codes_get_the_fewest_cells_that_keep_up() {
        let solver = chosen("m = 8, k = 239").0.solver;
        assert_eq!((solver.solvers, solver.cells, solver.fold, solver.clocks), (1, 2, 12, 191));
        let solver = chosen("m = 8, k = 223").0.solver;
        assert_eq!((solver.cells, solver.clocks, solver.divides), (6, 255, true));
        assert_eq!(chosen("m = 8, k = 239, optimize = 'latency'").0.solver.clocks, 17);
    }

    #[test]
    fn a_wide_solver_divides_unless_latency_matters() {
        let is_pipelined = |more| {
            chosen(&format!("m = 10, n = 544, k = 514, lanes = 16{more}")).0.solver.is_pipelined()
        };
        assert!(is_pipelined(""));
        assert!(!is_pipelined(", optimize = 'latency'") && !is_pipelined(", max-latency = 80"));
    }

    #[test]
    fn a_slack_limit_on_latency_changes_nothing() {
        let wide = "preset = 'kp4', interleave = 2, lanes = 136, lut-inputs = 6";
        let (plan, times) = chosen(wide);
        let limited = |most: usize| chosen(&format!("{wide}, max-latency = {most}")).0;
        assert!(plan.inversion == Inversion::Subfield);
        assert!(limited(times.latency).inversion == plan.inversion);
        assert_eq!(limited(times.latency).solver, plan.solver);
    }

    #[test]
    fn few_errors_take_few_divisions() {
        for (config, divisions) in [
            ("m = 8, k = 253", Divisions::None),
            ("m = 8, n = 40, k = 37, extend = 2, lanes = 4", Divisions::None),
            ("preset = 'usb4', lanes = 18", Divisions::EachCodeword),
            ("preset = 'usb4'", Divisions::EachPosition),
            ("m = 8, k = 253, erasures = true", Divisions::EachPosition),
        ] {
            assert!(chosen(config).0.divisions == divisions, "{config}");
        }
    }

    #[test]
    fn a_little_slack_saves_a_solver() {
        let plan = |more| chosen(&format!("preset = 'g709', lanes = 16{more}")).0;
        assert_eq!((plan("").solvers(), plan("").pause()), (2, 0));
        let paced = plan(", clocks-per-block = 273");
        assert!(paced.solvers() == 1 && paced.beats + paced.pause() <= 273);
    }

    #[test]
    fn a_tighter_limit_on_latency_takes_more_cells_and_is_met() {
        let limited = |most| chosen(&format!("m = 8, k = 239, max-latency = {most}"));
        let plans = [452, 400, 359, 310, 278].map(|most| (most, limited(most)));
        assert!(plans.iter().all(|(most, (_, times))| times.latency <= *most));
        assert!(plans.windows(2).all(|pair| pair[0].1.0.solver.cells < pair[1].1.0.solver.cells));
    }
}
