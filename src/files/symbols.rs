//! Symbol files, read and written one block at a time.

use super::text;
use super::tokens::{Token, Tokens};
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
    pub no_erasures: Option<&'static str>,
}

#[derive(Default)]
pub struct Block {
    pub symbols: Vec<Symbol>,
    pub erased: Vec<usize>,
    /// The line on which it starts, in a text.
    pub line: Option<u64>,
}

pub struct SymbolReader {
    source: Source,
    name: String,
    framing: Framing,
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
        Ok(Self { source, name, framing })
    }

    /// The next block, or `None` at the end.
    pub fn read(&mut self) -> Result<Option<Block>> {
        let block = match &mut self.source {
            Source::Text { tokens, radix } => self.framing.text_block(tokens, *radix),
            Source::Binary { file, offset } => self.framing.binary_block(file, offset),
        };
        let block = block.with_context(|| self.name.clone())?;
        let (left, length) = (block.symbols.len(), self.framing.length);
        ensure!(
            left == 0 || left == length || self.framing.by_line,
            "{}: a remainder of {left} symbols is left over, but a block has {length}; add {} more, or use --variable-length",
            self.name,
            length - left
        );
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
                    block.line.get_or_insert(line);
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
        let number = word.strip_suffix('?').unwrap_or(word);
        if number != word {
            if let Some(reason) = self.no_erasures {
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
