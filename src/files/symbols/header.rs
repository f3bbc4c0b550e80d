//! Where a table's header stands, and which of its columns a name means.

use super::cells::Splitter;
use super::notes::Notes;
use super::scanner::{HEAD, Scanner, uncommented};
use super::{number, preamble};
use crate::code::parse::quoted;
use anyhow::{Context, Result, bail};

/// Lines among which the header is sought.
const MOST_TITLES: usize = 200;
/// Lines under a row of units among which the first row of data is sought.
const MOST_UNIT_ROWS: usize = 4;

/// The index that `@2` stands for.
pub fn position(name: &str) -> Option<usize> {
    name.strip_prefix('@')?.parse::<usize>().ok()?.checked_sub(1)
}

#[derive(Default)]
pub struct Header {
    pub names: Vec<String>,
    pub splitter: Splitter,
}

impl Header {
    /// Passes the titles, and the line that is likeliest to be a header with these `names`.
    pub fn read(names: &[&str], scanner: &mut Scanner, notes: &Notes) -> Result<Self> {
        // NumPy writes its header as the last line of a comment.
        let comment = scanner.lines_ahead(HEAD).take_while(|line| line.starts_with('#')).last();
        let comment = comment.map_or(String::new(), |line| line[1..].into());
        let separator = preamble::separator(scanner, notes)?;
        scanner.wait(HEAD, |head| {
            let head = format!("{comment}\n{}", String::from_utf8_lossy(head)).to_lowercase();
            let rest = head.split_once(&names[0].to_lowercase());
            rest.is_some_and(|(_, rest)| rest.matches('\n').count() > 1)
        });
        let lines: Vec<_> = [comment].into_iter().chain(scanner.lines_ahead(HEAD)).collect();
        let candidate = |start: usize| {
            let mut splitter = Splitter::new(&lines[start..], separator);
            let mut rest = lines[start..].iter().cloned();
            let (cells, end) = (splitter.cells(&mut rest)?, lines.len() - rest.len());
            let is_prose = start == 0 && splitter.cells(rest)?.len() != cells.len();
            (!is_prose).then_some((start, end, Self { names: cells, splitter }))
        };
        // A title may have the names among its words too, but is not parted as a table is.
        let unlikeness = |(start, _, header): &(usize, usize, Self)| {
            let having = |count: fn(usize) -> bool| {
                names.iter().filter(|name| count(header.matches(name).len())).count()
            };
            let is_single = header.names.iter().filter(|name| !name.is_empty()).count() < 2;
            let is_spaced = header.splitter.separator == ' ';
            (having(|n| n == 0), *start == 0, is_spaced, is_single, having(|n| n > 1))
        };
        let starts = (0..lines.len()).filter(|&at| !uncommented(&lines[at]).trim().is_empty());
        let best = starts.take(MOST_TITLES).filter_map(candidate).min_by_key(unlikeness);
        let (start, end, header) = best.context("--column finds no header; check the file")?;
        if start > 1 {
            let line = scanner.line + start as u64 - 1;
            notes.note(format_args!("skipped what stands before the header in line {line}"));
        }
        (1..end).try_for_each(|_| scanner.take_line().map(drop)).map(|()| header)
    }

    /// Whether `cells`, which stand under the header, have no number, and a word above one of the data's.
    pub fn are_units(&mut self, cells: &[String], scanner: &mut Scanner) -> bool {
        let is_number = |cell: &String| {
            cell.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
        };
        // "A" and "dB" are hexadecimal too, so another column must show that this row is no data.
        let is_word =
            |cell: &String| number::value(cell, 16).is_none() && !number::is_unknown(cell);
        if cells.iter().any(is_number) || !cells.iter().any(is_word) {
            return false;
        }
        scanner.wait(HEAD, |ahead| ahead.contains(&b'\n'));
        let lines = scanner.lines_ahead(HEAD).take(MOST_UNIT_ROWS);
        let mut rows = lines.filter_map(|line| self.splitter.cells([line].into_iter()));
        rows.any(|row| cells.iter().zip(&row).any(|(unit, cell)| is_word(unit) && is_number(cell)))
    }

    /// The columns that `name` fits best: whole, without a bit range, without the hierarchy, or as the end of a name.
    fn matches(&self, name: &str) -> Vec<usize> {
        let wanted = name.trim().to_lowercase();
        let closeness = |(index, column): (usize, &String)| {
            let lower = column.to_lowercase();
            let spellings = [&lower, without_range(&lower)];
            let starts = spellings.map(|full| full.strip_suffix(&wanted).unwrap_or_default());
            let ends = |marks: &[char]| starts.iter().any(|start| start.ends_with(marks));
            let fits = [
                column == name,
                lower == wanted,
                without_range(&lower) == wanted,
                ends(&['/', '.', '|', ':', '\\']),
                ends(&['_']),
            ];
            // SignalTap lists each bit of a bus after the bus itself.
            let is_bit = column.ends_with(']') && self.bits(index).is_none();
            Some((fits.iter().position(|&fits| fits)?, is_bit))
        };
        let ranks: Vec<_> = self.names.iter().enumerate().map(closeness).collect();
        let best = ranks.iter().flatten().min().copied();
        (0..ranks.len()).filter(|&index| best.is_some() && ranks[index] == best).collect()
    }

    pub fn find(&self, name: &str) -> Result<usize> {
        match position(name).map_or_else(|| self.matches(name), |index| vec![index])[..] {
            [column] => Ok(column),
            [] => bail!(
                "no column is named {name}; choose from {}, or give its place, as in @2",
                self.list(0..self.names.len())
            ),
            ref columns => bail!(
                "{name} fits the columns {}; give more of the name, or its place, as in @{}",
                self.list(columns.iter().copied()),
                columns[0] + 1
            ),
        }
    }

    /// The column of another signal of the port whose `tdata` is column `data`.
    pub fn sibling(&self, data: usize, signal: &str) -> Option<usize> {
        let plain = |name: &String| without_range(name).to_lowercase();
        let wanted = plain(self.names.get(data)?).strip_suffix("tdata")?.to_string() + signal;
        self.names.iter().position(|name| plain(name) == wanted)
    }

    /// The 16 of `tdata[15:0]` or `tdata[15..0]`.
    pub fn bits(&self, column: usize) -> Option<usize> {
        let (_, range) = self.names.get(column)?.strip_suffix(']')?.rsplit_once('[')?;
        let (high, low) = range.split_once(':').or(range.split_once(".."))?;
        Some(usize::from(high.parse::<u16>().ok()?.abs_diff(low.parse().ok()?)) + 1)
    }

    fn list(&self, columns: impl Iterator<Item = usize>) -> String {
        columns.take(24).map(|index| quoted(&self.names[index])).collect::<Vec<_>>().join(", ")
    }
}

fn without_range(name: &str) -> &str {
    name.rsplit_once('[').filter(|_| name.ends_with(']')).map_or(name, |(name, _)| name.trim_end())
}
