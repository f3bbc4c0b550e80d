//! The text forms of option values, the same for flags and config files.

use anyhow::{Result, anyhow, bail, ensure};
use std::num::IntErrorKind;

const POLYNOMIAL_FORMS: &str = "write it like 285, 0x11d, 0b100011101 or x^8+x^4+x^3+x^2+1";

/// A whole number in decimal, or after `0x` or `0b`.
pub fn number(text: &str) -> Result<u32> {
    let plain = text.trim().to_ascii_lowercase().replace('_', "");
    let (digits, radix) = match plain.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ => (plain.as_str(), 10),
    };
    u32::from_str_radix(digits, radix).map_err(|error| match error.kind() {
        IntErrorKind::PosOverflow => {
            anyhow!("{} is too large; give a number below 2^32", quoted(text))
        }
        _ => anyhow!(
            "{} is not a whole number of 0 or more; write it like 239 or 0xef",
            quoted(text)
        ),
    })
}

/// A bit error rate, from 0 to 0.5.
pub fn error_rate(text: &str) -> Result<f64> {
    let rate = text.trim().parse().ok().filter(|rate| (0.0..=0.5).contains(rate));
    rate.map(f64::abs).ok_or_else(|| {
        anyhow!(
            "{} is not a bit error rate from 0 to 0.5; write it like 1e-4 or 0.0001",
            quoted(text)
        )
    })
}

/// A polynomial over GF(2): a number, or a sum of powers of `x` or `D`.
pub fn polynomial(text: &str) -> Result<u32> {
    let compact = text.split_whitespace().collect::<String>().to_ascii_lowercase();
    if compact.starts_with(|c: char| c.is_ascii_digit()) && !compact.contains('+') {
        let poly = number(text).ok().filter(|&poly| poly >> 17 == 0);
        return poly.ok_or_else(|| {
            anyhow!("{} is not a polynomial of degree 16 or less; {POLYNOMIAL_FORMS}", quoted(text))
        });
    }
    let mut poly = 0;
    for term in compact.split('+') {
        let degree = match term {
            "1" => Some(0),
            _ => term.strip_prefix(['x', 'd']).and_then(|power| match power {
                "" => Some(1),
                _ => power.trim_start_matches(['^', '*']).parse::<u32>().ok(),
            }),
        };
        let Some(degree) = degree else {
            bail!("{} is not a power of x; {POLYNOMIAL_FORMS}", quoted(term));
        };
        ensure!(degree <= 16, "x^{degree} is too large; the degree must equal m, at most 16");
        ensure!(
            poly >> degree & 1 == 0,
            "the term {} stands twice; give each power once",
            quoted(term)
        );
        poly |= 1 << degree;
    }
    Ok(poly)
}

/// An option whose values have names.
pub trait Choice: Copy + PartialEq + 'static {
    /// Every value, with the word that selects it.
    const WORDS: &[(Self, &str)];
}

/// One of an option's named values.
pub fn choice<T: Choice>(text: &str) -> Result<T> {
    let found = T::WORDS.iter().find(|(_, word)| word.eq_ignore_ascii_case(text.trim()));
    found.map(|&(value, _)| value).ok_or_else(|| {
        let known: Vec<_> = T::WORDS.iter().map(|&(_, word)| word).collect();
        anyhow!("{} is not known; choose from {}", quoted(text), known.join(", "))
    })
}

/// The word that selects `value` on the command line.
pub fn word<T: Choice>(value: &T) -> String {
    T::WORDS.iter().filter(|(known, _)| known == value).map(|&(_, word)| word).collect()
}

/// A piece of the user's text, short and safe to show on a terminal.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let start: String = text.chars().take(SHOWN).collect();
    format!("{:?}", if start.len() < text.len() { start + "…" } else { start })
}

/// `text` without its punctuation, in lower case.
pub fn bare(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The name in `known` that `wrong` misspells, cuts short or draws out, if there is one.
pub fn nearest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wrong = bare(wrong);
    let rank = |name: &'a str| {
        let right = bare(name);
        let slips = strsim::damerau_levenshtein(&wrong, &right);
        let is_cut_short = wrong.len() > 1 && right.starts_with(&wrong);
        let is_drawn_out = right.len() > 2 && wrong.starts_with(&right);
        // About three letters in ten may be wrong, and none in a name of one or two.
        let is_misspelt = slips <= (3 * wrong.len().min(right.len()) + 1) / 10;
        (is_cut_short || is_drawn_out || is_misspelt).then_some((!is_cut_short, slips, name))
    };
    known.into_iter().filter_map(rank).min().map(|(.., name)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_spelling_of_a_polynomial() {
        for text in
            ["285", "0x11D", "0b1_0001_1101", "x^8+x^4+x^3+x^2+1", "1 + D^2 + D3 + D**4 + D^8"]
        {
            assert_eq!(polynomial(text).unwrap(), 285, "{text}");
        }
        for text in ["", "x^8+", "x^8+x^8+1", "x^99+1", "y^2+1", "99999999999", "-285", "0é"] {
            assert!(polynomial(text).is_err(), "{text}");
        }
    }
}
