//! A folder in which only the files that rsgen wrote, and nobody has changed, may be replaced.

use crate::files::replace_all;
use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// Lists what was written, in the form that `sha256sum -c` reads.
const RECORD: &str = ".rsgen-bundle";
const RECORD_HEAD: &str =
    "# Files that rsgen wrote here. It replaces one only while its sum matches.\n";

fn digest(content: &[u8]) -> String {
    Sha256::digest(content).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Writes all of `files`, pairs of name and content, or none of them.
///
/// Returns the files that an earlier call wrote there and this one did not.
pub fn write(folder: &Path, files: &[(String, String)]) -> Result<Vec<String>> {
    ensure!(folder != "-", "several files cannot go to standard output; name a folder");
    ensure!(!folder.is_file(), "{} is a file; name a folder", folder.display());
    let record_path = folder.join(RECORD);
    let record = fs::read_to_string(&record_path).unwrap_or_default();
    let entries = record.strip_prefix(RECORD_HEAD);
    let mut sums: BTreeMap<_, _> = entries
        .iter()
        .flat_map(|entries| entries.lines())
        .filter_map(|line| line.split_once("  "))
        .map(|(sum, name)| (name, sum.to_string()))
        .collect();

    let exists = |path: &Path| path.symlink_metadata().is_ok();
    let plain = |path: &Path| path.is_file() && !path.is_symlink();
    let mut foreign = Vec::new();
    for (name, content) in files {
        let (path, new) = (folder.join(name), digest(content.as_bytes()));
        let present =
            plain(&path).then(|| fs::read(&path).ok()).flatten().map(|bytes| digest(&bytes));
        let old = sums.insert(name, new.clone());
        if exists(&path) && !present.is_some_and(|present| present == new || Some(present) == old) {
            foreign.push(name.as_str());
        }
    }
    foreign.extend(
        (exists(&record_path) && !(plain(&record_path) && entries.is_some())).then_some(RECORD),
    );
    ensure!(
        foreign.is_empty(),
        "{} holds files that rsgen did not write, or that were changed since: {}; move them away, or choose another folder",
        folder.display(),
        foreign.join(", ")
    );

    fs::create_dir_all(folder)
        .with_context(|| format!("cannot make the folder {}", folder.display()))?;
    let is_new = |name: &str| files.iter().any(|(new, _)| new == name);
    sums.retain(|name, _| is_new(name) || exists(&folder.join(name)));
    let lines = sums.iter().map(|(name, sum)| format!("{sum}  {name}\n"));
    let record = lines.fold(RECORD_HEAD.to_string(), |record, line| record + &line);
    let contents = files.iter().map(|(name, content)| (name.as_str(), content.as_str()));
    replace_all(folder, &contents.chain([(RECORD, record.as_str())]).collect::<Vec<_>>())?;
    Ok(sums.into_keys().filter(|name| !is_new(name)).map(String::from).collect())
}
