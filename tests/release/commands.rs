//! Replays each release's recorded commands, with its config and symbol files.

use serde::Deserialize;
use serde_json::Value;
use std::io::{Seek, Write};
use std::process::Command;

#[derive(Deserialize)]
struct Record {
    command: Vec<Recorded>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Recorded {
    run: String,
    #[serde(default)]
    input: String,
    status: i32,
    /// The whole of standard output, as it is or in hexadecimal.
    text: Option<String>,
    bytes: Option<String>,
    /// What must still be in the result. A null stands for a value that may change.
    json: Option<String>,
    /// The public modules.
    #[serde(default)]
    modules: Vec<String>,
}

/// Whether all of `old` is in `new`. An object may gain keys, and a list of objects more of them.
fn holds(new: &Value, old: &Value) -> bool {
    match old {
        Value::Null => !new.is_null(),
        Value::Object(old) => old.iter().all(|(key, old)| holds(&new[key], old)),
        Value::Array(old) if old.first().is_some_and(Value::is_object) => holds(&new[0], &old[0]),
        _ => new == old,
    }
}

/// How the command now differs from its record, if it does.
fn difference(old: &Recorded) -> Option<String> {
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(old.input.as_bytes()).and_then(|()| input.rewind()).unwrap();
    let done = Command::new(env!("CARGO_BIN_EXE_rsgen"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release"))
        .args(old.run.split(' '))
        .stdin(input)
        .output()
        .unwrap();
    let (text, errors) =
        (String::from_utf8_lossy(&done.stdout), String::from_utf8_lossy(&done.stderr));
    let bytes: String = done.stdout.iter().map(|byte| format!("{byte:02x}")).collect();
    let json = |text: &str| serde_json::from_str::<Value>(text).unwrap_or_default();
    let same = done.status.code() == Some(old.status)
        && old.text.iter().all(|old| *old == text)
        && old.bytes.iter().all(|old| *old == bytes)
        && old.json.iter().all(|old| holds(&json(&text), &json(old)))
        && old.modules.iter().all(|module| text.contains(&format!("\nmodule {module} (")));
    (!same).then(|| format!("rsgen {}\n{}\n{text:.1500}{errors}", old.run, done.status))
}

fn replay(record: &str) {
    let record: Record = toml::from_str(record).unwrap();
    let differences: Vec<_> = record.command.iter().filter_map(difference).collect();
    assert!(record.command.len() > 50 && differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn every_command_of_release_0_1_does_what_it_did() {
    replay(include_str!("commands_0_1.toml"));
}

#[test]
fn every_command_of_release_0_2_does_what_it_did() {
    replay(include_str!("commands_0_2.toml"));
}

#[test]
fn every_command_of_release_0_3_does_what_it_did() {
    replay(include_str!("commands_0_3.toml"));
}
