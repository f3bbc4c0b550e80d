//! `rsgen identify`.

use super::{Outcome, print, print_json, print_negative, remark};
use crate::code::parse;
use crate::files::{Format, Framing, SymbolReader, progress_bar};
use crate::identify::{self, Candidate, Finding, Kinship};
use anyhow::{Result, ensure};
use std::path::PathBuf;

/// More words add time and no certainty, so the rest of a capture is not read.
const MOST_WORDS: usize = 256;
const SHOWN: usize = 4;

#[derive(clap::Args)]
pub struct Identify {
    /// Codewords, one a line (default: standard input)
    #[arg(value_name = "FILE")]
    input: Option<PathBuf>,
    /// Bits per symbol, if known
    #[arg(long, value_parser = parse::number)]
    m: Option<u32>,
    /// Field polynomial, if known; large fields need it
    #[arg(long, value_parser = parse::polynomial)]
    poly: Option<u32>,
    /// The form of the input: text or hex
    #[arg(long, default_value = "text", hide_possible_values = true)]
    format: Format,
    /// Print JSON: a list of codes, best first
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Identify) -> Result<Outcome> {
    ensure!(
        arguments.format != Format::Bin,
        "--format bin does not show where a codeword ends; write one a line, as text or hex"
    );
    let erasure_refusal = Some("identify takes no erasures, so leave that word out");
    let framing = Framing { m: 16, length: usize::from(u16::MAX), by_line: true, erasure_refusal };
    let mut reader = SymbolReader::open(arguments.input.as_deref(), arguments.format, framing)?;
    let mut words = Vec::new();
    while words.len() < MOST_WORDS
        && let Some(block) = reader.read()?
    {
        // Idle fill must not use up the allowance.
        if words.last() != Some(&block.symbols) {
            words.push(block.symbols);
        }
    }
    ensure!(!words.is_empty(), "the input holds no symbols; give a few codewords, one a line");
    ensure!(
        words.iter().any(|word| word.len() > 1),
        "every line holds one symbol; put one whole codeword on each line, as `xargs -n 255` does for n = 255"
    );
    let finding = identify::identify(words, arguments.m, arguments.poly, &progress_bar(1))?;
    match finding {
        Finding::Codes(codes) if arguments.json => print_json(&codes),
        Finding::Codes(codes) => print(&describe(&codes)?),
        Finding::Nothing(reason) => {
            remark(reason);
            print_negative(if arguments.json { "[]\n" } else { "" })
        }
    }
}

fn describe(codes: &[Candidate]) -> Result<String> {
    let tied: Vec<_> = codes.iter().take_while(|code| code.ties_with(&codes[0])).collect();
    let mut text = String::new();
    if tied.len() > 1 {
        text += &format!(
            "The data cannot decide between {} codes; --json lists them all.\n",
            tied.len()
        );
    }
    for code in tied.iter().take(SHOWN) {
        let spec = code.options().resolve()?;
        text += &format!(
            "{}: {} of {} distinct words are codewords\n  {}\n",
            spec.title(),
            code.fitting,
            code.words,
            spec.command()
        );
        for Kinship { preset, other_length, mirrored } in identify::kinship(&spec) {
            let subject =
                if mirrored { "Its mirror, with the symbols in reverse order," } else { "This" };
            let length = if other_length {
                format!(" --n {} --k {}", code.n, code.k)
            } else {
                String::new()
            };
            text += &format!("  {subject} is the code of --preset {preset}{length}\n");
        }
    }
    Ok(text)
}
