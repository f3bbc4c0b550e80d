//! What stands before the data: a `sep=` line, titles and headers.

use super::dump::Dump;
use super::notes::Notes;
use super::number;
use super::queue::Queue;
use super::scanner::{Scanner, is_numbers, uncommented};
use super::words::{declaration, separates};
use crate::code::parse::{bare, quoted};
use anyhow::{Result, bail};

/// Bytes that are enough to judge a line.
const VIEW: usize = 1 << 13;
/// What is skipped before a line. Tabs stay, since they may stand for a table's empty cells.
const GAPS: &str = " \n";

/// Passes blank lines and comments, and then a `sep=` line. Returns the separator that it names.
pub fn separator(scanner: &mut Scanner, notes: &Notes) -> Result<Option<char>> {
    scanner.skip_blanks(GAPS)?;
    if !scanner.eat("sep=") && !scanner.eat("\"sep=") {
        return Ok(None);
    }
    notes.note(format_args!("skipped line {}, which names the separator (sep=)", scanner.line));
    let separator = scanner.take_if(|character| character != '\n');
    scanner.skip_line();
    Ok(separator.filter(|&separator| separator != ' ' && !separator.is_alphanumeric()))
}

/// Passes the lines that start with a word and hold no data, and returns the last of them.
pub fn skip_titles(scanner: &mut Scanner, column: Option<usize>, queue: &Queue) -> Result<String> {
    // Where every line starts with a label, a table's rows show by their cells in `column`.
    let mut starts = scanner.lines_ahead(VIEW).flat_map(|line| bare(&line).chars().next());
    let column = column.filter(|_| !starts.any(char::is_numeric));
    let (radix, mut first, mut last) = (queue.reading.format.radix(), None, (0, String::new()));
    let is_symbol = |cell: &&str| is_in(radix, cell);
    loop {
        scanner.skip_blanks(GAPS)?;
        let mut lines = scanner.lines_ahead(VIEW);
        let Some(line) = lines.next() else { break };
        let next = lines.find(|line| !words(line).is_empty()).unwrap_or_default();
        // A spreadsheet saves an empty row as its separators.
        if !line.chars().all(|c| " \t,;\"".contains(c)) || line.len() > VIEW / 2 {
            let is_row = column.is_some_and(|at| words(&line).get(at).is_some_and(is_symbol));
            if is_row || !is_title(&line, &next, radix) || Dump::recognise(scanner).is_some() {
                break;
            }
            first.get_or_insert((scanner.line, quoted(line.trim())));
            last = (scanner.line, line);
        }
        scanner.skip_line();
    }
    let (Some((number, line)), (last, title)) = (first, last) else { return Ok(String::new()) };
    if scanner.peek().is_none() {
        scanner.mark = (number, 1);
        bail!(
            "{line} is not a symbol, and every line starts with a word, as a title does; start each line with a number, pick a table's column with --column, or check --format"
        );
    }
    let lines =
        if last == number { format!("line {last}") } else { format!("lines {number} to {last}") };
    queue.notes.note(format_args!("skipped {lines} as a title or header: {line}"));
    Ok(title)
}

/// Whether `line` has come whole, and holds a number that is no part of a title, a setting or a comment.
pub fn is_data(line: &[u8]) -> bool {
    let text = String::from_utf8_lossy(line);
    let list = &text[declaration(&text).map_or(0, str::len)..];
    let is_number =
        |word: &&str| word.starts_with(|c: char| c.is_ascii_digit() || c == '@') || is_in(16, word);
    let is_whole = line.ends_with(b"\n") || is_numbers(line);
    is_whole && !text.starts_with(';') && words(list).first().is_some_and(is_number)
}

fn words(line: &str) -> Vec<&str> {
    uncommented(line).split(separates).filter(|word| !word.is_empty()).collect()
}

fn is_in(radix: u32, word: &str) -> bool {
    number::value(&word.replace('?', ""), radix).is_some()
}

fn is_title(line: &str, next: &str, radix: u32) -> bool {
    let (own, following) = (words(line), words(next));
    let is_word = |word: &&str| word.starts_with(|c: char| c.is_alphabetic() || c == '_');
    let is_binary = line.chars().any(|c| c.is_ascii_control() && c != '\t');
    if !own.first().is_some_and(is_word) || is_binary || declaration(line).is_some() {
        return false;
    }
    // Hexadecimal data starts with a letter too, and skipping it would lose a block.
    match own.iter().filter(|word| !is_in(16, word) && !is_in(10, word)).count() {
        0 => {
            let is_data = !following.is_empty() && following.iter().all(|word| is_in(radix, word));
            radix != 16 && own.iter().all(is_word) && is_data
        }
        others if is_in(16, own[0]) => 2 * others >= own.len(),
        // A row like the next, with one bad cell or with a label.
        1 if own.len() > 3 => !(following.len()..=following.len() + 1).contains(&own.len()),
        1 => own.len() < 3 || own.len() != following.len(),
        _ => true,
    }
}
