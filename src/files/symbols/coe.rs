//! Xilinx's `.coe` files.

use super::queue::{Queue, Source};
use super::scanner::{BLANKS, Scanner};
use crate::code::parse::quoted;
use anyhow::{Context, Result, bail, ensure};

const RADIX_KEYS: [&str; 2] = ["memory_initialization_radix", "radix"];
const VECTOR_KEYS: [&str; 2] = ["memory_initialization_vector", "coefdata"];
/// The settings by which the file is known.
pub const KEYS: [&str; 3] = [RADIX_KEYS[0], VECTOR_KEYS[0], VECTOR_KEYS[1]];

pub struct Coe {
    radix: u32,
}

impl Coe {
    /// Reads up to the first value.
    pub fn open(scanner: &mut Scanner) -> Result<Self> {
        let mut radix = None;
        loop {
            scanner.skip_blanks(BLANKS)?;
            ensure!(scanner.peek().is_some(), "the .coe file has no {}; add it", VECTOR_KEYS[0]);
            let key = scanner.name().to_lowercase();
            scanner.skip_while(|c| " \t".contains(c));
            if !scanner.eat("=") {
                // A semicolon starts a comment, but the next keyword may follow a statement's own.
                scanner.skip_line();
            } else if VECTOR_KEYS.contains(&key.as_str()) {
                let missing =
                    || format!("the .coe file gives no radix; put {}=16; first", RADIX_KEYS[0]);
                return Ok(Self { radix: radix.with_context(missing)? });
            } else {
                scanner.skip_blanks(BLANKS)?;
                let value = scanner.name();
                if RADIX_KEYS.contains(&key.as_str()) {
                    radix = value.parse().ok().filter(|radix| [2, 8, 10, 16].contains(radix));
                    ensure!(radix.is_some(), "{} is no radix; write 2, 10 or 16", quoted(&value));
                }
                scanner.skip_while(|c| " \t".contains(c));
                scanner.eat(";");
            }
        }
    }
}

impl Source for Coe {
    fn advance(&mut self, scanner: &mut Scanner, queue: &mut Queue) -> Result<bool> {
        scanner.skip_blanks(BLANKS)?;
        if scanner.peek().is_none() {
            queue.notes.warn("no semicolon ends the vector, so the file may be cut short");
            return Ok(false);
        }
        if scanner.sees(";") {
            while scanner.sees(";") {
                scanner.skip_line();
                scanner.skip_blanks(BLANKS)?;
            }
            let rest = scanner.name();
            ensure!(
                !rest.starts_with(|c: char| c.is_ascii_digit()) && !scanner.sees(","),
                "values follow the semicolon that ends the vector; separate values by commas"
            );
            return Ok(false);
        }
        let word = scanner.name();
        match scanner.peek().filter(|_| word.is_empty()) {
            Some(',') => bail!("a value is empty; fill it in, or delete its comma"),
            Some(other) => bail!("{other:?} has no place in a .coe file's vector; delete it"),
            None => queue.push_word(&word, self.radix)?,
        }
        scanner.skip_blanks(BLANKS)?;
        scanner.eat(",");
        Ok(true)
    }
}
