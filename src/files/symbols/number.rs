//! The spellings of one number.

use crate::code::parse::quoted;
use anyhow::{Error, anyhow};

/// What C and Rust put after a number. None of them ends a hexadecimal one.
const SUFFIXES: [&str; 12] =
    ["u8", "u16", "u32", "u64", "usize", "i16", "i32", "i64", "ull", "ul", "u", "l"];

/// A number as it is written.
struct Numeral<'a> {
    digits: &'a str,
    radix: u32,
    /// The size of a Verilog literal.
    bits: Option<usize>,
}

impl<'a> Numeral<'a> {
    /// `word` as a whole number, which is in `radix` unless it says otherwise.
    fn new(word: &'a str, radix: u32) -> Option<Self> {
        Self::checked(word, radix, None).or_else(|| Self::decorated(word, radix))
    }

    fn checked(digits: &'a str, radix: u32, bits: Option<usize>) -> Option<Self> {
        let is_valid = digits.starts_with(|c: char| c.is_digit(radix))
            && digits.chars().all(|c| c.is_digit(radix) || c == '_');
        is_valid.then_some(Self { digits, radix, bits })
    }

    fn decorated(word: &'a str, radix: u32) -> Option<Self> {
        // Python prints strings in quotes, and a spreadsheet marks text with one.
        let word = word.strip_prefix('\'').and_then(|w| w.strip_suffix('\'')).unwrap_or(word);
        if let Some((size, rest)) = word.split_once('\'') {
            let (letter, digits) = rest.trim_start_matches(['s', 'S']).split_at_checked(1)?;
            let bits = if size.is_empty() { None } else { Some(size.parse().ok()?) };
            return Self::checked(digits.trim_start_matches('_'), radix_of(letter, "h")?, bits);
        }
        let word = word.strip_prefix('+').unwrap_or(word);
        let word = SUFFIXES.iter().find_map(|end| strip_suffix(word, end)).unwrap_or(word);
        let prefixed = word.strip_prefix('0').and_then(|rest| rest.split_at_checked(1));
        if let Some((letter, digits)) = prefixed
            && !letter.starts_with(|c: char| c.is_digit(radix) || "dD".contains(c))
            && let Some(radix) = radix_of(letter, "x")
        {
            return Self::checked(digits.trim_start_matches('_'), radix, None);
        }
        let whole =
            word.split_once(['.', ',']).filter(|(_, zeros)| zeros.bytes().all(|b| b == b'0'));
        Self::checked(whole.map_or(word, |(whole, _)| whole), radix, None)
    }

    fn digit_values(&self) -> impl Iterator<Item = u32> {
        self.digits.chars().filter_map(|digit| digit.to_digit(self.radix))
    }
}

fn radix_of(letter: &str, hexadecimal: &str) -> Option<u32> {
    let letters = [("b", 2), ("o", 8), ("d", 10), (hexadecimal, 16)];
    letters.iter().find(|(known, _)| known.eq_ignore_ascii_case(letter)).map(|&(_, radix)| radix)
}

/// As Quartus and Vivado name them, in whole or by three letters.
pub fn named_radix(name: &str) -> Option<u32> {
    let names = [("BIN", 2), ("OCT", 8), ("DEC", 10), ("UNS", 10), ("SIG", 10), ("HEX", 16)];
    names.iter().find(|(start, _)| name.starts_with(start)).map(|&(_, radix)| radix)
}

fn strip_suffix<'a>(word: &'a str, suffix: &str) -> Option<&'a str> {
    let (start, end) = word.split_at_checked(word.len().checked_sub(suffix.len())?)?;
    end.eq_ignore_ascii_case(suffix).then_some(start)
}

