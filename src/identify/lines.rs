//! The search of a capture whose lines are its blocks.

use super::alphabet::{Alphabet, Alphabets};
use super::budget::Budget;
use super::cut::{Cut, DEEPEST, commonest};
use super::findings::Findings;
use super::frames::CCSDS_SYNC;
use super::roots::{LARGEST_SAMPLE, Zeros};
use super::shapes::{Guess, Sample};
use crate::gf::{Symbol, coprime};

/// Words that are asked about the shapes, which cost more to try.
const SHAPE_SAMPLE: usize = 24;
/// The most parity symbols behind a trailing pad, and the most punctured ones, that are tried first.
pub const USUAL_REACH: usize = 64;

pub struct Lines {
    /// One for each depth of interleaving that the lines allow, the shallowest first.
    cuts: Vec<Cut>,
    is_length_known: bool,
}

impl Lines {
    pub fn new(lines: &[Vec<Symbol>], n: Option<usize>, period: usize) -> Self {
        let (usual, offset) = layout(lines);
        let cut = |depth: usize| {
            let fits = |line: &&Vec<Symbol>| {
                n.map_or(line.len() <= depth * (period + 2), |n| line.len() == depth * n)
            };
            Cut { offset, ..Cut::new(lines.iter().filter(fits).map(Vec::as_slice), depth) }
        };
        let cuts = (1..=DEEPEST).filter(|&depth| usual.is_multiple_of(depth)).map(cut);
        let cuts = cuts.filter(|cut| !cut.words.is_empty()).collect();
        Self { cuts, is_length_known: n.is_some() }
    }

    /// For blocks that all have one mask added, and perhaps a sync word before them.
    ///
    /// Symbols that never change may be the message's too, so no more are left out than must be.
    pub fn masked(lines: &[Vec<Symbol>], n: Option<usize>, period: usize) -> Self {
        let (usual, offset) = layout(lines);
        let lines: Vec<_> = lines.iter().filter(|line| line.len() == usual).collect();
        let agreeing =
            |pair: &[&Vec<_>]| pair[0].iter().zip(pair[1]).take_while(|(a, b)| a == b).count();
        let constant = commonest(lines.windows(2).map(agreeing));
        let is_ccsds = commonest(lines.iter().map(|line| line.starts_with(&CCSDS_SYNC)));
        let room = usual - if is_ccsds { CCSDS_SYNC.len() } else { 0 };
        let cut = |depth: usize, longest: usize| {
            let length = depth * n.unwrap_or(longest.min(room / depth));
            let sync = usual.checked_sub(length).filter(|&sync| sync <= constant)?;
            let blocks = lines.iter().map(|line| &line[sync..]);
            let is_sync_known = is_ccsds && sync == CCSDS_SYNC.len();
            Some(Cut { offset, sync, is_sync_known, ..Cut::new(blocks, depth) }.masked())
        };
        let both = |depth| [cut(depth, period), cut(depth, period + 2)];
        let mut cuts: Vec<_> = (1..=DEEPEST).flat_map(both).flatten().collect();
        cuts.dedup_by_key(|cut| (cut.depth, cut.sync));
        Self { cuts, is_length_known: true }
    }

    /// The same, where `offset` symbols stand before the first line.
    pub fn after(mut self, offset: usize) -> Self {
        self.cuts.iter_mut().for_each(|cut| cut.offset += offset);
        self
    }

    /// The distinct words of the plainest reading.
    pub fn words(&self) -> usize {
        self.cuts.first().map_or(0, |cut| cut.words.len())
    }

    /// The steps that [`Self::plain`] takes.
    pub fn plain_cost(&self, alphabets: &Alphabets) -> u64 {
        let words = |cut: &Cut| cut.words.len().min(LARGEST_SAMPLE);
        let cost = |cut: &Cut| Zeros::method(alphabets.period(), words(cut), cut.usual_length()).0;
        let deep = if alphabets.m > 10 { 1 } else { DEEPEST };
        let each = self.cuts.iter().take(deep).map(cost).sum::<usize>() + (4 << alphabets.m);
        each as u64 * alphabets.count() as u64
    }

