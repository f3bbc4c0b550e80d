//! A logic analyser's table, in which each row is one clock of a stream port.

use super::form::Reading;
use super::header::{self, Header};
use super::number::{self, Numeral};
use super::preamble;
use super::queue::{Item, Queue, Source};
use super::scanner::{HEAD, Scanner, uncommented};
use anyhow::{Context, Result, ensure};

/// Digits of the widest `tdata`, in binary and with underscores.
const LONGEST_CELL: usize = 1 << 13;
/// Lines among which the header is sought.
const MOST_TITLES: usize = 200;

pub struct Table {
    header: Header,
    separator: char,
    /// The radix of each column, where a row under the header gives it.
    radixes: Vec<Option<u32>>,
    radix: u32,
    data: usize,
    conditions: Vec<usize>,
    /// The port's `tvalid` and `tready`, if no `--where` names them.
    unheeded: Vec<usize>,
    last: Option<usize>,
    keep: Option<usize>,
    erased: Option<usize>,
    /// The rows that a condition left out, until one is taken.
    left_out: Option<usize>,
    /// Symbols that the present block still lacks. Those before `--offset` count as a block.
    room: usize,
    /// With `--packed`, the lanes after a block's end. They are spare unless another beat follows.
    held: Vec<(u64, bool)>,
}

impl Table {
    /// Reads up to the first row.
    pub fn open(
        column: &str,
        reading: &Reading,
        separator: Option<char>,
        scanner: &mut Scanner,
        queue: &mut Queue,
    ) -> Result<Self> {
        let radix = reading.format.radix();
        let (header, separator) = read_header(column, reading, separator, scanner, queue)?;
        let data = header.find(column)?;
        let conditions =
            reading.conditions.iter().map(|name| header.find(name)).collect::<Result<Vec<_>>>()?;
        let framing = queue.framing;
        let sibling = |signal, is_needed: bool| {
            let column = header.sibling(data, signal).filter(|_| is_needed)?;
            queue.notes.note(format_args!(
                "the column {:?} is read as the port's {signal}",
                header.names[column]
            ));
            Some(column)
        };
        let last = sibling("tlast", framing.variable_length || framing.packed);
        let keep = sibling("tkeep", framing.variable_length && last.is_some());
        let erased = sibling("tuser", framing.erasure_refusal.is_none());
        let handshake =
            ["tvalid", "tready"].into_iter().filter_map(|signal| header.sibling(data, signal));
        let unheeded = handshake.filter(|column| !conditions.contains(column)).collect();
        let width = framing.lanes * queue.form.width();
        if let Some(bits) =
            header.bits(data).filter(|&bits| queue.form.m.is_some() && bits != width)
        {
            queue.notes.warn(format_args!(
                "the column has {bits} bits, but tdata has {width}; check --lanes, --m and --byte-aligned"
            ));
        }
        let radixes = radixes(separator, scanner);
        Ok(Self {
            header,
            separator,
            radixes,
            radix,
            data,
            conditions,
            unheeded,
            last,
            keep,
            erased,
            left_out: Some(0),
            room: if framing.offset > 0 { framing.offset } else { framing.length },
            held: Vec::new(),
        })
    }

    /// A cell's bits, lowest first, in bytes.
    fn bits(&self, cells: &[&str], column: usize) -> Result<Vec<u8>> {
        let cell = cells.get(column).filter(|cell| !cell.is_empty());
        let cell = cell.with_context(|| {
            format!("cell {} is empty; fill it in, or leave the row out with --where", column + 1)
        })?;
        let radix = self.radixes.get(column).copied().flatten().unwrap_or(self.radix);
        let digits = if column == self.data { cell.trim_end_matches('?') } else { cell };
        match Numeral::new(digits, radix).filter(|_| digits.len() <= LONGEST_CELL) {
            Some(numeral) => Ok(numeral.bytes()),
            None => Err(number::refusal(cell, radix)),
        }
    }

    /// An unknown level, as before a reset, is not 1.
    fn is_high(&self, cells: &[&str], column: usize) -> Result<bool> {
        match cells.get(column).map(|cell| cell.to_lowercase()).as_deref() {
            Some("true" | "high" | "h" | "st1") => Ok(true),
            Some("false" | "low" | "l" | "st0" | "x" | "z" | "u") => Ok(false),
            _ => Ok(self.bits(cells, column)? == [1]),
        }
    }

