//! The real binary, driven as a user would. Whatever needs a simulator is in `rtl-tests`.

mod bundle;
mod coding;
mod identify;
mod options;
mod output;
mod presets;
mod rates;
mod saved_files;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

struct Run {
    status: i32,
    bytes: Vec<u8>,
    out: String,
    err: String,
}

fn command(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rsgen"));
    command.current_dir(folder).args(words.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run_in(folder: &Path, words: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = command(folder, words).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    std::thread::spawn(move || stdin.write_all(&input));
    let done = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run {
        status: done.status.code().unwrap(),
        out: text(&done.stdout),
        err: text(&done.stderr),
        bytes: done.stdout,
    }
}

fn run(words: &str, input: impl AsRef<[u8]>) -> Run {
    run_in(Path::new(env!("CARGO_MANIFEST_DIR")), words, input)
}

impl Run {
    #[track_caller]
    fn succeeds(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }

    #[track_caller]
    fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.succeeds()).unwrap()
    }

    #[track_caller]
    fn ends(&self, status: i32, phrases: &[&str]) {
        assert_eq!(self.status, status, "{}", self.err);
        assert!(
            phrases.iter().all(|phrase| self.err.contains(phrase)),
            "{phrases:?} in {}",
            self.err
        );
    }
}

/// `text`, which has an `é` in a comment, as different editors save it.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "\n\n \n").into(),
        text.replace(' ', "\u{a0}").into(),
        text.chars().map(|character| character as u8).collect(),
    ]
}
