//! Intel's `.mif` files.

use super::number;
use super::queue::{Queue, Source};
use super::scanner::{BLANKS, Scanner};
use crate::code::parse::quoted;
use anyhow::{Context, Result, ensure};
use std::ops::RangeInclusive;

/// Values that a range may repeat.
const LONGEST_PATTERN: usize = 1 << 16;

#[derive(Default)]
pub struct Mif {
    width: Option<u64>,
    depth: Option<u64>,
    address_radix: u32,
    data_radix: u32,
    /// The address of the next value.
    address: u64,
    entry: Entry,
}

#[derive(Default)]
enum Entry {
    #[default]
    Between,
    /// After `address :`.
    Values,
    /// `[first..last] : pattern;`
    Range(RangeInclusive<u64>, Vec<u64>),
}

impl Mif {
    /// Reads up to the first entry.
    pub fn open(scanner: &mut Scanner) -> Result<Self> {
        let mut mif = Self { address_radix: 16, data_radix: 16, ..Self::default() };
        loop {
            let key = word(scanner)?.to_uppercase();
            ensure!(scanner.peek().is_some(), "the .mif file has no CONTENT BEGIN; add it");
            if key == "BEGIN" {
                return Ok(mif);
            }
            scanner.skip_while(|c| " \t".contains(c));
            if !scanner.eat("=") {
                scanner.skip_while(|character| key != "CONTENT" && character != '\n');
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
        self.entry = Entry::Range(first..=last, pattern);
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
            Entry::Range(range, pattern) => {
                let index = (self.address - range.start()) % pattern.len() as u64;
                (pattern[index as usize], self.address == *range.end())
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
    let unknown = || format!("{} is no radix; write BIN, OCT, DEC, UNS or HEX", quoted(name));
    number::named_radix(&name.to_uppercase()).with_context(unknown)
}

fn word(scanner: &mut Scanner) -> Result<String> {
    skip_blanks(scanner).map(|()| scanner.name())
}

fn eat(scanner: &mut Scanner, mark: &str) -> Result<bool> {
    skip_blanks(scanner).map(|()| scanner.eat(mark))
}

fn expect(scanner: &mut Scanner, mark: &str) -> Result<()> {
    let cure = "write `address : value;` or `[first..last] : value;`";
    eat(scanner, mark)?.then_some(()).with_context(|| format!("{mark} is missing; {cure}"))
}

fn skip_blanks(scanner: &mut Scanner) -> Result<()> {
    loop {
        scanner.skip_blanks(BLANKS)?;
        if scanner.eat("--") {
            scanner.skip_line();
        } else if scanner.eat("%") {
            scanner.skip_while(|character| character != '%');
            ensure!(scanner.eat("%"), "a comment never ends; close it with %");
        } else {
            return Ok(());
        }
    }
}
