//! The field that the options name.

use crate::gf::{Field, binary};
use anyhow::{Result, anyhow, ensure};

/// The field of `--m` and `--poly`.
pub fn field(m: u32, poly: Option<u32>) -> Result<Field> {
    ensure!((2..=16).contains(&m), "--m {m} is out of range; a symbol has 2 to 16 bits");
    let poly = poly.unwrap_or_else(|| binary::smallest_primitive(m));
    let degree = binary::degree(poly);
    let fault = if degree != m {
        format!("has degree {degree}, but --m {m} needs degree {m}, with its x^{m} term")
    } else if !binary::is_irreducible(poly) {
        "has factors, so it is not primitive".into()
    } else if !binary::is_primitive(poly) {
        "is irreducible but not primitive".into()
    } else {
        return Ok(Field::new(poly));
    };
    Err(bad_polynomial(poly, &fault, m))
}

/// The symbol size that `--poly` fixes.
pub fn degree_of(poly: u32) -> Result<u32> {
    let degree = binary::degree(poly);
    ensure!(
        (2..=16).contains(&degree),
        "--poly {poly} has degree {degree}, but a symbol has 2 to 16 bits; write the whole polynomial, such as 0x11d for 8 bits"
    );
    Ok(degree)
}

/// Refuses `poly` for its `fault`, and offers a primitive polynomial of degree `m`.
pub(super) fn bad_polynomial(poly: u32, fault: &str, m: u32) -> anyhow::Error {
    let describe = |poly| format!("{poly} ({poly:#x}, {})", binary::spell(poly));
    anyhow!(
        "--poly {} {fault}; use {}, or another from `rsgen field --m {m} --list-polys`",
        describe(poly),
        describe(probably_meant(m, poly).unwrap_or_else(|| binary::smallest_primitive(m)))
    )
}

/// The primitive polynomial that `poly` is without its top term, or without its `0x`.
fn probably_meant(m: u32, poly: u32) -> Option<u32> {
    let as_hexadecimal = u32::from_str_radix(&poly.to_string(), 16).ok();
    let mut guesses = as_hexadecimal.into_iter().chain([poly | 1 << m]);
    guesses.find(|&guess| binary::degree(guess) == m && binary::is_primitive(guess))
}
