//! The characters of a text, with their places and a bounded view ahead.

use anyhow::{Result, bail, ensure};
use std::io::{self, BufRead, Write};

/// All white space, as [`Scanner::peek`] gives it.
pub const BLANKS: &str = " \t\n";
/// Bytes at a file's start by which its kind is judged.
pub const HEAD: usize = 1 << 16;
/// A longer word comes in pieces.
pub const LONGEST_WORD: usize = 256;
/// For the kinds of file that are read a line at a time.
const LONGEST_LINE: usize = 1 << 20;

const COMMENT_OPENERS: [&str; 4] = ["#", "//", "/*", "```"];
/// Cells that look like comments. Skipping one would silently drop the rest of its row.
const SPREADSHEET_ERRORS: [&str; 9] =
    ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"];

#[derive(Default)]
pub struct Scanner {
    /// `None` once it has ended.
    source: Option<Box<dyn BufRead>>,
    /// A failure to read ends the text, and waits here for [`Self::check`].
    failure: Option<io::Error>,
    buffer: Vec<u8>,
    start: usize,
    /// Whether the writer may be waiting for an answer, so that a look ahead must not wait for it.
    is_live: bool,
    pub line: u64,
    column: u64,
    /// The line and column of what was last read, for messages.
    pub mark: (u64, u64),
}

impl Scanner {
    pub fn new(source: impl BufRead + 'static, is_live: bool) -> Self {
        let start = Self { line: 1, column: 1, mark: (1, 1), ..Self::default() };
        Self { source: Some(Box::new(source)), is_live, ..start }
    }

    /// A scanner of its own for the next `bytes` bytes.
    pub fn preview(&mut self, bytes: usize) -> Self {
        let copy = Self::new(io::Cursor::new(self.ahead(bytes).to_vec()), false);
        Self { line: self.line, column: self.column, ..copy }
    }

    pub fn check(&mut self) -> io::Result<()> {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// The next `count` bytes, or all that are left. Of a live text, it may be only a line or a few numbers.
    #[inline]
    pub fn ahead(&mut self, count: usize) -> &[u8] {
        self.wait(count, |bytes| bytes.contains(&b'\n') || is_numbers(bytes));
        &self.buffer[self.start..self.buffer.len().min(self.start + count)]
    }

    /// Reads until `count` bytes lie ahead or, in a live text, until those that do are enough.
    #[inline]
    pub fn wait(&mut self, count: usize, is_enough: impl Fn(&[u8]) -> bool) {
        while self.buffer.len() - self.start < count
            && !(self.is_live && is_enough(&self.buffer[self.start..]))
            && let Some(source) = &mut self.source
        {
            self.buffer.drain(..std::mem::take(&mut self.start));
            match source.fill_buf().map(|bytes| self.buffer.write(bytes)) {
                Ok(Ok(read @ 1..)) => source.consume(read),
                end => (self.source, self.failure) = (None, end.err()),
            }
        }
    }

    /// The next character and its bytes. Any line end is `\n`, and any blank but a tab is a space.
    #[inline]
    fn decode(&mut self) -> Option<(char, usize)> {
        let (character, length) = match self.ahead(4) {
            [] => return None,
            [b'\r', b'\n', ..] => return Some(('\n', 2)),
            [b'\r', ..] => return Some(('\n', 1)),
            &[plain @ (b' '..=b'~' | b'\n' | b'\t'), ..] => return Some((plain.into(), 1)),
            bytes => match bytes.utf8_chunks().next()?.valid().chars().next() {
                Some(character) => (character, character.len_utf8()),
                // A byte of an older code page.
                None => (bytes[0].into(), 1),
            },
        };
        Some(match character {
            '\u{feff}' | '\u{200b}' | '\u{1a}' => (' ', length),
            '“' | '”' | '„' => ('"', length),
            _ if character.is_whitespace() => (' ', length),
            _ => (character, length),
        })
    }

    #[inline]
    pub fn peek(&mut self) -> Option<char> {
        self.decode().map(|(character, _)| character)
    }

    #[inline]
    pub fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let (character, length) = self.decode().filter(|&(character, _)| wanted(character))?;
        self.start += length;
        self.line += u64::from(character == '\n');
        self.column = if character == '\n' { 1 } else { self.column + 1 };
        Some(character)
    }

