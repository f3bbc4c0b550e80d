//! `rsgen OPTIONS`: the Verilog file.

use super::code_arguments::CodeArguments;
use super::{Outcome, remark};
use crate::bundle::vhdl;
use crate::code::Spec;
use crate::files::{Output, is_standard_output, progress_bar};
use crate::rtl::{self, Plan};
use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Generate {
    /// The Verilog file to write (default: standard output); a .vhd file gets the VHDL package for it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if FILE is not what would be written
    #[arg(long, requires = "output")]
    check: bool,
    #[command(flatten)]
    code: CodeArguments,
}

pub fn run(arguments: Generate) -> Result<Outcome> {
    let spec = arguments.code.resolve_for(arguments.output.as_deref())?;
    let package = arguments.output.as_deref().filter(|path| vhdl::is_vhdl(path));
    let text = if package.is_some() { vhdl::package(&spec) } else { verilog(&spec)? };
    let Some(path) = arguments.output.as_ref().filter(|_| arguments.check) else {
        Output::put(arguments.output.as_deref(), &text)?;
        if let Some(path) = package {
            remark(format_args!(
                "{} is a VHDL package that declares the cores. They are Verilog: write them with -o {}, and add both files to the design.",
                path.display(),
                path.with_extension("v").display()
            ));
        } else if let Some(path) =
            arguments.output.as_deref().filter(|path| suggests_another_language(path))
        {
            remark(format_args!(
                "warning: {} now holds Verilog, though its name says otherwise; name it {}. `rsgen bundle` writes the testbenches, the FuseSoC core and the datasheet.",
                path.display(),
                path.with_extension("v").display()
            ));
        }
        return Ok(Outcome::Done);
    };
    ensure!(
        !is_standard_output(path),
        "--check cannot compare with standard output; give -o the file to check"
    );
    // The file may be endless. Other line endings and a byte-order mark do not double its length.
    let fault = match read_start(path, 2 * text.len()) {
        Ok(present) if present == text.as_bytes() => return Ok(Outcome::Done),
        Ok(present) => difference(&String::from_utf8_lossy(&present), &text),
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist".into(),
        Err(error) => return Err(error).with_context(|| format!("cannot read {}", path.display())),
    };
    remark(format_args!(
        "{} {fault}; run the same command without --check to write it",
        path.display()
    ));
    Ok(Outcome::Negative)
}

/// The widest cores take seconds, most of them in the search for shared terms.
fn verilog(spec: &Spec) -> Result<String> {
    let bar = progress_bar(1 + spec.emit.len() as u64).with_message("planning");
    rtl::render_telling(spec, &Plan::new(spec), |core| {
        bar.inc(1);
        bar.set_message(spec.module(core));
    })
}

/// Whether the name has extensions and none is Verilog's. `rs.v.new` may be a step of a build.
fn suggests_another_language(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let is_verilog = |extension| ["v", "sv", "vh", "svh", "vlog", "verilog"].contains(&extension);
    path.extension().is_some() && !name.split('.').skip(1).any(is_verilog)
}

fn read_start(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(most as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn difference(present: &str, wanted: &str) -> String {
    if present.trim_start_matches('\u{feff}').lines().eq(wanted.lines()) {
        return "differs only in its line endings or byte-order mark, which an editor or Git may have changed".into();
    }
    let same = present.lines().zip(wanted.lines()).take_while(|(a, b)| a == b).count();
    format!("differs from what these options give, first in line {}", same + 1)
}
