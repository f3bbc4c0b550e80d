//! Cuts a list into words: past its comments, brackets, separators and declarations.

use super::notes::Notes;
use super::scanner::{LONGEST_WORD, Scanner, uncommented};
use super::warnings::is_one_number;
use anyhow::{Result, ensure};

const OPENERS: [char; 3] = ['[', '(', '{'];

pub enum Token {
    /// It stands in [`Words::word`].
    Word,
    LineEnd,
}

#[derive(Clone, Default)]
pub struct Words {
    pub word: String,
    /// Whether `word` is too long to hold, so that the next one goes on with it.
    pub is_cut: bool,
    /// Whether an array has been declared.
    pub is_source_code: bool,
    /// A `sep=` line may name another separator, and then a comma belongs to its number.
    separator: Option<char>,
    /// The commas or semicolons, and the tabs, since the last word in this line and these brackets.
    gap: Option<(u64, u64)>,
    is_within_line: bool,
    array: Option<Array>,
}

/// A declared array that is still open.
#[derive(Clone, Default)]
struct Array {
    size: Option<usize>,
    depth: usize,
    values: usize,
    /// Whether it opens as a call, and whether a list in that has just ended.
    is_call: bool,
    is_after_list: bool,
}

pub fn separates(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | ',' | ';' | '"' | '[' | ']' | '(' | ')' | '{' | '}')
}

impl Words {
    pub fn new(separator: Option<char>) -> Self {
        Self { separator, ..Self::default() }
    }

    /// The next token, or `None` at the end.
    pub fn read(&mut self, scanner: &mut Scanner, notes: &mut Notes) -> Result<Option<Token>> {
        while let Some(next) = scanner.peek() {
            if matches!(next, '#' | '/' | '`') && scanner.skip_comment()? {
                continue;
            }
            if next == '\n' {
                scanner.take();
                (self.gap, self.is_within_line) = (None, false);
                return Ok(Some(Token::LineEnd));
            } else if separates(next) || Some(next) == self.separator {
                self.punctuation(next, scanner, notes)?;
            } else if !self.skip_code(next, scanner, notes) {
                self.take_word(scanner, notes)?;
                return Ok(Some(Token::Word));
            }
        }
        ensure!(self.array.is_none(), "the array is never closed; the file may be cut short");
        Ok(None)
    }

    fn punctuation(&mut self, next: char, scanner: &mut Scanner, notes: &mut Notes) -> Result<()> {
        scanner.take();
        match (next, &mut self.gap, &mut self.array) {
            (' ', ..) => {}
            ('"', ..) if self.separator.is_none() && is_one_number(&before('"', scanner)) => {
                notes.warn(format_args!(
                    "line {}: a quoted cell looks like one number with a thousands separator or a decimal comma, but its comma separates two symbols; save plain whole numbers",
                    scanner.line
                ));
            }
            ('"', ..) => {}
            ('[' | '(' | '{' | ']' | ')' | '}', gap, None) => *gap = None,
            ('[' | '(' | '{', gap, Some(array)) => {
                (*gap, array.depth, array.is_after_list) = (None, array.depth + 1, false);
            }
            (']' | ')' | '}', gap, Some(array)) => {
                (*gap, array.depth) = (None, array.depth.saturating_sub(1));
                array.is_after_list = array.is_call && array.depth == 1;
                if let Some(Array { size: Some(size), values, .. }) =
                    self.array.take_if(|array| array.depth == 0)
                    && size != values
                {
                    notes.warn(format_args!(
                        "line {}: the array is declared with {size} values, but lists {values}; only those are read",
                        scanner.line
                    ));
                }
            }
            (';', _, Some(Array { values: 1, .. }))
                if before(']', scanner).trim().parse::<u32>().is_ok() =>
            {
                anyhow::bail!("[value; count] is not expanded; list every symbol");
            }
            ('\t', Some((_, tabs)), _) if self.separator != Some('\t') => *tabs += 1,
            (_, Some((commas, _)), _) => *commas += 1,
            _ => {}
        }
        Ok(())
    }

