//! The rules that turn [`Options`] into a [`Spec`].

use super::{Basis, Code, Options, Spec, name, presets};
use crate::gf::{Field, binary};
use anyhow::{Context, Result, bail, ensure};

pub const MOST_PARITY: u64 = 512;
const MOST_LANES: usize = 256;
const DEEPEST_INTERLEAVE: usize = 64;
/// The limit on lanes·r·m², the entries of the largest constant matrix. The file grows with it.
const LARGEST_MATRIX: usize = 1 << 22;

impl Options {
    /// Applies the preset and the defaults, and checks everything.
    ///
    /// An error names the option at fault and how to mend it.
    pub fn resolve(self) -> Result<Spec> {
        let preset = self.preset.as_deref().map(presets::find).transpose()?;
        let options = self.or(preset.map(presets::Preset::options).unwrap_or_default());
        let mut emit = options.emit.clone().unwrap_or(Spec::USUAL_CORES.into());
        emit.sort();
        emit.dedup();
        let spec = Spec {
            code: code(&options)?,
            name: options.name.unwrap_or(Spec::USUAL_NAME.into()),
            emit,
            basis: options.basis.unwrap_or_default(),
            interleave: options.interleave.unwrap_or(1) as usize,
            lanes: options.lanes.unwrap_or(1) as usize,
            optimize: options.optimize.unwrap_or_default(),
            on_fail: options.on_fail.unwrap_or_default(),
            non_systematic: options.non_systematic.unwrap_or_default(),
            keep_parity: options.keep_parity.unwrap_or_default(),
            erasures: options.erasures.unwrap_or_default(),
            variable_length: options.variable_length.unwrap_or_default(),
            byte_aligned: options.byte_aligned.unwrap_or_default(),
        };
        name::check(&spec.name)?;
        check_limits(&spec)?;
        check_combinations(&spec)?;
        Ok(spec)
    }
}

/// The field of `--m` and `--poly`.
pub fn field(m: u32, poly: Option<u32>) -> Result<Field> {
    ensure!((2..=16).contains(&m), "--m {m} is out of range; a symbol has 2 to 16 bits");
    let default = binary::smallest_primitive(m);
    let poly = poly.unwrap_or(default);
    let describe = |poly| format!("{poly} ({poly:#x}, {})", binary::spell(poly));
    let fault = if binary::degree(poly) != m {
        format!(
            "has degree {}, but --m {m} needs degree {m}, with its x^{m} term",
            binary::degree(poly)
        )
    } else if !binary::is_irreducible(poly) {
        "has factors, so it is not primitive".into()
    } else if !binary::is_primitive(poly) {
        "is irreducible but not primitive".into()
    } else {
        return Ok(Field::new(poly));
    };
    bail!(
        "--poly {} {fault}; use {}, or another from `rsgen field --m {m} --list-polys`",
        describe(poly),
        describe(default)
    )
}

/// Whether two numbers share no factor.
pub fn coprime(a: usize, b: usize) -> bool {
    if b == 0 { a == 1 } else { coprime(b, a % b) }
}

fn code(options: &Options) -> Result<Code> {
    let m = options
        .m
        .context("no symbol size; give --m, as in `--m 8 --k 239`, or --preset or --config")?;
    let field = field(m, options.poly)?;
    let period = field.period();
    let n = options.n.map_or(period as u64, u64::from);
    ensure!(
        n <= period as u64,
        "--n {n} is more than 2^{m} - 1 = {period}, and extended codes are not supported; lower --n or raise --m"
    );
    ensure!(n >= 2, "--n {n} is too short for a message and parity; use 2 or more");
    let k = message_symbols(options, n)?;
    ensure!(
        n - k <= MOST_PARITY,
        "n - k = {} is more than the limit of {MOST_PARITY} parity symbols; raise --k or lower --n (now {n})",
        n - k
    );
    let spacing = options.spacing.unwrap_or(1);
    ensure!(
        coprime(spacing as usize, period),
        "--spacing {spacing} is not coprime to 2^{m} - 1 = {period}, so positions would share a locator; use one that is, such as 1 or 2"
    );
    Ok(Code::new(field, n as usize, k as usize, options.b.unwrap_or(1), spacing))
}

fn message_symbols(options: &Options, n: u64) -> Result<u64> {
    match (options.k.map(u64::from), options.t.map(u64::from)) {
        (None, None) => {
            bail!("no message size; give --k (message symbols) or --t (errors to correct)")
        }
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

fn check_limits(spec: &Spec) -> Result<()> {
    let (code, lanes, depth) = (&spec.code, spec.lanes, spec.interleave);
    ensure!(!spec.emit.is_empty(), "--emit is empty; choose from encoder, decoder, lfsr");
    ensure!(
        (1..=DEEPEST_INTERLEAVE).contains(&depth),
        "--interleave {depth} is out of range; use 1 to {DEEPEST_INTERLEAVE}"
    );
    let most = MOST_LANES.min(code.n());
    ensure!(
        (1..=most).contains(&lanes),
        "--lanes {lanes} is out of range; use 1 to {most} (the limit is {MOST_LANES}, and n)"
    );
    let per_lane = code.r() * code.m() * code.m();
    ensure!(
        lanes * per_lane <= LARGEST_MATRIX,
        "the output would be too large: lanes * r * m^2 is {}, and the size limit is {LARGEST_MATRIX}; use at most {} lanes with this code",
        lanes * per_lane,
        LARGEST_MATRIX / per_lane
    );
    Ok(())
}

fn check_combinations(spec: &Spec) -> Result<()> {
    let shapes = [
        (spec.lanes > 1, "--lanes", " 1"),
        (spec.interleave > 1, "--interleave", " 1"),
        (spec.variable_length, "--variable-length", "=false"),
        (spec.non_systematic, "--non-systematic", "=false"),
    ];
    let chosen = shapes.iter().filter(|(on, ..)| *on);
    let (flags, cures): (Vec<_>, Vec<_>) =
        chosen.map(|(_, flag, off)| (*flag, format!("{flag}{off}"))).unzip();
    ensure!(
        flags.len() < 2,
        "{} cannot be combined; keep one of them, with {}",
        flags.join(" and "),
        cures.join(" or ")
    );
    ensure!(
        !(spec.non_systematic && spec.passthrough()),
        "--non-systematic and --on-fail passthrough cannot be combined, since the received symbols are not the message; drop one of them"
    );
    ensure!(
        spec.basis != Basis::CcsdsDual || spec.code.field().poly() == Basis::CCSDS_POLY,
        "--basis ccsds-dual is defined only for --m 8 --poly 0x187; use that field, or --basis conventional"
    );
    Ok(())
}
