//! The code that the options name: its symbol size, its length and its message.

use super::field::{bad_polynomial, degree_of, field};
use super::{Code, Options, Pad, Shape, Spec};
use crate::gf::{Field, binary, coprime};
use anyhow::{Result, bail, ensure};

pub const MOST_PARITY: u64 = 512;

/// The symbol size, from the first of `--m`, `--poly` and `--n` that is given.
fn symbol_size(options: &Options, shape: Shape) -> Result<u32> {
    let fitting = |n| (2..16).find(|m| shape.longest((1 << m) - 1) >= n as usize).unwrap_or(16);
    let is_too_small =
        |poly, m| binary::degree(poly) < m && (poly < 4 || !binary::is_primitive(poly));
    match (options.m, options.poly, options.n) {
        (Some(m), ..) => Ok(m),
        // A polynomial that is too small and makes no field has probably lost its top term.
        (_, Some(poly), Some(n)) if is_too_small(poly, fitting(n)) => {
            let (degree, m) = (binary::degree(poly), fitting(n));
            let fault = format!("has degree {degree}, but --n {n} needs degree {m} or more");
            Err(bad_polynomial(poly, &fault, m))
        }
        (_, Some(poly), _) => degree_of(poly),
        (_, _, Some(n)) => Ok(fitting(n)),
        _ => bail!("no symbol size; give --m, as in `--m 8 --k 239`, or --n, --preset or --config"),
    }
}

/// How to get a larger field, in terms of the options that were given.
fn widen(options: &Options) -> &'static str {
    match (options.m, options.poly) {
        (_, None) => "raise --m",
        (None, Some(_)) => "give a --poly of higher degree",
        (Some(_), Some(_)) => "raise --m, with a --poly of that degree",
    }
}

/// How to get fewer parity symbols, in terms of the options that were given.
pub(super) fn lessen_parity(options: &Options) -> &'static str {
    if options.k.is_some() { "raise --k" } else { "lower --t" }
}

/// The codeword's length as sent.
fn length(options: &Options, field: &Field, shape: Shape) -> Result<u64> {
    let (m, period, Shape { puncture, extend, .. }) = (field.m(), field.period(), shape);
    let longest = shape.longest(period);
    let wider = if m < 16 { format!(" or {}", widen(options)) } else { String::new() };
    ensure!(
        longest >= 2,
        "--puncture {puncture} leaves no room for a message and parity in 2^{m} - 1 = {period} symbols; lower it{wider}"
    );
    let n = options.n.map_or(longest, |n| n as usize);
    if n > longest {
        let limit = match (extend, puncture) {
            (0, 0) => format!("2^{m} - 1"),
            (_, 0) => format!("2^{m} - 1 + {extend} extension symbols"),
            _ => format!("2^{m} - 1 - {puncture} punctured symbols"),
        };
        let cure = match n.saturating_sub(period) {
            excess @ 1..=2 if puncture == 0 => {
                format!("for an extended code give --extend {excess}, or else ")
            }
            _ => String::new(),
        };
        bail!("--n {n} is more than {limit} = {longest}; {cure}lower --n{wider}");
    }
    ensure!(n >= 2, "--n {n} is too short for a message and parity; use 2 or more");
    Ok(n as u64)
}

pub(super) fn code(options: &Options, field_only: bool) -> Result<Code> {
    let [puncture, extend] =
        [options.puncture, options.extend].map(|count| count.unwrap_or(0) as usize);
    ensure!(extend <= 2, "--extend {extend} is out of range; use 0, 1 or 2");
    let mut shape = Shape { puncture, extend, gap: 0 };
    let m = symbol_size(options, shape)?;
    let field = field(m, options.poly)?;
    let period = field.period();
    if field_only {
        return Ok(Code::new(field, period, period - 1, 1, 1));
    }
    let n = length(options, &field, shape)?;
    let k = message_symbols(options, n)?;
    let lessen = lessen_parity(options);
    let shorten = options.k.map(|_| format!(" or lower --n (now {n})")).unwrap_or_default();
    ensure!(
        n - k <= MOST_PARITY,
        "n - k = {} is more than the limit of {MOST_PARITY} parity symbols; {lessen}{shorten}",
        n - k
    );
    let r = (n - k) as usize;
    ensure!(
        r + puncture <= MOST_PARITY as usize,
        "n - k + puncture = {} is more than the limit of {MOST_PARITY} parity symbols; {lessen} or lower --puncture",
        r + puncture
    );
    ensure!(
        extend <= r,
        "--extend {extend} is more than n - k = {r}, which counts the extension symbols; lower --k or --extend"
    );
    if options.pad == Some(Pad::Trailing) {
        shape.gap = shape.longest(period) - n as usize;
    }
    let spacing = options.spacing.unwrap_or(1);
    ensure!(
        coprime(spacing as usize, period),
        "--spacing {spacing} is not coprime to 2^{m} - 1 = {period}, so positions would share a locator; use one that is, such as 1 or 2"
    );
    Ok(Code::shaped(field, n as usize, k as usize, options.b.unwrap_or(1), spacing, shape))
}

fn message_symbols(options: &Options, n: u64) -> Result<u64> {
    match (options.k.map(u64::from), options.t.map(u64::from)) {
        (None, None) => bail!(Spec::NO_SIZE),
        (None, Some(t)) => {
            ensure!(n > 2, "n = 2 corrects no errors; give --k 1 in place of --t, or raise --n");
            let most = (n - 1) / 2;
            ensure!(
                (1..=most).contains(&t),
                "--t {t} is out of range; with n = {n} use 1 to {most}"
            );
            Ok(n - 2 * t)
        }
        (Some(k), t) => {
            ensure!(
                (1..n).contains(&k),
                "--k {k} must be at least 1 and less than n = {n}; use 1 to {}",
                n - 1
            );
            let corrects = (n - k) / 2;
            if let Some(t) = t.filter(|&t| t != corrects) {
                bail!(
                    "--k {k} and --t {t} disagree: RS({n},{k}) corrects {corrects} errors; give one of them"
                );
            }
            Ok(k)
        }
    }
}
