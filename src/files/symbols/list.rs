//! The plain kind of text: a list of numbers, or runs of digits that hold several.

use super::form::{BitOrder, Format};
use super::notes::Notes;
use super::number;
use super::queue::{Item, Queue, Source};
use super::scanner::{HEAD, Scanner};
use super::warnings;
use super::words::{Token, Words};
use crate::code::parse::quoted;
use anyhow::{Context, Result, bail, ensure};

/// No single symbol is padded to this many digits.
const SURELY_A_RUN: usize = 40;

pub struct List {
    words: Words,
    radix: u32,
    /// Present where runs of digits are split.
    runs: Option<Runs>,
    /// The address that the next word has, once an `@` or a word has set it.
    address: Option<u64>,
}

struct Runs {
    digits: usize,
    order: BitOrder,
    /// The symbol so far, and its number of digits.
    value: u32,
    taken: usize,
    /// Whether the present run has given a symbol.
    is_long: bool,
}

impl List {
    pub fn new(words: Words, scanner: &mut Scanner, queue: &mut Queue) -> Self {
        let (format, order) = (queue.reading.format, queue.reading.bit_order);
        let (rows, is_source_code) = first_rows(words.clone(), scanner);
        let is_too_large = |digits: String| {
            digits.len() >= SURELY_A_RUN || number::value(&digits, 16) > Some(queue.form.largest())
        };
        let mut all_runs =
            rows.iter().flatten().filter_map(|word| Some(run(word)?.replace('?', "")));
        let runs = |digits, order| Runs { digits, order, value: 0, taken: 0, is_long: false };
        let runs = match format {
            Format::Bits => Some(runs(queue.form.width(), order)),
            Format::Hex if all_runs.any(is_too_large) => {
                Some(runs(queue.form.hex_digits(), BitOrder::Msb))
            }
            _ => None,
        };
        let start = warnings::Start { rows: &rows, is_split: runs.is_some(), is_source_code };
        start.voice(format, scanner, queue);
        Self { words, radix: format.radix(), runs, address: None }
    }

    fn word(&mut self, goes_on: bool, line: u64, queue: &mut Queue) -> Result<()> {
        let (word, is_cut) = (self.words.word.as_str(), self.words.is_cut);
        if let Some(digits) = word.strip_prefix('@') {
            let given = number::value(digits, 16)
                .with_context(|| format!("{} is no address; write it like @1f", quoted(word)))?;
            match self.address.replace(given) {
                Some(next) => ensure!(
                    next == given,
                    "the address {word} leaves a gap or goes back, since @{next:x} is next; list every symbol, in order"
                ),
                None if given != 0 => queue.notes.warn(format_args!(
                    "the first address is {word}, not @0; nothing stands for the symbols before it"
                )),
                None => {}
            }
            return Ok(());
        }
        self.address = Some(self.address.unwrap_or(0).wrapping_add(u64::from(!goes_on)));
        let digits = match self.radix {
            _ if goes_on => Some(word),
            2 => Some(bit_string(word)),
            _ => run(word),
        };
        match (&mut self.runs, digits) {
            (Some(runs), Some(digits)) => {
                runs.is_long &= goes_on;
                runs.split(digits, self.radix, queue)?;
                if self.radix == 16 && !is_cut { runs.end_hex(queue) } else { Ok(()) }
            }
            _ if is_cut => bail!(
                "{} is not a symbol; separate the symbols, or choose --format hex, bits or bin",
                quoted(word)
            ),
            _ => {
                warnings::thousands(word, line, queue);
                queue.push_word(word, self.radix)
            }
        }
    }

    fn ensure_whole_symbols(&self, place: &str) -> Result<()> {
        match &self.runs {
            Some(Runs { taken: taken @ 1.., digits, .. }) => bail!(
                "the {place} ends after {taken} of a symbol's {digits} digits; check --m, or complete it"
            ),
            _ => Ok(()),
        }
    }
}

