//! A standard-cell library as the user gives it, made into the one file that every Yosys can read.

use super::liberty::Group;
use anyhow::{Context, Result, bail, ensure};
use glob::Pattern;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// The attributes that give a table's numbers their meaning.
const UNITS: [&str; 2] = ["time_unit", "capacitive_load_unit"];

pub struct Library {
    /// The names of its files.
    pub name: String,
    /// Liberty text with the cells that may be used.
    pub usable: String,
    /// The same with every cell, if any were left out.
    pub whole: Option<String>,
}

impl Library {
    /// Joins the files, of which there is at least one, and leaves out the cells that match a pattern.
    pub fn read(paths: &[PathBuf], dont_use: &[Pattern]) -> Result<Self> {
        let names: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
        let texts = paths.iter().enumerate().map(|(index, path)| read_file(path, index));
        let texts = texts.collect::<Result<Vec<_>>>()?;
        let groups: Vec<_> = texts.iter().filter_map(|text| Group::library(text)).collect();
        check_agreement(&groups, &names)?;

        let cells = || groups.iter().flat_map(|group| group.all("cell"));
        for pattern in dont_use {
            ensure!(
                cells().any(|cell| pattern.matches(cell.name())),
                "--dont-use '{pattern}' matches no cell; a pattern covers a whole name, such as {}, and * stands for any text",
                cells().next().map_or("NAND2X1", Group::name)
            );
        }
        let is_allowed = |cell: &Group| !dont_use.iter().any(|it| it.matches(cell.name()));
        let name = names.join(" + ");
        if let Some(kind) = lacking(cells()) {
            bail!(
                "{name} has no {kind}; if the library comes in several files, give --liberty for each"
            );
        }
        if let Some(kind) = lacking(cells().filter(|cell| is_allowed(cell))) {
            bail!("--dont-use leaves no {kind}, and the mapping needs one; narrow the patterns");
        }
        let whole = (!dont_use.is_empty()).then(|| joined(&groups, |_| true));
        Ok(Self { name, usable: joined(&groups, is_allowed), whole })
    }
}

/// The text of a Liberty file. Two files may give one name to different table templates, so those
/// of every file but the first get its `index` added.
fn read_file(path: &Path, index: usize) -> Result<String> {
    let name = path.display();
    let bytes = std::fs::read(path).with_context(|| format!("cannot read --liberty {name}"))?;
    ensure!(
        !bytes.starts_with(b"\x1f\x8b"),
        "--liberty {name} is compressed; unpack it with gunzip"
    );
    let text = String::from_utf8_lossy(&bytes);
    let library = Group::library(&text).with_context(|| {
        format!("cannot use {name} as a Liberty file: it has no complete `library` group; give the text form, usually named .lib")
    })?;
    let defined: HashSet<_> = definitions(&library).map(Group::name).collect();
    let ends_word = |character: char| character.is_whitespace() || "\"():;,".contains(character);
    let mut renamed = String::with_capacity(text.len());
    for piece in text.split_inclusive(ends_word) {
        let word = piece.trim_end_matches(ends_word);
        renamed += word;
        if index > 0 && defined.contains(word) {
            renamed += &format!("_file{index}");
        }
        renamed += &piece[word.len()..];
    }
    Ok(renamed)
}

/// The groups that cells refer to by name: table templates and bus types.
fn definitions<'a>(library: &'a Group) -> impl Iterator<Item = &'a Group<'a>> {
    library.members().filter(|member| member.kind.ends_with("_template") || member.kind == "type")
}

/// Refuses files that cannot be parts of one library.
fn check_agreement(groups: &[Group], names: &[String]) -> Result<()> {
    let mut owners = HashMap::new();
    for (group, name) in groups.iter().zip(names) {
        for kind in UNITS {
            let [first, this] = [&groups[0], group].map(|group| unit(group, kind));
            ensure!(
                first == this,
                "{} and {name} differ in their {kind}; give the files of one library",
                names[0]
            );
        }
        let cells: Vec<_> = group.all("cell").map(Group::name).collect();
        if let Some((cell, owner)) = cells.iter().find_map(|cell| owners.get_key_value(cell)) {
            bail!(
                "{owner} and {name} both have the cell {cell}; give each file once, and all for one corner"
            );
        }
        owners.extend(cells.into_iter().map(|cell| (cell, name)));
    }
    Ok(())
}

/// A unit, spelt so that `(1, pF)` equals `(1.0, pf)`.
fn unit(library: &Group, kind: &str) -> Vec<String> {
    let words = library.all(kind).flat_map(|attribute| &attribute.arguments);
    words
        .map(|word| word.parse().map_or(word.to_lowercase(), |size: f64| size.to_string()))
        .collect()
}

/// A kind of cell without which Yosys or ABC would stop, often with a crash.
fn lacking<'a>(cells: impl Iterator<Item = &'a Group<'a>>) -> Option<&'static str> {
    let usable = cells.filter(|cell| cell.text("dont_use") != Some("true"));
    let present: HashSet<_> = usable.filter_map(role).collect();
    let needed = ["inverter", "buffer", "gate with two inputs", "flip-flop"];
    needed.into_iter().find(|kind| !present.contains(kind))
}

fn role(cell: &Group) -> Option<&'static str> {
    let pins = |way| cell.all("pin").filter(move |pin| pin.text("direction") == Some(way));
    let function = pins("output").find_map(|pin| pin.text("function"))?;
    let inputs: Vec<_> = pins("input").flat_map(|pin| &pin.arguments).collect();
    match inputs[..] {
        _ if cell.all("ff").next().is_some() => Some("flip-flop"),
        [_] if function.contains(['!', '\'']) => Some("inverter"),
        [_] => Some("buffer"),
        [one, other] if function.contains(one) && function.contains(other) => {
            Some("gate with two inputs")
        }
        _ => None,
    }
}

/// The first file, with the definitions and the cells of the others added.
fn joined(groups: &[Group], is_kept: impl Fn(&Group) -> bool) -> String {
    let mut text = groups[0].opening_without("cell");
    let cells = groups.iter().flat_map(|group| group.all("cell")).filter(|cell| is_kept(cell));
    for member in groups[1..].iter().flat_map(definitions).chain(cells) {
        text.extend(["  ", member.source, "\n"]);
    }
    text + "}\n"
}
