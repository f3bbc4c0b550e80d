//! A logic analyser's table, in which each row is one clock of a stream port.

use super::cells::Splitter;
use super::header::{self, Header};
use super::queue::{Item, Queue, Source};
use super::scanner::{HEAD, Scanner};
use super::{number, preamble};
use crate::code::parse::quoted;
use anyhow::{Context, Result, bail, ensure};

/// Digits of the widest `tdata`, in binary and with underscores.
const LONGEST_CELL: usize = 1 << 13;
/// Lines that quotes may join into one row.
const TALLEST_ROW: usize = 1 << 8;

#[derive(Default)]
pub struct Table {
    header: Header,
    /// The radix of each column, where a row under the header names it.
    radixes: Vec<String>,
    radix: u32,
    data: usize,
    /// The columns of `--where`, each with its text unless it must be 1.
    conditions: Vec<(usize, Option<String>)>,
    /// The port's `tvalid` and `tready`, if no `--where` names them.
    unheeded: Vec<usize>,
    last: Option<usize>,
    keep: Option<usize>,
    erased: Option<usize>,
    /// Whether a row of data has come since the header.
    has_data: bool,
    /// The rows that a condition left out, until one is taken.
    left_out: Option<usize>,
    /// Symbols that the present block still lacks. Those before `--offset` count as a block.
    room: usize,
    /// With `--packed`, the lanes after a block's end. They are spare unless another beat follows.
    held: Vec<(u64, bool)>,
}

impl Table {
    /// Reads up to the first row.
    pub fn open(column: &str, scanner: &mut Scanner, queue: &mut Queue) -> Result<Self> {
        let (radix, framing) = (queue.reading.format.radix(), queue.framing);
        let room = if framing.offset > 0 { framing.offset } else { framing.length };
        let mut table = Self { radix, room, left_out: Some(0), ..Self::default() };
        let names = [column].into_iter().chain(queue.reading.conditions().map(|(name, _)| name));
        let names: Vec<_> = names.filter(|name| header::position(name).is_none()).collect();
        // Columns that are given by their places need no header.
        if names.is_empty() {
            let separator = preamble::separator(scanner, &queue.notes)?;
            let title = preamble::skip_titles(scanner, header::position(column), queue)?;
            let lines: Vec<_> = scanner.lines_ahead(HEAD).collect();
            table.header.splitter = Splitter::new(&lines, separator);
            table.take_radixes(&title);
        } else {
            table.header = Header::read(&names, scanner, &queue.notes)?;
        }
        let (header, data) = (&table.header, table.header.find(column)?);
        let sibling = |signal, is_needed: bool| {
            let column = header.sibling(data, signal).filter(|_| is_needed)?;
            let name = quoted(&header.names[column]);
            queue.notes.note(format_args!("the column {name} is read as the port's {signal}"));
            Some(column)
        };
        let last = sibling("tlast", framing.variable_length || framing.packed);
        let keep = sibling("tkeep", framing.variable_length && last.is_some());
        let erased = sibling("tuser", framing.erasure_refusal.is_none());
        table.unheeded.extend(["tvalid", "tready"].iter().flat_map(|s| header.sibling(data, s)));
        for (name, text) in queue.reading.conditions() {
            let column = header.find(name)?;
            table.unheeded.retain(|&other| other != column);
            table.conditions.push((column, text.map(String::from)));
        }
        let width = queue.form.m.map(|_| framing.lanes * queue.form.width());
        if let Some((bits, width)) = header.bits(data).zip(width).filter(|(a, b)| a != b) {
            queue.notes.warn(format_args!(
                "the column has {bits} bits, but tdata has {width}; check --lanes, --m and --byte-aligned"
            ));
        }
        Ok(Self { data, last, keep, erased, ..table })
    }

    /// Heeds `line` if it is the row in which Vivado gives each column's radix: `Radix - UNSIGNED,HEX`.
    fn take_radixes(&mut self, line: &str) -> bool {
        let is_one = line.contains("Radix") || line.contains("RADIX") || line.starts_with("radix");
        if is_one {
            let row = [line.to_uppercase().replace("RADIX - ", "")];
            self.radixes = self.header.splitter.cells(row.into_iter()).unwrap_or_default();
        }
        is_one
    }

    /// A cell's bits, lowest first, in bytes.
    fn bits(&self, cells: &[String], column: usize) -> Result<Vec<u8>> {
        let Some(cell) = cells.get(column).filter(|cell| !cell.is_empty()) else {
            bail!("cell {} is empty; fill it in, or leave the row out with --where", column + 1);
        };
        let radix = match self.radixes.get(column).map_or("", String::as_str) {
            "ASCII" => bail!("the radix ASCII cannot show every value; export the column as HEX"),
            name => number::named_radix(name).unwrap_or(self.radix),
        };
        let digits = if column == self.data { cell.trim_end_matches('?') } else { cell };
        let bytes = (digits.len() <= LONGEST_CELL).then(|| number::bytes(digits, radix));
        bytes.flatten().ok_or_else(|| number::cell_refusal(cell, radix))
    }

