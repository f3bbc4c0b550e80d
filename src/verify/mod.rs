//! Runs the testbench in a real simulator, and draws the conclusion.

mod run;
mod user_rtl;
mod waves;

pub use user_rtl::UserRtl;
pub use waves::value_change_dump;

use crate::code::Spec;
use crate::files::{WorkFolder, progress_bar, work_folder};
use crate::rtl::parts::text::counted;
use crate::rtl::{self, Plan};
use crate::testbench::recording::Recording;
use crate::testbench::{Bench, Effort, Simulator, Timing};
use crate::tool::{Finished, Hung};
use anyhow::{Result, bail};
use run::{Run, Source};

/// The clocks for a block beyond which Verilator is done sooner.
const LONGEST_ICARUS_PERIOD: usize = 5000;
const GENERATED: &str = "the generated file";

pub struct Request<'a> {
    /// `None` takes the one that suits the cores, or the other if only that is installed.
    pub simulator: Option<Simulator>,
    pub effort: Effort,
    pub rtl: Option<&'a UserRtl>,
    pub timeout: Option<u64>,
    /// The user's own blocks, in place of the usual scenarios.
    pub recording: Option<&'a Recording>,
}

/// What the bench has told of a recording.
#[derive(Default)]
pub struct Answer {
    pub beats: Vec<String>,
    pub samples: Vec<String>,
}

pub enum Conclusion {
    /// With what was covered.
    Passed(String),
    /// With the reason.
    Failed(String),
}

/// A recording's `answer` is filled as far as the simulation gets.
pub fn verify(
    spec: &Spec,
    plan: &Plan,
    request: &Request,
    answer: &mut Answer,
) -> Result<Conclusion> {
    let found = |simulator: Simulator| simulator.compiler().map(|tool| (simulator, tool));
    let (simulator, compiler) = match request.simulator {
        Some(simulator) => found(simulator),
        None => {
            let [first, second] = preferred_simulators(spec, plan);
            found(first).or_else(|missing| found(second).map_err(|_| missing))
        }
    }?;
    let bench = match request.recording {
        Some(recording) => Bench::recorded(spec, plan, request.effort.seed, recording),
        None => Bench::new(spec, plan, request.effort),
    }?;
    let folder = work_folder()?;
    let sources = write_rtl(&folder, spec, plan, request.rtl)?;
    bench.files().iter().try_for_each(|(name, content)| folder.write(name, content))?;

    let bar = progress_bar(bench.cores.iter().map(|core| core.steps as u64).sum());
    let run = Run { spec, request, simulator, bench: &bench, sources, folder: &folder, bar };
    let watch = match (bench.fifos(), run.compile(&compiler)?) {
        (0, _) => String::new(),
        (fifos, true) => format!("{} watched: no overflow, no underflow\n", counted(fifos, "FIFO")),
        (_, false) => {
            "FIFOs not watched: the file is not laid out as this rsgen writes it\n".into()
        }
    };
    let finished = match run.simulate(answer) {
        Err(error) if error.is::<Hung>() => return Ok(Conclusion::Failed(error.to_string())),
        other => other?,
    };
    if let Some(reason) = reason_for_failure(&finished) {
        if let Some((_, difference)) = reason.split_once("other ports: ") {
            bail!(
                "the RTL has other ports than these options give: {difference}; give no options, and those in its header are used"
            );
        }
        let note = request.rtl.and_then(|rtl| rtl.other_origin(spec));
        return Ok(Conclusion::Failed(reason.to_string() + &note.unwrap_or_default()));
    }
    let passed = finished.status.success() && finished.log.lines().any(|line| line == "PASS");
    Ok(match bench.coverage(&finished.log).filter(|_| passed) {
        Some(_) if request.recording.is_some() => Conclusion::Passed(format!(
            "PASS: {} matches the model in {}\n",
            spec.title(),
            compiler.name
        )),
        Some(report) => Conclusion::Passed(format!(
            "{report}{watch}PASS: {} matches the model in {}, seed {}\n",
            spec.title(),
            compiler.name,
            request.effort.seed
        )),
        None => Conclusion::Failed(format!(
            "the simulation ended before it had checked everything: it {}",
            finished.failure()
        )),
    })
}

fn write_rtl(
    folder: &WorkFolder,
    spec: &Spec,
    plan: &Plan,
    rtl: Option<&UserRtl>,
) -> Result<Vec<Source>> {
    let write = |number: usize, name: &str, content: &[u8]| {
        let copy = format!("under_test_{number}.v");
        folder.write(&copy, content).map(|()| Source { copy, name: name.into() })
    };
    match rtl {
        Some(rtl) => (1..)
            .zip(&rtl.files)
            .map(|(number, file)| write(number, &file.name, &file.content))
            .collect(),
        None => Ok(vec![write(1, GENERATED, rtl::render(spec, plan)?.as_bytes())?]),
    }
}

/// Icarus sees X and compiles at once, but takes minutes over a decoder that takes its time.
fn preferred_simulators(spec: &Spec, plan: &Plan) -> [Simulator; 2] {
    let is_slow = |core| Timing::new(spec, plan, core).is_slower_than(LONGEST_ICARUS_PERIOD);
    match spec.codecs().any(is_slow) {
        true => [Simulator::Verilator, Simulator::Icarus],
        false => [Simulator::Icarus, Simulator::Verilator],
    }
}

fn reason_for_failure(finished: &Finished) -> Option<&str> {
    finished.log.lines().find_map(|line| line.strip_prefix("FAIL "))
}
