//! The rules that turn [`Options`] into a [`Spec`].

use super::{
    Basis, Code, Core, OnFail, Options, Pad, Shape, Spec, combinations, departure, name, presets,
};
use crate::gf::{Field, binary};
use anyhow::{Result, anyhow, bail, ensure};

pub const MOST_PARITY: u64 = 512;
const MOST_LANES: usize = 256;
const DEEPEST_INTERLEAVE: usize = 64;
const WIDEST_TAG: usize = 256;
const WIDEST_HISTOGRAM_COUNTER: usize = 64;
const LONGEST_WHOLE_WORD: usize = 512;
const MOST_WHOLE_WORD_PARITY: usize = 16;
const MOST_STAGES: usize = 64;
/// The limit on lanes·r·m², the entries of the largest constant matrix. The file grows with it.
const LARGEST_MATRIX: usize = 1 << 22;

pub(super) const NO_SIZE: &str =
    "no message size; give --k (message symbols) or --t (errors to correct)";

impl Options {
    /// Applies the preset and the defaults, and checks all that needs no plan of the hardware.
    pub(crate) fn validate(self) -> Result<Spec> {
        let Some(preset) = self.preset.as_deref().map(presets::find).transpose()? else {
            return Self::spec(self);
        };
        let merged = self.clone().or(preset.options());
        if let Some(flags) = departure::shortening(preset, &self) {
            let (n, k) = (merged.n.unwrap_or(0), merged.k.unwrap_or(0));
            ensure!(
                k < n,
                "--n {n} leaves no parity after the preset's k = {k}; to shorten its code, give {flags}"
            );
        }
        let spec = Self::spec(merged)?;
        Ok(Spec { warning: departure::warning(preset, &self, &spec), ..spec })
    }

    fn spec(options: Self) -> Result<Spec> {
        let mut emit = options.emit.clone().unwrap_or(Spec::USUAL_CORES.into());
        emit.sort();
        emit.dedup();
        combinations::check(&options)?;
        let field_only = emit == [Core::Lfsr] && options.k.is_none() && options.t.is_none();
        let code = code(&options, field_only)?;
        let lessen_parity = lessen_parity(&options);
        let variable_parity = options.variable_parity.unwrap_or_default();
        let mark_failed = options.mark_failed.unwrap_or_default();
        let no_stall = options.no_stall.unwrap_or_default();
        let packed = options.packed.unwrap_or_default();
        let spec = Spec {
            name: options.name.unwrap_or(Spec::USUAL_NAME.into()),
            emit,
            basis: options.basis.unwrap_or_default(),
            interleave: options.interleave.unwrap_or(1) as usize,
            lanes: options.lanes.unwrap_or(1) as usize,
            optimize: options.optimize.unwrap_or_default(),
            on_fail: match mark_failed {
                true => OnFail::Passthrough,
                false => options.on_fail.unwrap_or_default(),
            },
            non_systematic: options.non_systematic.unwrap_or_default(),
            keep_parity: options.keep_parity.unwrap_or_default() || (no_stall && packed),
            erasures: options.erasures.unwrap_or_default(),
            variable_length: options.variable_length.unwrap_or_default() || variable_parity,
            byte_aligned: options.byte_aligned.unwrap_or_default(),
            packed,
            min_length: options.min_length.map_or(code.n(), |length| length as usize),
            variable_parity,
            strict_tlast: options.strict_tlast.unwrap_or_default(),
            id_bits: count(options.id_bits),
            error_mask: options.error_mask.unwrap_or_default(),
            max_latency: options.max_latency.map(|clocks| clocks as usize),
            no_stall,
            mark_start: options.mark_start.unwrap_or_default(),
            mark_failed,
            histogram: count(options.histogram),
            lut_inputs: options.lut_inputs.map(|inputs| inputs as usize),
            no_timescale: options.no_timescale.unwrap_or_default(),
            whole_word: options.whole_word.unwrap_or_default(),
            stages: count(options.stages),
            field_only,
            warning: None,
            code,
        };
        name::check(&spec.name)?;
        check_limits(&spec, lessen_parity)?;
        check_qualifiers(&spec)?;
        Ok(spec)
    }
}

fn count(option: Option<u32>) -> usize {
    option.unwrap_or(0) as usize
}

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
fn bad_polynomial(poly: u32, fault: &str, m: u32) -> anyhow::Error {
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

/// Whether two numbers share no factor.
pub fn coprime(a: usize, b: usize) -> bool {
    if b == 0 { a == 1 } else { coprime(b, a % b) }
}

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
fn lessen_parity(options: &Options) -> &'static str {
    if options.k.is_some() { "raise --k" } else { "lower --t" }
}

