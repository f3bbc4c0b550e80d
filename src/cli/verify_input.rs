//! `rsgen verify --input`: the user's own blocks through one core.

use super::block_files::BlockFiles;
use super::{Outcome, is_closed_pipe, remark};
use crate::code::{Core, Spec};
use crate::files::{self, Output};
use crate::rtl::Plan;
use crate::rtl::parts::text::counted;
use crate::testbench::MOST_SYMBOLS;
use crate::testbench::recording::Recording;
use crate::verify::{self, Answer, Conclusion, Request, value_change_dump};
use anyhow::{Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::path::{Path, PathBuf};

const HEADING: &str = "Your own blocks";

#[derive(clap::Args)]
#[command(next_help_heading = HEADING, mut_args = needing_input)]
pub struct Input {
    /// Send only the blocks of this symbol file, and write what the core gives
    #[arg(long, value_name = "FILE", conflicts_with = "blocks")]
    pub input: Option<PathBuf>,
    /// The core to send them through (default: the decoder, if there is one)
    #[arg(long, value_parser = PossibleValuesParser::new(["encoder", "decoder"]).map(core_named))]
    core: Option<Core>,
    /// Write a waveform of the ports, the syndromes, the locator, the evaluator and the errors
    #[arg(long, value_name = "FILE.vcd")]
    waves: Option<PathBuf>,
    #[command(flatten)]
    files: BlockFiles,
}

/// Without `--input`, the other flags of this heading would be ignored.
fn needing_input(flag: clap::Arg) -> clap::Arg {
    let is_own = flag.get_help_heading() == Some(HEADING) && flag.get_id() != "input";
    if is_own { flag.requires("input") } else { flag }
}

fn core_named(name: String) -> Core {
    if name == "encoder" { Core::Encoder } else { Core::Decoder }
}

impl Input {
    pub fn output(&self) -> Option<&Path> {
        self.files.output.as_deref()
    }

    pub fn run(&self, path: &Path, spec: &Spec, request: Request) -> Result<Outcome> {
        let core = self.core.or(spec.codecs().max()).unwrap_or(Core::Decoder);
        ensure!(
            spec.emit.contains(&core),
            "these options give no {}; add it to --emit",
            spec.module(core)
        );
        let (mut recording, plan) = (self.read(path, spec, core, &request)?, Plan::new(spec));
        if self.waves.is_some() {
            recording = recording.with_waves(spec, plan.probes(spec, core));
        }
        // Both files are opened first, so that a wrong path costs no simulation.
        let mut writer = self.files.writer(spec)?;
        let mut output = Output::create(self.files.output.as_deref())?;
        let waves = self.waves.as_deref().map(|path| Output::create(Some(path))).transpose()?;

        let mut answer = Answer::default();
        let request = Request { recording: Some(&recording), ..request };
        let conclusion = verify::verify(spec, &plan, &request, &mut answer)?;
        if let Some(mut waves) = waves {
            waves.write(
                value_change_dump(&spec.module(core), &recording.waves(), &answer.samples)
                    .as_bytes(),
            )?;
            waves.finish()?;
        }
        let blocks = recording.answers(spec, &answer.beats);
        let written = (blocks.iter().try_for_each(|block| output.write(writer.block(block))))
            .and_then(|()| output.write(writer.end()))
            .and_then(|()| output.finish());
        match conclusion {
            Conclusion::Passed(report) => {
                let failures = match core {
                    Core::Decoder => format!(
                        ", of which {} failed in the core and in the model",
                        recording.failures()
                    ),
                    _ => String::new(),
                };
                remark(format_args!(
                    "{}{failures}\n{}",
                    counted(blocks.len(), "block"),
                    report.trim_end()
                ));
                written.map(|()| Outcome::Done)
            }
            Conclusion::Failed(reason) => {
                remark(format_args!("FAIL: {reason}"));
                written
                    .or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })?;
                Ok(Outcome::Negative)
            }
        }
    }

    fn read(&self, path: &Path, spec: &Spec, core: Core, request: &Request) -> Result<Recording> {
        files::ensure_distinct(path, self.waves.as_deref())?;
        let outputs = [self.files.output.as_deref(), self.waves.as_deref()];
        for source in request.rtl.iter().flat_map(|rtl| rtl.paths()) {
            outputs.into_iter().try_for_each(|output| files::ensure_distinct(source, output))?;
        }
        let codec = self.files.codec(spec)?;
        let mut reader = self.files.reader(Some(path), &codec, core == Core::Decoder, false)?;
        let mut blocks = Vec::new();
        while let Some(block) = reader.read()? {
            blocks.push((block.symbols.clone(), block.erased.clone()));
            ensure!(
                blocks.len() * spec.interleave * spec.code.n() <= MOST_SYMBOLS,
                "{} has more than {MOST_SYMBOLS} symbols, which is too many to simulate; send a part of it",
                path.display()
            );
        }
        ensure!(
            !blocks.is_empty(),
            "{} holds no symbols, so there is nothing to verify",
            path.display()
        );
        Recording::new(spec, core, codec.spec().code.r(), blocks)
    }
}