/// As NumPy and MATLAB save whole numbers: 2.900000e+01. Without its sign, 1e1 is hexadecimal.
fn scientific(word: &str, radix: u32) -> Option<u64> {
    let number: f64 = word.parse().ok().filter(|_| radix == 10 && word.contains('+'))?;
    // A spreadsheet rounds a large number to a few digits.
    let exact_bits = if word.len() > 20 { f64::MANTISSA_DIGITS } else { 16 };
    let is_whole = number >= 0.0 && number.fract() == 0.0;
    Some(number as u64).filter(|value| is_whole && value >> exact_bits == 0)
}

/// The value of `word`, whose digits are in `radix` unless it says otherwise; at most `u64::MAX`.
pub fn value(word: &str, radix: u32) -> Option<u64> {
    let Some(numeral) = Numeral::new(word, radix) else { return scientific(word, radix) };
    let value = numeral.digit_values().fold(0, |sum: u64, digit| {
        sum.saturating_mul(numeral.radix.into()).saturating_add(digit.into())
    });
    numeral.bits.is_none_or(|bits| bits >= 64 || value >> bits == 0).then_some(value)
}

/// The same value's bytes, lowest first, however many it takes.
pub fn bytes(word: &str, radix: u32) -> Option<Vec<u8>> {
    let (mut bytes, Some(numeral)) = (Vec::new(), Numeral::new(word, radix)) else {
        return bytes(&scientific(word, radix)?.to_string(), radix);
    };
    for mut carry in numeral.digit_values() {
        for byte in &mut bytes {
            carry += u32::from(*byte) * numeral.radix;
            (*byte, carry) = (carry as u8, carry >> 8);
        }
        bytes.extend((carry != 0).then_some(carry as u8));
    }
    Some(bytes)
}

/// Whether `word` is a simulator's or a program's way to say that there is no value.
pub fn is_unknown(word: &str) -> bool {
    let unknown = |c| "xXzZ".contains(c);
    word.chars().all(unknown)
        || (word.contains('\'') && word.contains(unknown))
        || word.eq_ignore_ascii_case("nan")
}

/// Why `word`, in a list, has no value in `radix`.
pub fn refusal(word: &str, radix: u32) -> Error {
    let usual = match radix {
        16 => "write hexadecimal digits",
        _ => "write 17 or 0x11, or choose --format hex or --format bin",
    };
    let usual = format!("{usual}; a comment starts with #, and --skip-lines skips a header");
    anyhow!("{} is not a symbol; {}", quoted(word), cure(word, radix).unwrap_or(&usual))
}

/// The same for a table's cell, where `--skip-lines` would skip the header too.
pub fn cell_refusal(cell: &str, radix: u32) -> Error {
    let usual =
        "check --column; if the row holds no data, start it with #, or leave it out with --where";
    anyhow!("{} is not a symbol; {}", quoted(cell), cure(cell, radix).unwrap_or(usual))
}

/// The cure, where the word itself shows what went wrong.
fn cure(word: &str, radix: u32) -> Option<&'static str> {
    let is_number = |text: &str| value(text, radix).is_some();
    Some(if word.chars().any(char::is_control) {
        "the file is no text, so choose --format bin or --format packed"
    } else if word.strip_prefix(['-', '−']).is_some_and(is_number) {
        "it is negative, so save the values as unsigned"
    } else if word.split_once(['.', ',']).is_some_and(|(a, b)| is_number(a) && is_number(b)) {
        "it has a fraction or a thousands separator, so save plain whole numbers"
    } else if word.contains('\'') && Numeral::new(word, radix).is_some() {
        "its value needs more bits than its size gives"
    } else if is_unknown(word) {
        "its bits are unknown, so leave it out; in a table, name a --where column that is 0 there"
    } else if word.starts_with("Column") {
        "MATLAB's console has wrapped the rows, so save them with writematrix"
    } else if radix == 2 {
        "write only the digits 0 and 1, or choose another --format"
    } else if radix != 16 && value(word, 16).is_some() {
        "for bare hexadecimal choose --format hex"
    } else {
        return None;
    })
}