    /// Tries every field for a code of the plain shape: up to m = 10 at every depth, and beyond at the first.
    pub fn plain(&self, findings: &mut Findings, budget: &Budget) {
        let alphabets = findings.alphabets;
        let each = alphabets.each(0..alphabets.count(), budget);
        for (index, alphabet) in each.enumerate().take_while(|_| !self.cuts.is_empty()) {
            let is_thorough = alphabets.m <= 10 || index < alphabets.usual;
            // A mask may hide some roots of a code that is already found, but not its field.
            let is_ruled_out = findings.is_settled() && !findings.has(&alphabet, |_| true);
            let cuts = self.cuts.iter().filter(|cut| cut.sums.is_none() || !is_ruled_out);
            for (rank, cut) in cuts.enumerate() {
                if rank == 0 || is_thorough || findings.is_decided() {
                    self.try_plain(&alphabet, cut, findings, budget);
                }
            }
            // Part of a long run of roots shows in other fields too, so a small m has them all tried.
            if findings.is_decided() && alphabets.m > 10 {
                break;
            }
        }
    }

    fn try_plain(&self, alphabet: &Alphabet, cut: &Cut, findings: &mut Findings, budget: &Budget) {
        let fits = |length| length <= alphabet.field.period();
        let sample = cut.sample(alphabet, fits, LARGEST_SAMPLE, budget);
        if let Some(judge) = findings.favourite(alphabet, sample.plain()) {
            findings.add(&judge, cut, self.is_length_known);
            // Where an extension or a punctured symbol happens to be 0, a word is plain as well.
            if findings.has(alphabet, |code| 2 * code.fitting <= code.words) {
                try_shapes(alphabet, cut, likely_shapes, findings, budget);
            }
        }
    }

    /// Tries the other shapes, the likeliest first, until the budget is spent.
    pub fn shaped(&self, findings: &mut Findings, budget: &Budget) {
        let alphabets = findings.alphabets;
        let (usual, others) = (0..alphabets.usual, alphabets.usual..alphabets.count());
        let (shallow, deep) = self.cuts.split_at(self.cuts.len().min(1));
        let likely: fn(&Sample) -> Vec<Guess> = likely_shapes;
        let passes = [
            (usual.clone(), &self.cuts[..], likely),
            (usual.clone(), shallow, rare_shapes),
            (others.clone(), shallow, likely),
            (others.clone(), deep, likely),
            (others, shallow, rare_shapes),
            (usual, deep, rare_shapes),
        ];
        for (range, cuts, shapes) in passes.into_iter().filter(|(_, cuts, _)| !cuts.is_empty()) {
            for alphabet in alphabets.each(range, budget) {
                if findings.is_settled() {
                    return;
                }
                for cut in cuts.iter().take_while(|_| !budget.is_spent()) {
                    try_shapes(&alphabet, cut, shapes, findings, budget);
                }
            }
        }
    }
}

/// The usual length of a line, and the symbols before the first whole one.
fn layout(lines: &[Vec<Symbol>]) -> (usize, usize) {
    let (usual, first) = (commonest(lines.iter().map(Vec::len)), lines[0].len());
    let is_regular =
        lines.len() > 2 && lines[1..lines.len() - 1].iter().all(|it| it.len() == usual);
    (usual, if is_regular && first < usual { first } else { 0 })
}

fn try_shapes(
    alphabet: &Alphabet,
    cut: &Cut,
    shapes: fn(&Sample) -> Vec<Guess>,
    findings: &mut Findings,
    budget: &Budget,
) {
    let usual = cut.usual_length();
    let sample = cut.sample(alphabet, |length| length == usual, SHAPE_SAMPLE, budget);
    // In a large field, the plain search has left most depths out.
    let plain = (alphabet.field.m() > 10).then(|| sample.plain()).flatten();
    if let Some(judge) = findings.favourite(alphabet, shapes(&sample).into_iter().chain(plain)) {
        findings.add(&judge, cut, true);
    }
}

fn likely_shapes(sample: &Sample) -> Vec<Guess> {
    let extended = [1, 2].into_iter().filter_map(|extend| sample.extended(extend));
    extended
        .chain(sample.punctured(&[1], USUAL_REACH))
        .chain(sample.trailing(USUAL_REACH, 0..=0))
        .collect()
}

fn rare_shapes(sample: &Sample) -> Vec<Guess> {
    let period = sample.field.period();
    let spacings: Vec<_> =
        (2..=period / 2).filter(|&spacing| coprime(spacing, period)).take(USUAL_REACH).collect();
    [sample.trailing(16, 1..=12), sample.punctured(&[1], 511), sample.punctured(&spacings, 32)]
        .concat()
}