    /// An unknown level, as before a reset, is not 1.
    fn is_high(&self, cells: &[String], column: usize) -> Result<bool> {
        match cells.get(column).map(|cell| cell.to_lowercase()).as_deref() {
            Some("true" | "high" | "h" | "st1") => Ok(true),
            Some("false" | "low" | "l" | "st0" | "x" | "z" | "u") => Ok(false),
            _ => Ok(self.bits(cells, column)? == [1]),
        }
    }

    fn beat(&mut self, cells: &[String], queue: &mut Queue) -> Result<()> {
        let (framing, data) = (queue.framing, self.bits(cells, self.data)?);
        // One symbol of an unknown size may fill its cell.
        let width =
            if queue.form.m.is_none() && framing.lanes == 1 { 16 } else { queue.form.width() };
        let bit = |bytes: &[u8], index: usize| {
            bytes.get(index / 8).is_some_and(|byte| byte >> (index % 8) & 1 == 1)
        };
        ensure!(
            !(framing.lanes * width..8 * data.len()).any(|index| bit(&data, index)),
            "the cell is out of range for {} × {width} bits; check --lanes, --m, --byte-aligned and --format",
            framing.lanes
        );
        let is_last = self.last.map_or(Ok(false), |column| self.is_high(cells, column))?;
        let mut lanes = framing.lanes;
        if let Some(column) = self.keep.filter(|_| is_last) {
            let keep = self.bits(cells, column)?;
            let step = if queue.form.byte_aligned { queue.form.bytes() } else { 1 };
            lanes = (1..lanes).find(|lane| !bit(&keep, lane * step)).unwrap_or(lanes);
        }
        let erased = self.erased.map_or(Ok(Vec::new()), |column| self.bits(cells, column))?;
        let is_marked = cells[self.data].ends_with('?');
        let symbol = |lane: usize| {
            let ones = (0..width).filter(|index| bit(&data, lane * width + index));
            (ones.map(|index| 1 << index).sum(), is_marked || bit(&erased, lane))
        };
        let mut symbols = std::mem::take(&mut self.held);
        symbols.extend((0..lanes).map(symbol));
        let rest = symbols.split_off(symbols.len().min(self.room));
        self.room -= symbols.len();
        for (value, is_erased) in symbols {
            queue.push(value)?;
            if is_erased {
                queue.erase_last()?;
            }
        }
        if self.room == 0 || is_last && framing.variable_length {
            queue.items.push_back(Item::End);
            self.room = framing.length;
        }
        if framing.packed && !is_last {
            self.held = rest;
        }
        Ok(())
    }
}

impl Source for Table {
    fn advance(&mut self, scanner: &mut Scanner, queue: &mut Queue) -> Result<bool> {
        scanner.skip_comment()?;
        let Some(line) = scanner.take_line()? else {
            if let Some(rows) = self.left_out.filter(|&rows| rows > 0) {
                queue.notes.warn(format_args!(
                    "--where left out every row, {rows} in all; check what its columns hold beside the data"
                ));
            }
            return Ok(false);
        };
        if line.trim().chars().all(|c| "-=+|: ".contains(c)) || self.take_radixes(&line) {
            return Ok(true);
        }
        let (number, start) = scanner.mark;
        let more = std::iter::from_fn(|| scanner.take_line().ok().flatten()).take(TALLEST_ROW);
        let cells = self.header.splitter.cells([line.clone()].into_iter().chain(more));
        scanner.mark = (number, start);
        let cells = cells.context("a quote in this row is never closed; close it, or delete it")?;
        // Captures that are joined repeat their header.
        if cells == self.header.names {
            self.has_data = false;
            return Ok(true);
        } else if cells.iter().all(String::is_empty) {
            return Ok(true);
        } else if !self.has_data && self.header.are_units(&cells, scanner) {
            queue.notes.note(format_args!("skipped line {number} as a row of units"));
            return Ok(true);
        }
        self.has_data = true;
        for (column, text) in &self.conditions {
            let has = |text| Ok(cells.get(*column).map_or("", String::as_str) == text);
            if !text.as_deref().map_or_else(|| self.is_high(&cells, *column), has)? {
                self.left_out = self.left_out.map(|rows| rows + 1);
                return Ok(true);
            }
        }
        self.left_out = None;
        let is_low = |column: &&usize| matches!(self.is_high(&cells, **column), Ok(false));
        if let Some(name) = self.unheeded.iter().find(is_low).map(|&at| &self.header.names[at]) {
            queue.notes.warn(format_args!(
                "line {number}: the row counts although {name:?} is 0; to leave such rows out give --where {name:?}"
            ));
        }
        // The cell starts no sooner than the text of those before it ends.
        let least: usize = cells.iter().take(self.data).map(|cell| cell.len() + 1).sum();
        let gap = cells.get(self.data).and_then(|cell| line.get(least..)?.find(cell));
        scanner.mark.1 += gap.map_or(0, |gap| line[..least + gap].chars().count() as u64);
        self.beat(&cells, queue).map(|()| true)
    }

    fn ends_blocks(&self) -> bool {
        true
    }
}