/// The codeword's length as sent.
fn length(options: &Options, field: &Field, shape: Shape) -> Result<u64> {
    let (m, period, Shape { puncture, extend, .. }) = (field.m(), field.period(), shape);
    let longest = shape.longest(period);
    ensure!(
        longest >= 2,
        "--puncture {puncture} leaves no room for a message and parity in 2^{m} - 1 = {period} symbols; lower it or {}",
        widen(options)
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
        let wider = if m < 16 { format!(" or {}", widen(options)) } else { String::new() };
        bail!("--n {n} is more than {limit} = {longest}; {cure}lower --n{wider}");
    }
    ensure!(n >= 2, "--n {n} is too short for a message and parity; use 2 or more");
    Ok(n as u64)
}

fn code(options: &Options, field_only: bool) -> Result<Code> {
    let (puncture, extend) = (count(options.puncture), count(options.extend));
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
        (None, None) => bail!(NO_SIZE),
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

fn check_limits(spec: &Spec, lessen_parity: &str) -> Result<()> {
    let (code, lanes, depth) = (&spec.code, spec.lanes, spec.interleave);
    ensure!(!spec.emit.is_empty(), "--emit is empty; choose from encoder, decoder, lfsr");
    ensure!(
        (1..=DEEPEST_INTERLEAVE).contains(&depth),
        "--interleave {depth} is out of range; use 1 to {DEEPEST_INTERLEAVE}"
    );
    let most = MOST_LANES.min(depth * code.n());
    ensure!(
        (1..=most).contains(&lanes),
        "--lanes {lanes} is out of range; use 1 to {most} (the limit is {MOST_LANES}, and a block's length)"
    );
    ensure!(
        !spec.packed || lanes <= depth * code.k(),
        "--lanes {lanes} is too many for --packed, where a beat is no longer than a block's message; use at most {}",
        depth * code.k()
    );
    ensure!(
        spec.id_bits <= WIDEST_TAG,
        "--id-bits {} is out of range; use 0 to {WIDEST_TAG}",
        spec.id_bits
    );
    ensure!(
        spec.histogram <= WIDEST_HISTOGRAM_COUNTER,
        "--histogram {} is out of range; it is the width of each counter, so use 0 to {WIDEST_HISTOGRAM_COUNTER}",
        spec.histogram
    );
    if let Some(inputs) = spec.lut_inputs {
        ensure!(
            matches!(inputs, 4 | 6),
            "--lut-inputs {inputs} is not known; use 4 (as in the iCE40 and the ECP5) or 6 (as in Xilinx's 7 series)"
        );
    }
    ensure!(
        spec.basis != Basis::CcsdsDual || code.field().poly() == Basis::CCSDS_POLY,
        "--basis ccsds-dual is defined only for --m 8 --poly 0x187; use that field, or --basis conventional"
    );
    let parity = code.r() + code.puncture();
    if spec.whole_word && !spec.field_only {
        ensure!(
            depth * code.n() <= LONGEST_WHOLE_WORD,
            "--whole-word takes at most {LONGEST_WHOLE_WORD} symbols, and this block has {}; lower --n or --interleave, or stream it with --lanes",
            depth * code.n()
        );
        ensure!(
            parity <= MOST_WHOLE_WORD_PARITY,
            "--whole-word takes at most {MOST_WHOLE_WORD_PARITY} parity symbols, punctured ones included, and this code has {parity}; {lessen_parity}, or stream it with --lanes"
        );
    }
    let per_lane = parity * code.m() * code.m();
    ensure!(
        lanes * per_lane <= LARGEST_MATRIX,
        "the output would be too large: lanes * r * m^2 is {}, and the size limit is {LARGEST_MATRIX}; use at most {} lanes with this code",
        lanes * per_lane,
        LARGEST_MATRIX / per_lane
    );
    Ok(())
}

/// The options that only say more about another one.
fn check_qualifiers(spec: &Spec) -> Result<()> {
    let (shortest, stages, code) = (spec.min_length, spec.stages, &spec.code);
    ensure!(
        shortest == code.n() || spec.variable_length,
        "--min-length needs --variable-length; add that, or drop --min-length"
    );
    ensure!(
        (code.r() + 1..=code.n()).contains(&shortest),
        "--min-length {shortest} is out of range; it counts a codeword's symbols, parity included, so use {} to {}",
        code.r() + 1,
        code.n()
    );
    ensure!(
        stages == 0 || spec.whole_word,
        "--stages needs --whole-word; add that, or drop --stages"
    );
    ensure!(stages <= MOST_STAGES, "--stages {stages} is out of range; use 0 to {MOST_STAGES}");
    Ok(())
}
