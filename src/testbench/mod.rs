//! The self-checking testbench and its vector files, for `verify` and `bundle` alike.

mod core_bench;
mod damage;
mod effort;
mod hex_file;
mod lfsr;
pub mod recording;
mod simulator;
mod stream;
mod timing;
mod vectors;
mod word;

pub use core_bench::{WATCH_FIFOS, to_json};
pub use effort::{Effort, MOST_SYMBOLS};
pub use simulator::Simulator;
pub use timing::Timing;

use crate::code::{Core, Spec};
use crate::rtl::Plan;
use anyhow::Result;
use askama::Template;
use core_bench::CoreBench;
use hex_file::HexFile;
use recording::Recording;

#[derive(Template)]
#[template(path = "bench/top.v", escape = "none")]
pub struct Bench<'a> {
    spec: &'a Spec,
    pub top: String,
    seed: u64,
    pub cores: Vec<CoreBench>,
}

impl<'a> Bench<'a> {
    pub fn new(spec: &'a Spec, plan: &Plan, effort: Effort) -> Result<Self> {
        let bench = |&core| match core {
            Core::Lfsr => Ok(lfsr::bench(spec)),
            _ if spec.whole_word => word::bench(spec, core, Timing::new(spec, plan, core), effort),
            _ => stream::bench(spec, plan, core, effort),
        };
        let cores = spec.emit.iter().map(bench).collect::<Result<_>>()?;
        Ok(Self { spec, top: format!("{}_tb", spec.name), seed: effort.seed, cores })
    }

    /// The bench that sends only the blocks of a `recording`.
    pub fn recorded(spec: &'a Spec, plan: &Plan, seed: u64, recording: &Recording) -> Result<Self> {
        let bench = match spec.whole_word {
            true => word::recorded(spec, plan.latency(recording.core), recording),
            false => stream::recorded(spec, plan, seed, recording)?,
        };
        Ok(Self { spec, top: format!("{}_tb", spec.name), seed, cores: vec![bench] })
    }

    pub fn file_name(&self) -> String {
        format!("{}.v", self.top)
    }

    fn vector_files(&self) -> impl Iterator<Item = &HexFile> {
        self.cores.iter().flat_map(|core| &core.vectors)
    }

    pub fn vector_names(&self) -> Vec<&str> {
        self.vector_files().map(|file| file.name.as_str()).collect()
    }

    /// Pairs of name and content.
    pub fn files(&self) -> Vec<(String, String)> {
        let vectors = self.vector_files().map(|file| (file.name.clone(), file.text.clone()));
        vectors.chain([(self.file_name(), self.to_string())]).collect()
    }

    /// The modules under test.
    pub fn modules(&self) -> Vec<&str> {
        self.cores.iter().map(|core| core.module.as_str()).collect()
    }

    /// How many FIFOs it can watch.
    pub fn fifos(&self) -> usize {
        self.cores.iter().map(|core| core.fifos).sum()
    }

    /// What a simulation covered, or `None` unless its `log` shows that every bench checked something.
    pub fn coverage(&self, log: &str) -> Option<String> {
        let account = |core: &CoreBench| {
            let start = format!("checked {} ", core.module);
            let count = log.lines().find_map(|line| line.strip_prefix(&start))?;
            let count = count.parse::<usize>().ok().filter(|&count| count > 0)?;
            Some(format!("{}: {count} results\n  {}\n", core.module, core.coverage.join("\n  ")))
        };
        self.cores.iter().map(account).collect()
    }
}
