//! Opens a symbol file, whatever its kind, and cuts it into blocks.

use super::binary::Binary;
use super::coe::{self, Coe};
use super::dump::Dump;
use super::form::{Form, Format, Framing, Reading};
use super::list::List;
use super::mif::Mif;
use super::notes::Notes;
use super::preamble;
use super::queue::{Item, Queue, Source};
use super::scanner::{HEAD, Scanner, uncommented};
use super::table::Table;
use super::words::Words;
use crate::files::text;
use crate::gf::Symbol;
use anyhow::{Context, Result, bail, ensure};
use std::io::BufRead;
use std::path::Path;

/// Where a block may have any length, a longer one comes in pieces.
const LONGEST_PIECE: usize = 1 << 20;

#[derive(Default)]
pub struct Block {
    /// Counted from 1, in every message.
    pub number: u64,
    pub symbols: Vec<Symbol>,
    pub erased: Vec<usize>,
    /// The line on which it starts, in a text.
    pub line: Option<u64>,
    spans_lines: bool,
}

impl Block {
    pub fn name(&self) -> String {
        let place = self.line.map(|line| format!(" (line {line})")).unwrap_or_default();
        format!("block {}{place}", self.number)
    }
}

pub struct SymbolReader {
    input: Input,
    queue: Queue,
    block: Block,
    /// Whether some block has stood within one line, and where the first one after it did not.
    has_whole_lines: bool,
    first_split: Option<u64>,
}

enum Input {
    Binary(Binary),
    Text(Text),
}

struct Text {
    scanner: Scanner,
    source: Box<dyn Source>,
    has_ended: bool,
}

impl SymbolReader {
    /// Reads `path`, or standard input. `listener` hears the notes and warnings.
    pub fn open(
        path: Option<&Path>,
        reading: &Reading,
        form: Form,
        framing: Framing,
        listener: impl Fn(String) + 'static,
    ) -> Result<Self> {
        ensure!(
            reading.column.is_none() || !reading.format.is_binary(),
            "--column reads a table, which is text; give --format text, hex or bits"
        );
        let (file, name) = text::open(path)?;
        let (notes, reading) = (Notes::new(&name, listener), reading.clone());
        Self::over(file, Queue { items: Default::default(), reading, form, framing, notes })
    }

    pub(super) fn over(file: Box<dyn BufRead>, mut queue: Queue) -> Result<Self> {
        let (name, Framing { offset: mut left, is_live, .. }) =
            (queue.notes.name.clone(), queue.framing);
        let cannot_read = || format!("cannot read {name}");
        let input = if queue.reading.format.is_binary() {
            Input::Binary(Binary::open(file, &mut queue).with_context(cannot_read)?)
        } else {
            let mut scanner = Scanner::new(text::decoded(file).with_context(cannot_read)?, is_live);
            let source = recognise(&mut scanner, &mut queue);
            let source = located(source, &mut scanner).with_context(|| name.clone())?;
            Input::Text(Text { scanner, source, has_ended: false })
        };
        let block = Block::default();
        let mut reader = Self { input, queue, block, has_whole_lines: false, first_split: None };
        while left > 0 {
            let skipped = reader.fill(left.min(LONGEST_PIECE))?;
            ensure!(skipped > 0, "{name} ends {left} symbols before --offset; give a smaller one");
            left -= skipped;
        }
        Ok(reader)
    }

    /// Reads up to `length` symbols into the block, and returns their number.
    fn fill(&mut self, length: usize) -> Result<usize> {
        let block = &mut self.block;
        block.symbols.clear();
        block.erased.clear();
        (block.line, block.spans_lines) = (None, false);
        let filled = match &mut self.input {
            Input::Binary(binary) => binary.read(length, &mut block.symbols, &mut self.queue),
            Input::Text(text) => {
                let filled = text.fill(block, length, &mut self.queue);
                located(filled, &mut text.scanner)
            }
        };
        filled.map(|()| block.symbols.len()).with_context(|| self.queue.notes.name.clone())
    }

    /// The next block, or `None` at the end.
    pub fn read(&mut self) -> Result<Option<&Block>> {
        let framing = self.queue.framing;
        let length = if framing.is_open() { LONGEST_PIECE } else { framing.length };
        self.block.number += 1;
        let (left, block) = (self.fill(length)?, &self.block);
        if block.spans_lines && self.has_whole_lines {
            self.first_split = self.first_split.or(block.line);
        }
        if left != 0 && left != length && !framing.variable_length {
            let cure = match self.first_split {
                Some(line) => format!("the first block to run past its line starts in line {line}"),
                None => format!("add {} more, or check the code's options", length - left),
            };
            bail!(
                "{}: a remainder of {left} is left over for {}, but a block has {length} symbols; {cure}",
                self.queue.notes.name,
                block.name()
            );
        }
        self.has_whole_lines |= !block.spans_lines;
        Ok((left > 0).then_some(block))
    }
}

impl Text {
    fn fill(&mut self, block: &mut Block, most: usize, queue: &mut Queue) -> Result<()> {
        // Block 0 is what `--offset` skips.
        let may_be_short = queue.framing.variable_length && !queue.framing.is_open();
        let awaits_end = may_be_short && block.number > 0 && self.source.ends_blocks();
        while awaits_end || block.symbols.len() < most {
            match queue.items.pop_front() {
                None if self.has_ended => break,
                None => self.has_ended = !self.source.advance(&mut self.scanner, queue)?,
                Some(Item::End) if block.symbols.is_empty() => {}
                Some(Item::End) => break,
                Some(Item::Symbol { value, erased }) => {
                    let has_room = block.symbols.len() < most;
                    ensure!(has_room, "a line is a block of at most {most} symbols; split it");
                    let line = self.scanner.mark.0;
                    block.spans_lines = *block.line.get_or_insert(line) != line;
                    block.erased.extend(erased.then_some(block.symbols.len()));
                    block.symbols.push(value);
                }
            }
        }
        Ok(())
    }
}

/// Reads up to the data, and returns the source that understands it.
fn recognise(scanner: &mut Scanner, queue: &mut Queue) -> Result<Box<dyn Source>> {
    while scanner.line <= queue.reading.skip_lines && scanner.take().is_some() {}
    if let Some(column) = queue.reading.column.clone() {
        return Ok(Box::new(Table::open(&column, scanner, queue)?));
    }
    let separator = preamble::separator(scanner, &queue.notes)?;
    // The kind of file shows by the first line of data at the latest.
    scanner.wait(HEAD, |head| head.split_inclusive(|&byte| byte == b'\n').any(preamble::is_data));
    let head: String =
        scanner.lines_ahead(HEAD).map(|line| uncommented(&line).to_lowercase() + "\n").collect();
    let has = |word, next| head.split(word).skip(1).any(|rest| rest.trim_start().starts_with(next));
    if coe::KEYS.into_iter().any(|key| has(key, "=")) {
        return Ok(Box::new(Coe::open(scanner)?));
    } else if has("content", "begin") || has("data_radix", "=") {
        return Ok(Box::new(Mif::open(scanner)?));
    }
    preamble::skip_titles(scanner, None, queue)?;
    Ok(match Dump::recognise(scanner).filter(|_| queue.reading.format != Format::Bits) {
        Some(dump) => Box::new(dump),
        None => Box::new(List::new(Words::new(separator), scanner, queue)),
    })
}

/// Gives an error its place. A failure to read comes first, since it cut the text short.
fn located<T>(result: Result<T>, scanner: &mut Scanner) -> Result<T> {
    scanner.check()?;
    let (line, column) = scanner.mark;
    result.with_context(|| format!("line {line}, column {column}"))
}
