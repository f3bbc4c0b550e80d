//! The nets that a module has declared so far, and the widths of what is made of them.

use super::tokens::{is_name, items, literal_width, until};
use std::collections::BTreeMap;
use std::ops::Range;

#[derive(Clone)]
pub struct Net {
    /// `None` if it depends on a parameter.
    pub width: Option<usize>,
    pub is_driven: bool,
}

#[derive(Default)]
pub struct Nets<'a> {
    pub declared: BTreeMap<&'a str, Net>,
    /// The width of a symbol, where the module has a name for that.
    pub m: Option<i64>,
}

impl Nets<'_> {
    /// The value of sums, differences and products of numbers.
    fn constant(&self, tokens: &[&str]) -> Option<i64> {
        if let Some(at) = tokens.iter().rposition(|token| ["+", "-"].contains(token)) {
            let (left, right) = (self.constant(&tokens[..at])?, self.constant(&tokens[at + 1..])?);
            return Some(if tokens[at] == "+" { left + right } else { left - right });
        }
        let factor = |factor: &[&str]| match factor {
            ["M"] => self.m,
            [number] => number.parse::<i64>().ok(),
            _ => None,
        };
        tokens.split(|&token| token == "*").map(factor).product()
    }

    /// The bits that the inside of a range or a select names, if they are constant.
    pub fn bits(&self, inside: &[&str]) -> Option<Range<i64>> {
        let first = until(inside, &[":", "+:"]);
        let start = self.constant(first)?;
        match &inside[first.len()..] {
            [] => Some(start..start + 1),
            ["+:", width @ ..] => Some(start..start + self.constant(width)?),
            [_, low @ ..] => Some(self.constant(low)?..start + 1),
        }
    }

    /// The width of wiring: a name, a select, a sized literal, or a concatenation or replication
    /// of those. `None` for anything else.
    pub fn width(&self, value: &[&str]) -> Option<usize> {
        match value {
            [name] if is_name(name) => self.declared.get(name)?.width,
            [literal] => literal_width(literal),
            [_, "[", inside @ .., "]"] if until(inside, &[]) == inside => {
                Some(self.bits(inside)?.count())
            }
            ["{", inside @ .., "}"] if until(inside, &[]) == inside => match inside {
                [count, "{", ..] => Some(count.parse::<usize>().ok()? * self.width(&inside[1..])?),
                _ => items(inside).into_iter().map(|item| self.width(item)).sum(),
            },
            _ => None,
        }
    }

    /// Marks the nets that an assignment or an output has as its `target`.
    pub fn drive(&mut self, target: &[&str]) {
        match target {
            ["{", inside @ .., "}"] => items(inside).into_iter().for_each(|item| self.drive(item)),
            [name, ..] => {
                if let Some(net) = self.declared.get_mut(*name) {
                    net.is_driven = true;
                }
            }
            [] => {}
        }
    }
}
