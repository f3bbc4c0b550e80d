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
        IntErrorKind::PosOverflow => anyhow!("{text} is too large; give a number below 2^32"),
        _ => anyhow!("{text:?} is not a whole number of 0 or more; write it like 239 or 0xef"),
    })
}

/// A bit error rate, from 0 to 0.5.
pub fn error_rate(text: &str) -> Result<f64> {
    let rate = text.trim().parse().ok().filter(|rate| (0.0..=0.5).contains(rate));
    rate.map(f64::abs).ok_or_else(|| {
        anyhow!("{text:?} is not a bit error rate from 0 to 0.5; write it like 1e-4 or 0.0001")
    })
}

/// A polynomial over GF(2): a number, or a sum of powers of `x` or `D`.
pub fn polynomial(text: &str) -> Result<u32> {
    let compact = text.split_whitespace().collect::<String>().to_ascii_lowercase();
    if compact.starts_with(|c: char| c.is_ascii_digit()) && !compact.contains('+') {
        let poly = number(text).ok().filter(|&poly| poly >> 17 == 0);
        return poly.ok_or_else(|| {
            anyhow!("{text:?} is not a polynomial of degree 16 or less; {POLYNOMIAL_FORMS}")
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
            bail!("{term:?} is not a power of x; {POLYNOMIAL_FORMS}");
        };
        ensure!(degree <= 16, "x^{degree} is too large; the degree must equal m, at most 16");
        ensure!(poly >> degree & 1 == 0, "the term {term} stands twice; give each power once");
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
        anyhow!("{text:?} is not known; choose from {}", known.join(", "))
    })
}

/// The word that selects `value` on the command line.
pub fn word<T: Choice>(value: &T) -> String {
    T::WORDS.iter().filter(|(known, _)| known == value).map(|&(_, word)| word).collect()
}

/// The name in `known` that is spelt most like `wrong`.
pub fn nearest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> &'a str {
    // One slip of the fingers is likelier than any other likeness, but not than a name cut short.
    let likeness = |name: &str| {
        let is_slip = strsim::damerau_levenshtein(wrong, name) <= 1;
        let bonus = if name.starts_with(wrong) { 2.0 } else { f64::from(is_slip) };
        bonus + strsim::jaro_winkler(wrong, name)
    };
    known.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or_default()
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