    pub fn take(&mut self) -> Option<char> {
        self.take_if(|_| true)
    }

    pub fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        while self.take_if(&wanted).is_some() {}
    }

    pub fn sees(&mut self, text: &str) -> bool {
        (1..=text.len()).all(|count| {
            self.wait(count, |_| false);
            self.ahead(count).eq_ignore_ascii_case(&text.as_bytes()[..count])
        })
    }

    /// Passes `text`, in any letter case, if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        self.sees(text) && text.chars().all(|_| self.take().is_some())
    }

    pub fn set_mark(&mut self) {
        self.mark = (self.line, self.column);
    }

    /// Marks and takes the letters, digits, `_` and `-` that come next.
    pub fn name(&mut self) -> String {
        self.set_mark();
        let mut name = String::new();
        while name.len() < LONGEST_WORD
            && !self.sees("--")
            && let Some(next) = self.take_if(|c| c.is_alphanumeric() || "_-".contains(c))
        {
            name.push(next);
        }
        name
    }

    /// Goes up to the line's end.
    pub fn skip_line(&mut self) {
        self.skip_while(|character| character != '\n');
    }

    /// Takes the rest of the line, with its end; `None` at the end of the text.
    pub fn take_line(&mut self) -> Result<Option<String>> {
        self.set_mark();
        let mut line = String::new();
        while let Some(character) = self.take_if(|character| character != '\n') {
            line.push(character);
            ensure!(line.len() < LONGEST_LINE, "a row of over 1 MiB is too long; check the file");
        }
        Ok((self.take().is_some() || !line.is_empty()).then_some(line))
    }

    /// The lines within the next `bytes` bytes, which stay unread.
    pub fn lines_ahead(&mut self, bytes: usize) -> impl Iterator<Item = String> + use<> {
        let mut preview = self.preview(bytes);
        std::iter::from_fn(move || preview.take_line().ok().flatten())
    }

    /// Passes comments, and any of the characters `blanks`.
    pub fn skip_blanks(&mut self, blanks: &str) -> Result<()> {
        while self.take_if(|c| blanks.contains(c)).is_some() || self.skip_comment()? {}
        Ok(())
    }

    /// Passes a `#`, `//` or `/* */` comment or a Markdown fence if one comes next, but not the line end after it.
    pub fn skip_comment(&mut self) -> Result<bool> {
        let Some(opener) = COMMENT_OPENERS.into_iter().find(|opener| self.sees(opener)) else {
            return Ok(false);
        };
        self.set_mark();
        let rest = self.ahead(8);
        if let Some(error) = SPREADSHEET_ERRORS.iter().find(|e| rest.starts_with(e.as_bytes())) {
            bail!("{error} is a spreadsheet's error value; mend that cell and save the file again");
        }
        if opener == "/*" && self.eat(opener) {
            while !self.eat("*/") {
                ensure!(self.take().is_some(), "this comment never ends; close it with */");
            }
        } else {
            self.skip_line();
        }
        Ok(true)
    }
}

/// Whether `bytes` are plain numbers, of which the last is whole.
pub fn is_numbers(bytes: &[u8]) -> bool {
    let is_gap = |byte: &u8| b" \t\r\n,;[]".contains(byte);
    bytes.last().is_some_and(is_gap)
        && bytes.iter().all(|byte| is_gap(byte) || byte.is_ascii_hexdigit() || b"x?".contains(byte))
}

/// `line` up to its first comment.
pub fn uncommented(line: &str) -> &str {
    let start = COMMENT_OPENERS.iter().filter_map(|opener| line.find(opener)).min();
    &line[..start.unwrap_or(line.len())]
}
