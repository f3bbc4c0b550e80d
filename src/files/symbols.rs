//! Symbol files, read and written one block at a time.

use super::text;
use super::tokens::{SPREADSHEET_ERRORS, Token, Tokens};
use crate::gf::Symbol;
use anyhow::{Context, Result, bail, ensure};
use std::io::{BufRead, Read, Write};
use std::num::IntErrorKind;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Decimal or 0x symbols, between spaces, commas or semicolons
    Text,
    /// The same with bare hexadecimal symbols
    Hex,
    /// One byte a symbol, or two (little-endian) for m > 8
    Bin,
}

impl Format {
    /// Appends one block of `m`-bit symbols to `bytes`.
    pub fn write(self, m: usize, symbols: &[Symbol], bytes: &mut Vec<u8>) -> Result<()> {
        match self {
            Self::Bin if m <= 8 => bytes.extend(symbols.iter().map(|&symbol| symbol as u8)),
            Self::Bin => bytes.extend(symbols.iter().flat_map(|symbol| symbol.to_le_bytes())),
            Self::Text | Self::Hex => {
                let digits = m.div_ceil(4);
                for (index, symbol) in symbols.iter().enumerate() {
                    let end = if index + 1 == symbols.len() { '\n' } else { ' ' };
                    match self {
                        Self::Hex => write!(bytes, "{symbol:0digits$x}{end}")?,
                        _ => write!(bytes, "{symbol}{end}")?,
                    }
                }
            }
        }
        Ok(())
    }
}

/// How input is cut into blocks, and what a block may hold.
pub struct Framing {
    pub m: usize,
    /// Symbols in a full block.
    pub length: usize,
    /// Whether a line is a block, however short.
    pub by_line: bool,
    /// Why an erasure mark is refused, if it is.
    pub erasure_refusal: Option<&'static str>,
}

#[derive(Default)]
pub struct Block {
    pub symbols: Vec<Symbol>,
    pub erased: Vec<usize>,
    /// The line on which it starts, in a text.
    pub line: Option<u64>,
    spans_lines: bool,
}

pub struct SymbolReader {
    source: Source,
    name: String,
    framing: Framing,
    /// Whether some block has stood within one line, and where the first one after it did not.
    has_whole_lines: bool,
    first_split: Option<u64>,
}

enum Source {
    Text { tokens: Tokens, radix: u32 },
    Binary { file: Box<dyn BufRead>, offset: u64 },
}

impl SymbolReader {
    pub fn open(path: Option<&Path>, format: Format, framing: Framing) -> Result<Self> {
        let (file, name) = text::open(path)?;
        let source = match format {
            Format::Bin => Source::Binary { file, offset: 0 },
            _ => {
                let text = text::decoded(file).with_context(|| format!("cannot read {name}"))?;
                Source::Text {
                    tokens: Tokens::new(text),
                    radix: if format == Format::Hex { 16 } else { 10 },
                }
            }
        };
        Ok(Self { source, name, framing, has_whole_lines: false, first_split: None })
    }

    /// The next block, or `None` at the end.
    pub fn read(&mut self) -> Result<Option<Block>> {
        let block = match &mut self.source {
            Source::Text { tokens, radix } => self.framing.text_block(tokens, *radix),
            Source::Binary { file, offset } => self.framing.binary_block(file, offset),
        };
        let block = block.with_context(|| self.name.clone())?;
        let (left, length) = (block.symbols.len(), self.framing.length);
        if block.spans_lines && self.has_whole_lines {
            self.first_split = self.first_split.or(block.line);
        }
        if left != 0 && left != length && !self.framing.by_line {
            let cure = match self.first_split {
                Some(line) => format!("the first block to run past its line starts in line {line}"),
                None => format!("add {} more, or check the code's options", length - left),
            };
            let place = block.line.map(|line| format!(" from line {line} on")).unwrap_or_default();
            bail!(
                "{}: a remainder of {left} is left over{place}, but a block has {length} symbols; {cure}",
                self.name
            );
        }
        self.has_whole_lines |= !block.spans_lines;
        Ok((left > 0).then_some(block))
    }
}

impl Framing {
    fn text_block(&self, tokens: &mut Tokens, radix: u32) -> Result<Block> {
        let mut block = Block::default();
        while self.by_line || block.symbols.len() < self.length {
            match tokens.read()? {
                None => break,
                Some(Token::LineEnd) if self.by_line && !block.symbols.is_empty() => break,
                Some(Token::LineEnd) => {}
                Some(Token::Word { text, line, column }) => {
                    block.spans_lines = *block.line.get_or_insert(line) != line;
                    self.push(&mut block, &text, radix)
                        .with_context(|| format!("line {line}, column {column}"))?;
                }
            }
        }
        Ok(block)
    }

    fn push(&self, block: &mut Block, word: &str, radix: u32) -> Result<()> {
        ensure!(
            block.symbols.len() < self.length,
            "a line is a block of at most {} symbols; split it",
            self.length
        );
        ensure!(
            !SPREADSHEET_ERRORS.contains(&word),
            "{word} is a spreadsheet's error value; mend that cell and save the file again"
        );
        ensure!(word != "?", "an erased symbol needs a value before its mark; write 0?");
        let number = word.strip_suffix('?').unwrap_or(word);
        if number != word {
            if let Some(reason) = self.erasure_refusal {
                bail!("{word} is marked as erased; {reason}");
            }
            block.erased.push(block.symbols.len());
        }
        let prefixed = number.strip_prefix("0x").or(number.strip_prefix("0X"));
        match u32::from_str_radix(
            prefixed.unwrap_or(number),
            if prefixed.is_some() { 16 } else { radix },
        ) {
            Ok(value) if value >> self.m == 0 => block.symbols.push(value as Symbol),
            Err(error) if *error.kind() != IntErrorKind::PosOverflow => {
                let cure = match radix {
                    16 => "write hexadecimal digits",
                    _ => "write 17 or 0x11, or choose --format hex or --format bin",
                };
                bail!("{word:?} is not a symbol; {cure}; a comment starts with #");
            }
            _ => bail!(self.out_of_range(number)),
        }
        Ok(())
    }

    fn binary_block(&self, file: &mut dyn BufRead, offset: &mut u64) -> Result<Block> {
        let size = self.m.div_ceil(8);
        let mut bytes = Vec::with_capacity(self.length * size);
        file.take((self.length * size) as u64).read_to_end(&mut bytes)?;
        ensure!(
            bytes.len() % size == 0,
            "one byte is left over; with m = {} a symbol has two bytes",
            self.m
        );
        let symbols: Vec<Symbol> = match size {
            1 => bytes.iter().map(|&byte| byte.into()).collect(),
            _ => bytes.chunks(2).map(|pair| Symbol::from_le_bytes([pair[0], pair[1]])).collect(),
        };
        if self.m < 8 * size
            && let Some(place) = symbols.iter().position(|symbol| symbol >> self.m != 0)
        {
            bail!(
                "byte offset {}: {}",
                *offset + (place * size) as u64,
                self.out_of_range(&symbols[place].to_string())
            );
        }
        *offset += bytes.len() as u64;
        Ok(Block { symbols, ..Block::default() })
    }

    fn out_of_range(&self, symbol: &str) -> String {
        format!(
            "symbol {symbol} is out of range; with m = {} the largest is {}, so check --m and --format",
            self.m,
            (1 << self.m) - 1
        )
    }
}
