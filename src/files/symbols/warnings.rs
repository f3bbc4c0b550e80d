//! Warnings for a file that can be read, but looks like something else.

use super::form::Format;
use super::notes::Notes;
use super::number;
use super::queue::Queue;
use super::scanner::{HEAD, Scanner};
use crate::files::text;
use std::collections::HashSet;
use std::io::{Cursor, Read};

/// The start of a list.
pub struct Start<'a> {
    /// The words of each line that has any.
    pub rows: &'a [Vec<String>],
    /// Whether runs of digits are split into symbols.
    pub is_split: bool,
    pub is_source_code: bool,
}

impl Start<'_> {
    pub fn voice(&self, format: Format, scanner: &mut Scanner, queue: &mut Queue) {
        if format == Format::Bits {
            return self.other_bit_groups(queue);
        }
        let lines: Vec<_> = scanner.lines_ahead(HEAD).collect();
        if let Some(doubt) = self.other_radix(format, queue) {
            queue.notes.warn(doubt);
        }
        let do_commas_separate = !self.words().any(|word| word.contains(','));
        let commas = commas_within_cells(&lines).filter(|_| do_commas_separate);
        if let Some(doubt) = commas.or(self.other_layout(format.radix())) {
            queue.notes.warn(doubt);
        }
        if self.has_offsets() {
            queue.notes.warn(
                "each line starts with what looks like an offset, but is read as symbols, since the offsets do not count the bytes; make the dump with xxd or `od -Ax -tx1`",
            );
        }
        if let Some(index) = empty_edge(&lines).filter(|_| !queue.framing.variable_length) {
            queue.notes.warn(format_args!(
                "line {}: its first or last cell is empty, unlike that of other lines, and counts as no symbol; fill it in",
                scanner.line + index as u64
            ));
        }
        let (lanes, digits) = (queue.framing.lanes, queue.form.hex_digits());
        if self.is_split && lanes > 1 && self.words().all(|word| word.len() == lanes * digits) {
            queue.notes.warn(
                "each run of digits is as wide as tdata, but is split from the left; to take its lowest symbol first, as the port does, give --column @1",
            );
        }
    }

    fn words(&self) -> impl Iterator<Item = &str> + Clone {
        let words = self.rows.iter().flatten().map(|word| word.trim_end_matches('?'));
        words.filter(|word| !word.starts_with('@'))
    }

    fn has_offsets(&self) -> bool {
        let Some([offset, symbol, ..]) = self.rows.first().map(Vec::as_slice) else { return false };
        offset.len() >= 6
            && offset.starts_with("000")
            && symbol.len() != offset.len()
            && self.rows.iter().all(|row| row[0].len() == offset.len() || row[0] == "*")
    }

    fn other_bit_groups(&self, queue: &mut Queue) {
        let width = queue.form.width();
        let lengths: HashSet<_> = self.words().map(str::len).collect();
        if lengths.len() > 2 && lengths.iter().max() == Some(&width) {
            queue.notes.warn(format_args!(
                "the groups of bits differ in length, as if they had lost their leading zeros; --format bits takes {width} digits for each symbol"
            ));
        }
    }

    fn other_radix(&self, format: Format, queue: &Queue) -> Option<&'static str> {
        let made_of =
            |digits: &str| self.words().all(|word| word.chars().all(|c| digits.contains(c)));
        let longest = self.words().map(str::len).max()?;
        let bare = || self.words().filter(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
        let is_padded = bare().any(|word| word.len() > 1 && word.starts_with('0'));
        let (m, digits) = (queue.form.width(), queue.form.hex_digits());
        if made_of("01_") && self.words().any(|word| word.contains('1')) {
            if longest == 1 && self.words().count() >= m.max(8) {
                return Some("every symbol is 0 or 1; if they are single bits, give --format bits");
            }
            if longest >= m && longest > digits {
                return Some(
                    "the numbers have only the digits 0 and 1; if they are binary, give --format bits",
                );
            }
        }
        if format == Format::Hex {
            let is_varied = self.words().collect::<HashSet<_>>().len() > 16;
            let is_decimal = match self.is_source_code {
                true => bare().any(|word| word.len() > 1),
                false => is_varied && !is_padded && made_of("0123456789"),
            };
            return is_decimal.then_some(
                "the numbers look decimal, but are read as hexadecimal; for decimal give --format text",
            );
        }
        // Too wide for padded hexadecimal, and with digits that octal lacks.
        let is_surely_decimal = longest > digits
            && longest == queue.form.largest().to_string().len()
            && !made_of("01234567");
        if is_padded && !is_surely_decimal {
            return Some(
                "numbers with leading zeros are read as decimal; for hexadecimal give --format hex, for binary --format bits, and write octal as 0o17",
            );
        }
        let has_addresses = self.rows.iter().flatten().any(|word| word.starts_with('@'));
        (has_addresses && bare().any(|word| word.len() > 1)).then_some(
            "it has @ addresses, as for $readmemh, but its numbers are read as decimal; for hexadecimal give --format hex",
        )
    }

    fn other_layout(&self, radix: u32) -> Option<&'static str> {
        let [first, second, ..] = self.rows else { return None };
        let is_one_value = |row: &Vec<String>| {
            let values: HashSet<_> = row.iter().map(|word| number::value(word, radix)).collect();
            // Long runs of digits all have the largest value, and words that are no number have none.
            let is_exact = values.iter().all(|value| value.is_some_and(|value| value < u64::MAX));
            row.len() > 1 && values.len() == 1 && is_exact
        };
        if self.rows.iter().all(is_one_value) && self.rows.iter().any(|row| row[0] != row[1]) {
            return Some(
                "each line holds one value twice, and both are read; pick one with --column @1",
            );
        }
        let is_header = counts(first.iter()) && !counts(first.iter().chain(second));
        if is_header && first.len() > 1 && first != second {
            return Some(
                "the first line counts up, like a table's header, but is read as symbols; to skip it give --skip-lines 1",
            );
        }
        let is_table = self.rows.len() > 2 && first.len() > 1 && second.len() == first.len();
        // A counter in each message is common, but makes a line a whole block.
        let is_numbered = is_table && counts(self.rows.iter().map(|row| &row[0]));
        is_numbered.then_some(
            "the first column counts up, like row numbers, but is read as symbols; if it is none, delete it or pick a column with --column",
        )
    }
}

