//! Finds the code that captured words belong to.
//!
//! A codeword is zero at the generator's roots and hardly anywhere else. So for each field the
//! words are evaluated at every element, and the shared zeros are searched for an even spacing.

mod roots;
mod standard;

pub use standard::{Kinship, kinship};

use crate::code::{self, Basis};
use crate::gf::{Field, Symbol, binary};
use anyhow::{Result, ensure};
use indicatif::ProgressBar;
use serde::Serialize;

/// Multiplications that a search may take without `--poly`: a minute or two.
const MOST_WORK: u64 = 1 << 36;
/// A larger m than the symbols show is tried only if it is this quick.
const SPECULATIVE_WORK: u64 = 1 << 31;
/// Chance alone must give a match less often than once in 2^this.
const MARGIN_BITS: f64 = 10.0;

#[derive(Serialize)]
pub struct Candidate {
    pub m: usize,
    pub n: usize,
    pub k: usize,
    pub poly: u32,
    pub b: usize,
    pub spacing: usize,
    #[serde(serialize_with = "basis_word")]
    pub basis: Basis,
    /// How many of the distinct words are codewords.
    pub fitting: usize,
    pub words: usize,
    /// By how many bits the match is less likely than chance would make it.
    #[serde(skip)]
    surprise: f64,
}

fn basis_word<S: serde::Serializer>(basis: &Basis, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&code::parse::word(basis))
}

pub enum Finding {
    /// Best first.
    Codes(Vec<Candidate>),
    /// With the reason.
    Nothing(String),
}

/// Searches the fields that `m` and `poly` allow.
pub fn identify(
    mut words: Vec<Vec<Symbol>>,
    m: Option<u32>,
    poly: Option<u32>,
    bar: &ProgressBar,
) -> Result<Finding> {
    // A constant word of full length lies in nearly every code, and a repeated one says nothing new.
    words.retain(|word| word.iter().any(|&symbol| symbol != word[0]));
    words.sort();
    words.dedup();
    let Some(n) = words.iter().map(Vec::len).max() else {
        return Ok(Finding::Nothing("the data cannot decide: no word has two different symbols; capture words with varied messages".into()));
    };
    let largest = words.iter().flatten().copied().max().map_or(0, usize::from);
    let least = n.max(largest).ilog2() + 1;
    let given = m.or(poly.map(binary::degree));
    let sizes = match given {
        Some(m) => {
            code::field(m, poly)?;
            ensure!(
                m >= least,
                "m = {m} is too small for words of {n} symbols with values up to {largest}; put one codeword on a line, or use --m {least}"
            );
            m..=m
        }
        None => least..=(least + 2).clamp(8, 16),
    };

    let (mut found, mut tried) = (Vec::new(), Vec::new());
    for m in sizes.clone() {
        let polys: Vec<_> = poly.map_or_else(|| binary::primitives(m).collect(), |poly| vec![poly]);
        let work = (polys.len() as u64 * (n * roots::sample_size(words.len())) as u64) << m;
        if m > *sizes.start() && work > SPECULATIVE_WORK {
            break;
        }
        ensure!(
            poly.is_some() || work <= MOST_WORK,
            "m = {m} has {} fields, too many to try on words this long; give --poly, such as {:#x}",
            polys.len(),
            polys[0]
        );
        bar.set_message(format!("trying the fields of m = {m}"));
        bar.set_length((polys.len() as u64) << m);
        bar.set_position(0);
        for &poly in &polys {
            let field = Field::new(poly);
            let bases = [Basis::Conventional, Basis::CcsdsDual];
            let bases = &bases[..if poly == Basis::CCSDS_POLY { 2 } else { 1 }];
            found.extend(
                bases
                    .iter()
                    .filter_map(|&basis| candidate(&field, basis, &words, polys.len(), bar)),
            );
        }
        tried.push(m.to_string());
        if found.iter().any(|candidate| candidate.surprise >= MARGIN_BITS) {
            break;
        }
    }

    found.sort_by(|a, b| b.surprise.total_cmp(&a.surprise));
    let (count, weak) = (words.len(), !found.is_empty());
    found.retain(|candidate| candidate.surprise >= MARGIN_BITS);
    Ok(match (found.is_empty(), weak && count < 5) {
        (false, _) => Finding::Codes(found),
        (true, true) => Finding::Nothing(format!(
            "the data cannot decide: too few words ({count}) to tell a code from chance; capture more"
        )),
        (true, false) => Finding::Nothing(format!(
            "no Reed-Solomon code with m = {} fits most of the words; check that each line is one whole codeword, descrambled and not interleaved, or give --m",
            tried.join(", ")
        )),
    })
}

fn candidate(
    field: &Field,
    basis: Basis,
    words: &[Vec<Symbol>],
    fields: usize,
    bar: &ProgressBar,
) -> Option<Candidate> {
    let run = roots::longest_run(field, basis, words, bar)?;
    let (m, r) = (field.m(), run.length);
    let n = run.fitting.iter().map(|word| word.len()).max()?;
    // A word hits a root by chance once in 2^m. Against that stand all the fields, roots and majorities tried.
    let evidence = (m * r * run.fitting.len()) as f64;
    let misfits = if run.fitting.len() < words.len() { words.len() } else { 0 };
    let tries = (fields as f64).log2() + (m * r.min(2)) as f64 + misfits as f64;
    Some(Candidate {
        m,
        n,
        k: n.checked_sub(r).filter(|&k| k > 0 && r as u64 <= code::MOST_PARITY)?,
        poly: field.poly(),
        b: run.first,
        spacing: run.spacing,
        basis,
        fitting: run.fitting.len(),
        words: words.len(),
        surprise: evidence - tries,
    })
}

impl Candidate {
    pub fn options(&self) -> code::Options {
        let [m, n, k, b, spacing] =
            [self.m, self.n, self.k, self.b, self.spacing].map(|number| Some(number as u32));
        code::Options {
            m,
            n,
            k,
            b,
            spacing,
            poly: Some(self.poly),
            basis: Some(self.basis),
            ..code::Options::default()
        }
    }

    /// Whether the data speaks no more for this code than for `other`.
    pub fn ties_with(&self, other: &Self) -> bool {
        (self.surprise - other.surprise).abs() < 1.0
    }
}
