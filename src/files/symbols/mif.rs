//! Intel's `.mif` files.

use super::notes::quoted;
use super::number;
use super::queue::{Queue, Source};
use super::scanner::Scanner;
use anyhow::{Context, Result, bail, ensure};

/// Values that a range may repeat.
const LONGEST_PATTERN: usize = 1 << 16;

pub struct Mif {
    width: Option<u64>,
    depth: Option<u64>,
    address_radix: u32,
    data_radix: u32,
    /// The address of the next value.
    address: u64,
    entry: Entry,
}

enum Entry {
    Between,
    /// After `address :`.
    Values,
    /// `[first..last] : pattern;`
    Range {
        first: u64,
        last: u64,
        pattern: Vec<u64>,
    },
}

impl Mif {
    /// `head` is the file's start, in lower case and without comments.
    pub fn is_in(head: &str) -> bool {
        let is_before = |word: &str, next: &str| {
            head.split(word).skip(1).any(|rest| rest.trim_start().starts_with(next))
        };
        is_before("content", "begin") || is_before("data_radix", "=")
    }

    /// Reads up to the first entry.
    pub fn open(scanner: &mut Scanner) -> Result<Self> {
        let mut mif = Self {
            width: None,
            depth: None,
            address_radix: 16,
            data_radix: 16,
            address: 0,
            entry: Entry::Between,
        };
        loop {
            let key = word(scanner)?.to_uppercase();
            ensure!(scanner.peek().is_some(), "the .mif file has no CONTENT BEGIN; add it");
            if key == "BEGIN" {
                return Ok(mif);
            } else if key == "CONTENT" {
                continue;
            }
            scanner.skip_while(|c| " \t".contains(c));
            if !scanner.eat("=") {
                scanner.skip_line();
                continue;
            }
            let value = word(scanner)?;
            match key.as_str() {
                "WIDTH" => mif.width = number::value(&value, 10),
                "DEPTH" => mif.depth = number::value(&value, 10),
                "ADDRESS_RADIX" => mif.address_radix = radix(&value)?,
                "DATA_RADIX" => mif.data_radix = radix(&value)?,
                _ => {}
            }
            eat(scanner, ";")?;
        }
    }

    /// Reads an entry's addresses. Returns `false` at `END`.
    fn start_entry(&mut self, scanner: &mut Scanner, queue: &mut Queue) -> Result<bool> {
        let is_range = eat(scanner, "[")?;
        ensure!(scanner.peek().is_some(), "the .mif file has no END; it may be cut short");
        let text = word(scanner)?;
        if text.eq_ignore_ascii_case("END") {
            if let Some(depth) = self.depth.filter(|&depth| depth != self.address) {
                queue.notes.warn(format_args!(
                    "DEPTH is {depth}, but {} values are listed; only those are read",
                    self.address
                ));
            }
            return Ok(false);
        }
        let address = |text: &str| {
            number::value(text, self.address_radix)
                .with_context(|| format!("{} is no address; check ADDRESS_RADIX", quoted(text)))
        };
        let first = address(&text)?;
        ensure!(
            first == self.address,
            "the address {text} leaves a gap or goes back, since {} values stand before it; list each address once, in order",
            self.address
        );
        if !is_range {
            expect(scanner, ":")?;
            self.entry = Entry::Values;
            return Ok(true);
        }
        expect(scanner, "..")?;
        let last = address(&word(scanner)?)?;
        ensure!(
            (first..self.depth.unwrap_or(u64::MAX)).contains(&last),
            "the range runs backwards or past DEPTH; mend it"
        );
        expect(scanner, "]")?;
        expect(scanner, ":")?;
        let mut pattern = vec![self.value(scanner)?];
        while !eat(scanner, ";")? {
            ensure!(pattern.len() < LONGEST_PATTERN, "a range has too many values; split it");
            pattern.push(self.value(scanner)?);
        }
        self.entry = Entry::Range { first, last, pattern };
        Ok(true)
    }

    fn value(&self, scanner: &mut Scanner) -> Result<u64> {
        let text = word(scanner)?;
        ensure!(!text.is_empty(), "a value or a semicolon is missing; write `address : value;`");
        let value = match (text.strip_prefix('-'), self.width) {
            (Some(size), Some(width @ 1..64)) => number::value(size, self.data_radix)
                .and_then(|size| (1u64 << width).checked_sub(size)),
            _ => number::value(&text, self.data_radix),
        };
        value.with_context(|| format!("{} is not a symbol; check DATA_RADIX", quoted(&text)))
    }
}

impl Source for Mif {
    fn advance(&mut self, scanner: &mut Scanner, queue: &mut Queue) -> Result<bool> {
        let (value, is_last) = match &self.entry {
            Entry::Between => return self.start_entry(scanner, queue),
            Entry::Values => (self.value(scanner)?, eat(scanner, ";")?),
            Entry::Range { first, last, pattern } => {
                let index = (self.address - first) % pattern.len() as u64;
                (pattern[index as usize], self.address == *last)
            }
        };
        queue.push(value)?;
        self.address += 1;
        if is_last {
            self.entry = Entry::Between;
        }
        Ok(true)
    }
}

fn radix(name: &str) -> Result<u32> {
    Ok(match name.to_uppercase().as_str() {
        "BIN" => 2,
        "OCT" => 8,
        "DEC" | "UNS" => 10,
        "HEX" => 16,
        _ => bail!("{} is no radix; write BIN, OCT, DEC, UNS or HEX", quoted(name)),
    })
}

fn word(scanner: &mut Scanner) -> Result<String> {
    skip_blanks(scanner).map(|()| scanner.name())
}

fn eat(scanner: &mut Scanner, mark: &str) -> Result<bool> {
    skip_blanks(scanner).map(|()| scanner.eat(mark))
}

fn expect(scanner: &mut Scanner, mark: &str) -> Result<()> {
    ensure!(
        eat(scanner, mark)?,
        "{mark} is missing; write `address : value;` or `[first..last] : value;`"
    );
    Ok(())
}

fn skip_blanks(scanner: &mut Scanner) -> Result<()> {
    loop {
        scanner.skip_while(char::is_whitespace);
        if scanner.eat("--") {
            scanner.skip_line();
        } else if scanner.eat("%") {
            scanner.skip_while(|character| character != '%');
            ensure!(scanner.eat("%"), "a comment never ends; close it with %");
        } else if !scanner.skip_comment()? {
            return Ok(());
        }
    }
}