/// Whether the words are 0, 1, 2 … or 1, 2, 3 …, perhaps after one letter, as in d0, d1, d2.
fn counts<'a>(words: impl Iterator<Item = &'a String> + Clone) -> bool {
    let Some(first) = words.clone().next() else { return false };
    let label = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let from =
        |start: usize| words.clone().zip(start..).all(|(word, i)| *word == format!("{label}{i}"));
    let letters =
        || words.clone().zip('a'..='z').all(|(word, c)| word.to_lowercase() == c.to_string());
    label.len() <= 1 && (from(0) || from(1) || letters())
}

/// In lines of equally many cells, the first that lacks the symbol which another has at that end.
fn empty_edge(lines: &[String]) -> Option<usize> {
    let filled = lines.iter().map(|line| line.trim()).enumerate();
    let rows: Vec<_> = filled.filter(|(_, line)| line.contains(char::is_alphanumeric)).collect();
    let marks = [',', ';'];
    let cells = |line: &str| line.split(marks).count();
    let width = cells(rows.first()?.1);
    // The last row may well be short.
    let lacks_end = rows[..rows.len() - 1].iter().find(|(_, line)| line.ends_with(marks));
    let lacks_start = rows.iter().find(|(_, line)| line.starts_with(marks));
    let found =
        lacks_start.filter(|_| rows.iter().any(|(_, line)| !line.starts_with(marks))).or(lacks_end
            .filter(|_| rows.iter().any(|(_, line)| line.ends_with(char::is_alphanumeric))));
    found.filter(|_| rows.iter().all(|(_, line)| cells(line) == width)).map(|&(index, _)| index)
}

/// Whether a cell is like `29,0` or `1,023`.
pub fn is_one_number(cell: &str) -> bool {
    let Some((whole, rest)) = cell.split_once(',') else { return false };
    let parts = (whole.parse::<u32>(), rest.parse::<u32>(), rest.len());
    matches!(parts, (Ok(_), Ok(0), _) | (Ok(..100), Ok(_), 3))
}

/// Where semicolons or tabs part the cells, a comma is likely part of a number.
fn commas_within_cells(lines: &[String]) -> Option<&'static str> {
    let cells = || lines.iter().flat_map(|line| line.split([';', '\t'])).map(str::trim);
    let has_other_separator =
        lines.iter().any(|line| line.trim_end_matches(';').contains([';', '\t']));
    let mut with_commas = cells().filter(|cell| cell.contains(',')).peekable();
    let is_column = lines.len() > 1 && cells().all(|cell| cell.is_empty() || cell.ends_with(",0"));
    ((has_other_separator || is_column) && with_commas.peek().is_some() && with_commas.all(is_one_number))
        .then_some(
            "the commas look like decimal commas or thousands separators, but each separates two symbols; save plain whole numbers, or start the file with the line sep=;",
        )
}

/// `1.000` is a thousand in half of the world.
pub fn thousands(word: &str, line: u64, queue: &mut Queue) {
    if let Some(whole) = word.strip_suffix("000").and_then(|start| start.strip_suffix(['.', ',']))
        && whole.parse().is_ok_and(|whole: u64| (1..=queue.form.largest() / 1000).contains(&whole))
    {
        queue.notes.warn(format_args!(
            "line {line}: {word} is read as {whole}; if it has a thousands separator, save plain whole numbers"
        ));
    }
}

/// Looks at the start of a file that is read as bytes.
pub fn text_as_bytes(head: &[u8], notes: &mut Notes) {
    let mut bytes = Vec::new();
    let decoded = text::decoded(Box::new(Cursor::new(head.to_vec())));
    if decoded.and_then(|mut text| text.read_to_end(&mut bytes)).is_err() {
        return;
    }
    let count = |wanted: fn(&u8) -> bool| bytes.iter().filter(|byte| wanted(byte)).count();
    let is_text = count(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()) == 0;
    let numeric = count(|byte| byte.is_ascii_hexdigit() || b"x,;.[]{} \t\r\n".contains(byte));
    let has_digits = count(u8::is_ascii_digit) * 4 >= bytes.len().max(5);
    if is_text && has_digits && numeric * 4 >= bytes.len() * 3 {
        notes.warn(
            "it looks like a text of numbers, but its characters are read as bytes; for the numbers give --format text, hex or bits",
        );
    }
}
