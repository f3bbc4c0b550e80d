//! Where every kind of text puts its symbols, and the checks that they all pass.

use super::form::{Form, Framing, Reading};
use super::notes::Notes;
use super::number;
use super::scanner::Scanner;
use crate::gf::Symbol;
use anyhow::{Result, bail, ensure};
use std::collections::VecDeque;

/// One kind of text.
pub trait Source {
    /// Reads a little further, and queues what it finds. Returns `false` once the text has ended.
    fn advance(&mut self, scanner: &mut Scanner, queue: &mut Queue) -> Result<bool>;

    /// Whether it queues an [`Item::End`] after every block of variable length.
    fn ends_blocks(&self) -> bool {
        false
    }
}

pub enum Item {
    Symbol { value: Symbol, erased: bool },
    End,
}

pub struct Queue {
    pub items: VecDeque<Item>,
    pub reading: Reading,
    pub form: Form,
    pub framing: Framing,
    pub notes: Notes,
}

impl Queue {
    /// The symbol that a number in the file stands for.
    pub fn symbol(&mut self, value: u64) -> Result<Symbol> {
        let (m, largest) = (self.form.m.unwrap_or(16), self.form.largest());
        if value > largest {
            let value = if value == u64::MAX { "here".into() } else { value.to_string() };
            let limit = self.form.m.map_or("with any m".into(), |m| format!("with m = {m}"));
            bail!(
                "symbol {value} is out of range; {limit} the largest is {largest}, so check --m and --format"
            );
        }
        if value >> m != 0 {
            self.notes.warn(format_args!(
                "{value} has bits above the lowest {m}; with --byte-aligned they are padding, and are ignored as on the ports"
            ));
        }
        Ok((value & ((1 << m) - 1)) as Symbol)
    }

    pub fn push(&mut self, value: u64) -> Result<()> {
        let value = self.symbol(value)?;
        self.items.push_back(Item::Symbol { value, erased: false });
        Ok(())
    }

    /// Queues a number as it is written, perhaps with an erasure mark.
    pub fn push_word(&mut self, word: &str, radix: u32) -> Result<()> {
        let digits = word.strip_suffix('?').unwrap_or(word);
        if !digits.is_empty() {
            self.push(number::value(digits, radix).ok_or_else(|| number::refusal(word, radix))?)?;
        }
        if digits.len() < word.len() { self.erase_last() } else { Ok(()) }
    }

    /// Marks the symbol that was just queued.
    pub fn erase_last(&mut self) -> Result<()> {
        let Some(Item::Symbol { value, erased }) = self.items.back_mut() else {
            bail!("an erased symbol needs a value before its mark; write 0?");
        };
        ensure!(!*erased, "a symbol has two erasure marks; keep one");
        if let Some(reason) = self.framing.erasure_refusal {
            bail!("symbol {value} is marked as erased; {reason}");
        }
        *erased = true;
        Ok(())
    }
}