    /// Passes what a programming language puts around an array, if that comes next.
    fn skip_code(&mut self, next: char, scanner: &mut Scanner, notes: &mut Notes) -> bool {
        if let Some(array) = &self.array {
            // Such as the field in MATLAB's gf([2 7 3], 3).
            let is_argument = scanner.sees("dtype") || array.is_after_list;
            if is_argument && !scanner.sees("dtype") {
                notes.warn(
                    "the arguments that follow a list in a call are not symbols, and are skipped",
                );
            }
            scanner.skip_while(|character| is_argument && !")\n".contains(character));
            return is_argument;
        }
        let has_mark = |ahead: &[u8]| ahead.iter().any(|byte| b"=(".contains(byte));
        if self.is_within_line || !next.is_alphabetic() || !has_mark(scanner.ahead(LONGEST_WORD)) {
            return false;
        }
        let line = scanner.lines_ahead(LONGEST_WORD).next().unwrap_or_default();
        if let Some(start) = declaration(&line) {
            start.chars().for_each(|_| _ = scanner.take());
            let is_call = start.ends_with(char::is_alphanumeric) && scanner.sees("(");
            self.array = Some(Array { size: declared_size(start), is_call, ..Array::default() });
            self.is_source_code = true;
            return true;
        }
        // Such as the length that `xxd -i` declares after its array.
        let is_scalar = uncommented(&line).split_once('=').is_some_and(|(_, value)| {
            self.is_source_code && value.trim().trim_end_matches(';').parse::<u64>().is_ok()
        });
        scanner.skip_while(|character| is_scalar && character != '\n');
        is_scalar
    }

    fn take_word(&mut self, scanner: &mut Scanner, notes: &mut Notes) -> Result<()> {
        scanner.set_mark();
        let (commas, tabs) = self.gap.replace((0, 0)).unwrap_or_default();
        ensure!(commas < 2, "the cell before this one is empty; fill it in, or delete it");
        if commas == 0 && tabs > 1 {
            notes.warn(format_args!(
                "line {}: two tabs in a row count as one; if they hold an empty cell, fill it in",
                scanner.line
            ));
        }
        self.is_within_line = true;
        // MATLAB's console prints a name, and then values without brackets.
        self.array.take_if(|array| array.depth == 0);
        self.array.iter_mut().for_each(|array| array.values += 1);
        let separator = self.separator;
        let belongs = |c| match c {
            ',' => separator.is_some_and(|separator| separator != ','),
            _ => !separates(c) && c != '#' && Some(c) != separator,
        };
        self.word.clear();
        self.is_cut = false;
        while let Some(next) = scanner.peek().filter(|&next| belongs(next)) {
            if next == '/' && (scanner.sees("//") || scanner.sees("/*")) {
                break;
            }
            // A mark stays with its symbol.
            if self.word.len() >= LONGEST_WORD + usize::from(next == '?') {
                self.is_cut = true;
                break;
            }
            self.word.extend(scanner.take());
        }
        Ok(())
    }
}

/// The part of `line` before an array's first bracket, if it declares one in C, Python or Rust.
pub fn declaration(line: &str) -> Option<&str> {
    let line = uncommented(line);
    let from_bracket = |value: &'_ str| {
        let value = value.trim_start();
        let rest = value.trim_start_matches(|c: char| c.is_alphanumeric() || "_.:!&'".contains(c));
        // A call counts only with a list in it: RS(255,239) is a title, and bytes(4) no data.
        let is_list = match rest.strip_prefix('(').filter(|_| rest.len() < value.len()) {
            Some(inside) => inside.trim().is_empty() || inside.trim().starts_with(['[', '(', '"']),
            None => rest.starts_with(OPENERS) || value.is_empty(),
        };
        is_list.then_some(rest.len())
    };
    let assigned = line.split_once('=').and_then(|(_, value)| from_bracket(value));
    let printed = || from_bracket(line).filter(|&rest| line[line.len() - rest..].starts_with("(["));
    Some(&line[..line.len() - assigned.or_else(printed)?])
}

/// The 4 of `frame[4] =` or `[u8; 4] =`.
fn declared_size(declaration: &str) -> Option<usize> {
    let (name, _) = declaration.split_once('=')?;
    let (inside, _) = name.split_once('[')?.1.split_once(']')?;
    inside.rsplit(';').next()?.trim().parse().ok().filter(|_| name.matches('[').count() == 1)
}

/// The text up to `end`, if that is near.
fn before(end: char, scanner: &mut Scanner) -> String {
    let ahead = String::from_utf8_lossy(scanner.ahead(16));
    ahead.split_once(end).map_or("", |(text, _)| text).into()
}