impl Source for List {
    fn advance(&mut self, scanner: &mut Scanner, queue: &mut Queue) -> Result<bool> {
        let goes_on = self.words.is_cut;
        match self.words.read(scanner, &mut queue.notes)? {
            None => return self.ensure_whole_symbols("file").map(|()| false),
            Some(Token::Word) => self.word(goes_on, scanner.line, queue)?,
            // Of an unknown code, a line may be any piece of a stream.
            Some(Token::LineEnd) if queue.framing.is_open() => queue.items.push_back(Item::End),
            Some(Token::LineEnd) if queue.framing.variable_length => {
                self.ensure_whole_symbols("line")?;
                queue.items.push_back(Item::End);
            }
            Some(Token::LineEnd) => {}
        }
        Ok(true)
    }

    fn ends_blocks(&self) -> bool {
        true
    }
}

impl Runs {
    fn split(&mut self, digits: &str, radix: u32, queue: &mut Queue) -> Result<()> {
        for character in digits.chars().filter(|&character| character != '_') {
            if character == '?' {
                if radix == 16 {
                    self.end_hex(queue)?;
                }
                ensure!(self.taken == 0, "an erasure mark is within a symbol; put it after one");
                queue.erase_last()?;
                continue;
            }
            let digit = character.to_digit(radix).ok_or_else(|| number::refusal(digits, radix))?;
            (self.value, self.taken) = (self.value * radix + digit, self.taken + 1);
            if self.taken == self.digits {
                self.finish_symbol(queue)?;
            }
        }
        Ok(())
    }

    fn finish_symbol(&mut self, queue: &mut Queue) -> Result<()> {
        (self.taken, self.is_long) = (0, true);
        queue.push(self.order.arrange(std::mem::take(&mut self.value), self.digits).into())
    }

    /// A short word is one symbol, but a run must come out even.
    fn end_hex(&mut self, queue: &mut Queue) -> Result<()> {
        ensure!(
            self.taken == 0 || !self.is_long,
            "this run of digits is out of range for one symbol, and does not split into symbols of {} digits; check --m and --format",
            self.digits
        );
        if self.taken > 0 { self.finish_symbol(queue) } else { Ok(()) }
    }
}

/// The digits of a word that is bare hexadecimal, perhaps after `0x`.
fn run(word: &str) -> Option<&str> {
    let digits = word.strip_prefix("0x").or(word.strip_prefix("0X")).unwrap_or(word);
    let is_run = digits.starts_with(|c: char| c.is_ascii_hexdigit())
        && digits.bytes().all(|byte| byte.is_ascii_hexdigit() || b"_?".contains(&byte));
    is_run.then_some(digits)
}

/// A word of `--format bits` without its `0b`, or a spreadsheet's `.0`.
fn bit_string(word: &str) -> &str {
    let digits = word.strip_prefix("0b").filter(|digits| !digits.is_empty()).unwrap_or(word);
    digits.strip_suffix(".0").unwrap_or(digits)
}

/// The words at the file's start, line by line, and whether they stand in a declared array.
fn first_rows(mut words: Words, scanner: &mut Scanner) -> (Vec<Vec<String>>, bool) {
    let (mut preview, mut notes, mut rows) =
        (scanner.preview(HEAD), Notes::unheard(), vec![vec![]]);
    let mut word = String::new();
    while let Ok(Some(token)) = words.read(&mut preview, &mut notes) {
        match (token, rows.last_mut()) {
            (Token::Word, Some(row)) => {
                // A long run comes in pieces.
                word += &words.word;
                row.extend((!words.is_cut).then(|| std::mem::take(&mut word)));
            }
            _ => rows.push(Vec::new()),
        }
    }
    rows.push(Vec::from_iter((!word.is_empty()).then_some(word)));
    rows.retain(|row| !row.is_empty());
    (rows, words.is_source_code)
}
