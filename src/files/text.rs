//! Input files, in whatever encoding an editor saved them.

use anyhow::{Context, Result, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};
use std::path::Path;

const LARGEST_CONFIG: u64 = 1 << 20;

/// The bytes of a file, or of standard input for `None` or `-`, and a name for messages.
pub fn open(path: Option<&Path>) -> Result<(Box<dyn BufRead>, String)> {
    let Some(path) = path.filter(|path| *path != "-") else {
        if io::stdin().is_terminal() {
            let _ =
                writeln!(io::stderr(), "Reading symbols from the terminal; end them with Ctrl-D.");
        }
        return Ok((
            Box::new(BufReader::with_capacity(1 << 16, io::stdin())),
            "standard input".into(),
        ));
    };
    let name = path.display().to_string();
    ensure!(!path.is_dir(), "{name} is a folder; name a file in it");
    ensure!(
        path.exists() || !matches!(name.as_str(), "true" | "false"),
        "there is no file {name}; a switch takes its value after =, as in --erasures={name}"
    );
    let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
    Ok((Box::new(BufReader::with_capacity(1 << 16, file)), name))
}

/// Turns UTF-16 into UTF-8 and drops a byte-order mark.
///
/// Other bytes pass unchanged: all that matters is ASCII, so a comment may be in any code page.
pub fn decoded(mut bytes: Box<dyn BufRead>) -> io::Result<Box<dyn BufRead>> {
    let unmarked = match bytes.fill_buf()? {
        [b'P', b'K', 3, 4, ..] => {
            return Err(io::Error::other(
                "it is a workbook or an archive; save it as CSV or plain text",
            ));
        }
        [1..=127, 0, ..] => Some(encoding_rs::UTF_16LE),
        [0, 1..=127, ..] => Some(encoding_rs::UTF_16BE),
        // The decoder would wait for three bytes, and a live block may have fewer.
        [..=0xee, ..] => return Ok(bytes),
        _ => None,
    };
    let reader = DecodeReaderBytesBuilder::new()
        .encoding(unmarked)
        .utf8_passthru(true)
        .strip_bom(true)
        .build(bytes);
    Ok(Box::new(BufReader::new(reader)))
}

/// The text of a config file.
pub fn read_config(path: &Path) -> Result<String> {
    ensure!(path != "-", "--config cannot read standard input; name a file");
    let (file, name) = open(Some(path))?;
    let mut bytes = Vec::new();
    let read = decoded(file).and_then(|text| text.take(LARGEST_CONFIG).read_to_end(&mut bytes));
    let length = read.with_context(|| format!("cannot read {name}"))?;
    ensure!(
        length < LARGEST_CONFIG as usize,
        "{name} is over 1 MiB, so it is no config file; check the path"
    );
    Ok(String::from_utf8_lossy(&bytes)
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\u{a0}', " "))
}
