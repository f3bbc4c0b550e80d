//! `rsgen identify`.

use super::capture::{drop_spare_lanes, join_byte_pairs};
use super::{Outcome, print, print_json, print_negative, remark};
use crate::code::{self, PresetMatch, parse};
use crate::files::{Form, Format, Framing, Reading, SymbolReader, progress_bar};
use crate::gf::Symbol;
use crate::identify::{self, Candidate, Finding, Hints};
use anyhow::{Result, ensure};
use std::path::PathBuf;

/// More add time and no certainty, so the rest of a capture is not read.
const MOST_SYMBOLS: usize = 1 << 20;
const SHOWN: usize = 4;
const PARITY_CAVEAT: &str = "\
The data cannot show where the parity stands, and these options take it to be last. If it is
first or in the middle, as in words stored lowest degree first, decode with --keep-parity and
pick the message out.";
const SYNC_DOUBT: &str = "\
warning: every block starts or ends with the same symbols. If they are a sync word, the code is \
shorter than this, and may have no mask: put each frame on its own line, and give --n.";

#[derive(clap::Args)]
pub struct Identify {
    /// Blocks, one a line or as an unbroken stream (default: standard input)
    #[arg(value_name = "FILE")]
    input: Option<PathBuf>,
    /// Bits per symbol, if known
    #[arg(long, value_parser = parse::number)]
    m: Option<u32>,
    /// Codeword symbols, if known
    #[arg(long, value_parser = parse::number)]
    n: Option<u32>,
    /// Field polynomial, if known
    #[arg(long, value_parser = parse::polynomial)]
    poly: Option<u32>,
    #[command(flatten)]
    reading: Reading,
    /// With --column: symbols in a cell
    #[arg(long, default_value = "1", value_name = "P", value_parser = clap::value_parser!(u16).range(1..=code::MOST_LANES as i64))]
    lanes: u16,
    /// Each symbol is padded to whole bytes
    #[arg(long, num_args = 0..=1, require_equals = true, default_value = "false", default_missing_value = "true", hide_possible_values = true, hide_default_value = true, value_name = "BOOL")]
    byte_aligned: Option<bool>,
    /// Print JSON: a list of codes, best first
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Identify) -> Result<Outcome> {
    let m = match arguments.m {
        None => arguments.poly.map(code::degree_of).transpose()?,
        given => given,
    };
    m.map(|m| code::field(m, arguments.poly)).transpose()?;
    let hints = Hints { m, n: arguments.n.map(|n| n as usize), poly: arguments.poly };
    hints.check()?;
    let lines = arguments.read(m)?;
    ensure!(!lines.is_empty(), "the input holds no symbols; give a few blocks");
    let finding = identify::identify(&lines, hints, &progress_bar(1))?;
    if matches!(&finding, Finding::Codes(codes) if codes[0].may_hold_sync && hints.n.is_none()) {
        remark(SYNC_DOUBT);
    }
    match finding {
        Finding::Codes(codes) if arguments.json => {
            remark(format_args!("note: {PARITY_CAVEAT}"));
            print_json(&codes)
        }
        Finding::Codes(codes) => print(&format!("{}{PARITY_CAVEAT}\n", describe(&codes)?)),
        Finding::Nothing(reason) => {
            remark(reason);
            print_negative(if arguments.json { "[]\n" } else { "" })
        }
    }
}

impl Identify {
    /// The capture's lines, or its packets.
    fn read(&self, m: Option<u32>) -> Result<Vec<Vec<Symbol>>> {
        ensure!(
            m.is_some() || !self.reading.format.is_bitwise() && self.lanes == 1,
            "with --lanes, --format bits or --format packed, the file does not show where a symbol ends; give --m"
        );
        let form = Form { m: m.map(|m| m as usize), byte_aligned: self.byte_aligned == Some(true) };
        let refusal = "identify takes no erasures, so leave the marks out";
        let framing = Framing::open(self.lanes.into(), refusal);
        let mut reader =
            SymbolReader::open(self.input.as_deref(), &self.reading, form, framing, remark)?;
        let (mut lines, mut symbols) = (Vec::new(), 0);
        while symbols < MOST_SYMBOLS
            && let Some(block) = reader.read()?
        {
            symbols += block.symbols.len();
            lines.push(block.symbols.clone());
        }
        if m.is_none() && self.reading.format == Format::Bin {
            lines.iter_mut().for_each(join_byte_pairs);
        }
        if self.lanes > 1 && lines.len() > 1 {
            drop_spare_lanes(&mut lines, self.lanes.into());
        }
        Ok(lines)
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
        text += &framing(code);
        for PresetMatch { preset, other_length, other_depth, mirrored } in
            code::matching_presets(&spec)
        {
            let subject =
                if mirrored { "Its mirror, with the symbols in reverse order," } else { "This" };
            text += &format!("  {subject} is the code of --preset {preset}");
            if other_length {
                text += &format!(" --n {} --k {}", code.n, code.k);
            }
            if other_depth {
                text += &format!(" --interleave {}", code.interleave);
            }
            text.push('\n');
        }
    }
    Ok(text)
}

/// What must be done to the capture before `decode` takes it.
fn framing(code: &Candidate) -> String {
    let (Candidate { offset, sync, .. }, mut text) = (code, String::new());
    if *offset > 0 {
        text += &format!("  The first whole block starts at offset {offset}, counted in symbols");
        text += &match sync {
            0 => format!(": decode with --offset {offset}\n"),
            _ => format!("\n  Each frame has {sync} symbols before its block: cut them off\n"),
        };
    }
    if let Some(first) = code.mask.iter().position(|&symbol| symbol != 0) {
        let symbols: Vec<_> = code.mask[first..].iter().map(Symbol::to_string).collect();
        text += &format!(
            "  Every block has a mask: XOR its last {} symbols with {}\n",
            symbols.len(),
            symbols.join(" ")
        );
    }
    if !code.mask.is_empty() {
        text += "  A randomiser's effect on the message cannot be seen, so that part stays in it\n";
    }
    text
}
