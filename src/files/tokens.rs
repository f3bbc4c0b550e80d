//! Cuts a symbol file's text into words, holding no more than one of them.

use std::io::{self, BufRead, Bytes};
use std::iter::Peekable;

/// No symbol needs more characters; a longer word is cut here, and so refused.
const LONGEST: usize = 40;

/// Cells that look like comments. Skipping one would silently drop the rest of its row.
pub const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

pub enum Token {
    Word { text: String, line: u64, column: u64 },
    LineEnd,
}

pub struct Tokens {
    bytes: Peekable<Bytes<Box<dyn BufRead>>>,
    line: u64,
    column: u64,
}

fn separates(character: char) -> bool {
    character.is_whitespace() || "#,;[](){}\"\u{feff}\u{1a}".contains(character)
}

impl Tokens {
    pub fn new(text: Box<dyn BufRead>) -> Self {
        Self { bytes: io::Read::bytes(text).peekable(), line: 1, column: 0 }
    }

    /// The next token, or `None` at the end.
    pub fn read(&mut self) -> io::Result<Option<Token>> {
        let (mut text, mut start) = (String::new(), 0);
        while text.len() < LONGEST && (text.is_empty() || !self.at_line_end()) {
            match self.character()? {
                None => break,
                Some(end @ ('\n' | '\r')) => {
                    self.bytes.next_if(|next| end == '\r' && matches!(next, Ok(b'\n')));
                    (self.line, self.column) = (self.line + 1, 0);
                    return Ok(Some(Token::LineEnd));
                }
                Some('#') => {
                    let column = self.column;
                    if let Some(error) = self.skip_comment()? {
                        (text, start) = (error.into(), column);
                    }
                }
                Some(character) if separates(character) && text.is_empty() => {}
                Some(character) if separates(character) => break,
                Some(character) => {
                    start = if text.is_empty() { self.column } else { start };
                    text.push(character);
                }
            }
        }
        if text.len() >= LONGEST {
            text.push('…');
        }
        Ok((!text.is_empty()).then_some(Token::Word { text, line: self.line, column: start }))
    }

    /// Reads on from a `#` to the end of its line. Returns the spreadsheet error that it starts, if any.
    fn skip_comment(&mut self) -> io::Result<Option<&'static str>> {
        let mut head = String::from('#');
        while !self.at_line_end()
            && let Some(character) = self.character()?
        {
            head.extend((head.len() < LONGEST).then_some(character));
        }
        Ok(SPREADSHEET_ERRORS.into_iter().find(|error| head.starts_with(error)))
    }

    fn at_line_end(&mut self) -> bool {
        matches!(self.bytes.peek(), Some(Ok(b'\n' | b'\r')))
    }

    /// One character of UTF-8, or else one byte of an older code page.
    fn character(&mut self) -> io::Result<Option<char>> {
        let Some(lead) = self.bytes.next().transpose()? else { return Ok(None) };
        self.column += 1;
        let (mut encoded, mut length) = ([lead, 0, 0, 0], 1);
        while length < (lead.leading_ones() as usize).min(encoded.len())
            && let Some(Ok(byte)) = self.bytes.next_if(|next| matches!(next, Ok(0x80..=0xbf)))
        {
            encoded[length] = byte;
            length += 1;
        }
        let decoded = str::from_utf8(&encoded[..length]).ok().and_then(|text| text.chars().next());
        Ok(decoded.or(Some(char::from(lead))))
    }
}
