//! The cells of a table's row, and the names of its columns.

use super::notes::quoted;
use anyhow::{Context, Result, bail};

/// What parts the cells of `line`; a space stands for any run of blanks.
pub fn separator_of(line: &str) -> char {
    let unquoted: String = line.split('"').step_by(2).collect();
    ['\t', ';', '|', ',']
        .into_iter()
        .find(|&mark| unquoted.trim_end().contains(mark))
        .unwrap_or(' ')
}

pub fn cells(line: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let parts = line.split(|character: char| {
        is_quoted ^= character == '"';
        !is_quoted && (character == separator || separator == ' ' && character == '\t')
    });
    let cells = parts.filter(|cell| separator != ' ' || !cell.is_empty());
    cells.map(|cell| cell.trim().trim_matches('"').trim()).collect()
}

/// The index that `@2` stands for.
pub fn position(name: &str) -> Option<usize> {
    name.strip_prefix('@')?.parse::<usize>().ok()?.checked_sub(1)
}

pub struct Header {
    pub names: Vec<String>,
}

impl Header {
    /// The columns that `name` fits best: whole, without a bit range, without the hierarchy, or as the end of a name.
    pub fn matches(&self, name: &str) -> Vec<usize> {
        let wanted = name.trim().to_lowercase();
        let closeness = |column: &String| {
            let lower = column.to_lowercase();
            let ends = |marks: &[char]| {
                let mut starts = [&lower, without_range(&lower)]
                    .into_iter()
                    .filter_map(|full| full.strip_suffix(&wanted));
                starts.any(|start| start.ends_with(marks))
            };
            let fits = [
                column == name,
                lower == wanted,
                without_range(&lower) == wanted,
                ends(&['/', '.', '|', ':', '\\']),
                ends(&['_']),
            ];
            fits.iter().position(|&fits| fits)
        };
        let ranks: Vec<_> = self.names.iter().map(closeness).collect();
        let best = ranks.iter().flatten().min().copied();
        (0..ranks.len()).filter(|&index| best.is_some() && ranks[index] == best).collect()
    }

    pub fn find(&self, name: &str) -> Result<usize> {
        let matches = position(name).map_or_else(|| self.matches(name), |index| vec![index]);
        if matches.len() > 1 {
            bail!(
                "{name} fits the columns {}; give more of the name, or its place, as in @{}",
                self.list(matches.iter().copied()),
                matches[0] + 1
            );
        }
        matches.first().copied().with_context(|| {
            format!(
                "no column is named {name}; choose from {}, or give its place, as in @2",
                self.list(0..self.names.len())
            )
        })
    }

    /// The column of another signal of the port whose `tdata` is column `data`.
    pub fn sibling(&self, data: usize, signal: &str) -> Option<usize> {
        let plain = |name: &String| without_range(name).to_lowercase();
        let wanted = plain(self.names.get(data)?).strip_suffix("tdata")?.to_string() + signal;
        self.names.iter().position(|name| plain(name) == wanted)
    }

    /// The 16 of `tdata[15:0]`.
    pub fn bits(&self, column: usize) -> Option<usize> {
        let (high, low) =
            self.names.get(column)?.strip_suffix(']')?.rsplit_once('[')?.1.split_once(':')?;
        Some(usize::from(high.parse::<u16>().ok()?.abs_diff(low.parse().ok()?)) + 1)
    }

    fn list(&self, columns: impl Iterator<Item = usize>) -> String {
        let names: Vec<_> = columns.take(24).map(|index| quoted(&self.names[index])).collect();
        names.join(", ")
    }
}

fn without_range(name: &str) -> &str {
    name.strip_suffix(']')
        .and_then(|name| name.rsplit_once('['))
        .map_or(name, |(name, _)| name.trim_end())
}
