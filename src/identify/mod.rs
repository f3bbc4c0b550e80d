//! Finds the code that captured blocks belong to.
//!
//! A codeword is zero at the generator's roots and hardly anywhere else. `lines`, `frames` and
//! `stream` cut the capture into words, `shapes` guesses a code from the zeros that a sample shares,
//! and `candidate` tests the guess on all words and weighs it against `chance`. Where every block
//! has a mask added, the sample is of sums of two words, in which the mask cancels.

mod alphabet;
mod boundaries;
mod budget;
mod candidate;
mod chance;
mod cut;
mod findings;
mod frames;
mod lines;
mod roots;
mod shapes;
mod spectrum;
mod stream;
mod variety;

pub use candidate::Candidate;

use crate::gf::Symbol;
use alphabet::Alphabets;
use anyhow::{Result, ensure};
use budget::Budget;
use findings::Findings;
use frames::Frames;
use indicatif::ProgressBar;
use lines::Lines;
use stream::Stream;

/// Steps that the search of all fields for a plain code may take: a minute or two.
const MOST_STEPS: u64 = 1 << 36;
/// Steps for each of the searches that cannot be exhaustive.
const USUAL_STREAM_STEPS: u64 = 400_000_000;
const SHAPED_LINE_STEPS: u64 = 1_200_000_000;
const MASKED_LINE_STEPS: u64 = 600_000_000;
const SHAPED_STREAM_STEPS: u64 = 500_000_000;
const THOROUGH_STREAM_STEPS: u64 = 2_000_000_000;
/// With more symbols than this, a field's highest bit would have shown.
const FEW_SYMBOLS: usize = 64;
/// With more words than this, it would have shown in their parity.
const FEW_WORDS: usize = 4;

/// What the user knows.
#[derive(Clone, Copy)]
pub struct Hints {
    pub m: Option<u32>,
    pub n: Option<usize>,
    pub poly: Option<u32>,
}

impl Hints {
    pub fn check(self) -> Result<()> {
        let most = (1 << self.m.unwrap_or(16)) + 1;
        ensure!(
            self.n.is_none_or(|n| (2..=most).contains(&n)),
            "--n is out of range; a codeword has 2 to {most} symbols, whatever the interleave"
        );
        Ok(())
    }
}

pub enum Finding {
    /// Best first.
    Codes(Vec<Candidate>),
    /// With the reason.
    Nothing(String),
}

/// `lines` are the blocks, or else the pieces of one stream.
pub fn identify(lines: &[Vec<Symbol>], hints: Hints, bar: &ProgressBar) -> Result<Finding> {
    if lines.iter().flatten().all(|&symbol| symbol == lines[0][0]) {
        return Ok(Finding::Nothing(
            "the data cannot decide: all its symbols are the same; capture words with varied messages".into(),
        ));
    }
    let (symbols, mut found, mut tried) = (lines.concat(), Vec::new(), Vec::new());
    // A capture that has a frame on each line needs no cutting.
    let frames = Frames::find(&symbols).filter(|frames| frames.lines != lines);
    for m in sizes(lines, hints) {
        let alphabets = Alphabets::new(m, hints.poly);
        let blocks = Lines::new(lines, hints.n, alphabets.period());
        let is_guess = !tried.is_empty();
        let cost = blocks.plain_cost(&alphabets);
        if is_guess && cost > SHAPED_LINE_STEPS {
            break;
        }
        let mut findings = Findings { alphabets: &alphabets, candidates: Vec::new() };
        let budget = |steps, task| Budget::new(steps, format!("m = {m}: {task}"), bar);
        let share = |steps, task| budget(if is_guess { steps / 64 } else { steps }, task);
        let is_complete = cost <= MOST_STEPS;
        let steps = SHAPED_LINE_STEPS + if is_complete { 2 * cost } else { 0 };
        blocks.plain(&mut findings, &budget(steps, "lines"));
        let masked = Lines::masked(lines, hints.n, alphabets.period());
        masked.plain(&mut findings, &share(MASKED_LINE_STEPS, "lines with a mask"));
        let stream = Stream::new(&symbols, hints.n);
        let framed = |found: &mut Findings, left: &Budget| {
            let Some(Frames { offset, lines }) = &frames else { return };
            // The sync word may also be the start of each message.
            Lines::new(lines, hints.n, alphabets.period()).after(*offset).plain(found, left);
            let masked = Lines::masked(lines, hints.n, alphabets.period()).after(*offset);
            masked.plain(found, left);
            masked.shaped(found, left);
        };
        let searches: [(_, _, &Search); 6] = [
            (SHAPED_LINE_STEPS, "frames", &framed),
            (USUAL_STREAM_STEPS, "a stream", &|found, left| stream.usual(found, left)),
            (SHAPED_LINE_STEPS, "other shapes", &|found, left| blocks.shaped(found, left)),
            (MASKED_LINE_STEPS, "masked shapes", &|found, left| masked.shaped(found, left)),
            (SHAPED_STREAM_STEPS, "a stream's shapes", &|found, left| stream.shaped(found, left)),
            (THOROUGH_STREAM_STEPS, "other roots", &|found, left| stream.thorough(found, left)),
        ];
        for (steps, task, search) in searches {
            if !findings.is_settled() {
                search(&mut findings, &share(steps, task));
            }
        }
        found = findings.candidates;
        ensure!(
            is_complete || !found.is_empty(),
            "m = {m} has {} fields, too many to try on words this long; give --poly",
            alphabets.count()
        );
        tried.push(m.to_string());
        if !found.is_empty() {
            break;
        }
    }
    // A decisive code explains the single checks that other fields saw in it.
    if found.iter().any(Candidate::is_decisive) {
        found.retain(Candidate::is_decisive);
    }
    found.sort_by(|a, b| b.surprise.total_cmp(&a.surprise));
    Ok(match found.is_empty() {
        false => Finding::Codes(found),
        true if symbols.len() <= FEW_SYMBOLS && lines.len() <= FEW_WORDS => Finding::Nothing(
            "the data cannot decide: too few words to tell a code from chance; capture more".into(),
        ),
        true => Finding::Nothing(format!(
            "no Reed-Solomon code with m = {} fits; check that the capture is descrambled and has a few clean, varied blocks, put one block on each line, or give --m, --n or --poly",
            tried.join(", ")
        )),
    })
}

type Search<'a> = dyn Fn(&mut Findings, &Budget) + 'a;

/// The smallest m that holds the symbols and, where they are too few to be sure, some larger ones.
fn sizes(lines: &[Vec<Symbol>], hints: Hints) -> std::ops::RangeInclusive<u32> {
    let largest = lines.iter().flatten().copied().max().map_or(0, usize::from);
    let least = largest.max(hints.n.map_or(0, |n| n - 2)).max(3).ilog2() + 1;
    let is_sure = Lines::new(lines, None, Symbol::MAX.into()).words() > 3 * FEW_WORDS;
    match hints.m {
        Some(m) => m..=m,
        None if is_sure || least >= 8 && lines.concat().len() > 1024 => least..=least,
        None => least..=(least + 2).clamp(8, 16),
    }
}