    fn beat(&mut self, cells: &[&str], queue: &mut Queue) -> Result<()> {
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
            let (keep, step) = (
                self.bits(cells, column)?,
                if queue.form.byte_aligned { queue.form.bytes() } else { 1 },
            );
            lanes = (1..lanes).find(|lane| !bit(&keep, lane * step)).unwrap_or(lanes);
        }
        let erased = self.erased.map_or(Ok(Vec::new()), |column| self.bits(cells, column))?;
        let is_marked = cells[self.data].ends_with('?');
        let symbol = |lane: usize| {
            let value = (0..width)
                .filter(|index| bit(&data, lane * width + index))
                .map(|index| 1 << index)
                .sum();
            (value, is_marked || bit(&erased, lane))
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
                    "--where left out every row, {rows} in all; check that its columns are 1 with the data"
                ));
            }
            return Ok(false);
        };
        let cells = header::cells(&line, self.separator);
        // Captures that are joined repeat their header.
        let is_header = cells == self.header.names || is_radix_row(&line);
        if is_header
            || cells.iter().all(|cell| cell.is_empty())
            || line.trim().chars().all(|c| "-=+|: ".contains(c))
        {
            return Ok(true);
        }
        for &column in &self.conditions {
            if !self.is_high(&cells, column)? {
                self.left_out = self.left_out.map(|rows| rows + 1);
                return Ok(true);
            }
        }
        self.left_out = None;
        if let Some(&column) =
            self.unheeded.iter().find(|&&column| matches!(self.is_high(&cells, column), Ok(false)))
        {
            let name = &self.header.names[column];
            queue.notes.warn(format_args!(
                "line {}: the row counts although {name:?} is 0; to leave such rows out give --where {name:?}",
                scanner.mark.0
            ));
        }
        if let Some(cell) = cells.get(self.data) {
            let before = cell.as_ptr().addr() - line.as_ptr().addr();
            scanner.mark.1 += line[..before].chars().count() as u64;
        }
        self.beat(&cells, queue).map(|()| true)
    }

    fn ends_blocks(&self) -> bool {
        true
    }
}

/// Passes the titles and the header. Columns that are given by their places need none.
fn read_header(
    column: &str,
    reading: &Reading,
    separator: Option<char>,
    scanner: &mut Scanner,
    queue: &Queue,
) -> Result<(Header, char)> {
    let split = |line: &String| {
        let separator = separator.unwrap_or_else(|| header::separator_of(line));
        let names = header::cells(line, separator).into_iter().map(String::from).collect();
        (Header { names }, separator)
    };
    let mut names = reading.conditions.iter().map(String::as_str).chain([column]);
    let Some(name) = names.rfind(|name| header::position(name).is_none()) else {
        preamble::skip_titles(scanner, reading.format.radix(), &queue.notes)?;
        let (_, separator) = split(&scanner.lines_ahead(HEAD).next().unwrap_or_default());
        return Ok((Header { names: Vec::new() }, separator));
    };
    scanner.wait(HEAD, |head| {
        let head = String::from_utf8_lossy(head).to_lowercase();
        head.split_once(&name.to_lowercase())
            .is_some_and(|(_, rest)| rest.matches('\n').count() > 1)
    });
    let lines = scanner.lines_ahead(HEAD).enumerate();
    let rows = lines.filter(|(_, line)| !uncommented(line).trim().is_empty()).take(MOST_TITLES);
    // A title may have the name among its words too, but is not parted as a table is.
    let unlikeness = |(header, separator): &(Header, char)| {
        let filled = header.names.iter().filter(|name| !name.is_empty()).count();
        (header.matches(name).is_empty(), *separator == ' ', filled < 2)
    };
    let best =
        rows.map(|(index, line)| (index, split(&line))).min_by_key(|(_, row)| unlikeness(row));
    let (index, header) = best.context("there is no header for --column; check the file")?;
    if index > 0 {
        queue.notes.note(format_args!(
            "skipped what stands before the header in line {}",
            scanner.line + index as u64
        ));
    }
    for _ in 0..=index {
        scanner.take_line()?;
    }
    Ok(header)
}

fn is_radix_row(line: &str) -> bool {
    line.contains("Radix") || line.contains("RADIX") || line.starts_with("radix")
}

/// Vivado gives each column's radix in the row under the header: `Radix - UNSIGNED,HEX`.
fn radixes(separator: char, scanner: &mut Scanner) -> Vec<Option<u32>> {
    let next = scanner.lines_ahead(HEAD).find(|line| !line.trim().is_empty());
    let line = next.filter(|line| is_radix_row(line)).unwrap_or_default().to_uppercase();
    let radix = |cell: &str| match cell {
        "HEX" => Some(16),
        "UNSIGNED" | "SIGNED" | "DECIMAL" => Some(10),
        "OCTAL" => Some(8),
        "BINARY" => Some(2),
        _ => None,
    };
    header::cells(&line.replace("RADIX - ", ""), separator).into_iter().map(radix).collect()
}
