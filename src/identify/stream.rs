//! The search of a capture that does not show where its blocks start.

use super::alphabet::Alphabet;
use super::boundaries::{Framing, Strand};
use super::budget::Budget;
use super::candidate::Judge;
use super::cut::{Cut, DEEPEST, woven};
use super::findings::Findings;
use super::lines::USUAL_REACH;
use super::shapes::{Guess, Sample};
use crate::gf::{Symbol, coprime};
use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

/// Words from which a framing's code is guessed.
const SAMPLE: usize = 12;

pub struct Stream<'a> {
    symbols: &'a [Symbol],
    n: Option<usize>,
    /// Where an idle opening ends.
    first: usize,
}

impl<'a> Stream<'a> {
    pub fn new(symbols: &'a [Symbol], n: Option<usize>) -> Self {
        let idle = symbols.iter().take_while(|&&symbol| symbol == symbols[0]).count();
        Self { symbols, n, first: idle.saturating_sub(1024) }
    }

    /// Tries the roots that most codes have, and those of the standards, in every field and at every depth.
    pub fn usual(&self, findings: &mut Findings, budget: &Budget) {
        let alphabets = findings.alphabets;
        self.probe(findings, budget, |alphabet, _, strand| {
            let standard = alphabets.standards(alphabet).map(|spec| {
                ((spec.code.b() * spec.code.spacing()) as usize, spec.code.spacing() as usize)
            });
            let pairs: BTreeSet<_> = standard.chain([(0, 1), (1, 1)]).collect();
            budget.spend(PAIR_STEPS * pairs.len() * strand.len());
            pairs.into_iter().flat_map(|(root, spacing)| strand.scattered(root, spacing)).collect()
        });
    }

    /// Tries ever more roots, evenly spread so that a code with many is met early, until the budget is spent.
    ///
    /// Each round doubles their number. Deep interleaving, damage and odd spacings come some rounds later.
    pub fn thorough(&self, findings: &mut Findings, budget: &Budget) {
        let (m, period) = (findings.alphabets.m, findings.alphabets.period());
        let spacings: Vec<_> =
            (2..=period / 2).filter(|&spacing| coprime(spacing, period)).collect();
        for round in 0..m + 16 {
            let roots = |delay: usize| {
                ranks(round, delay, m).map(|rank| rank.reverse_bits() >> (usize::BITS as usize - m))
            };
            self.probe(findings, budget, |_, depth, strand| {
                let (late, mut framings) = (if depth == 1 { 0 } else { 3 }, Vec::new());
                for root in roots(late).take_while(|_| !budget.is_spent()) {
                    budget.spend(ROW_STEPS * strand.opening());
                    framings.extend(strand.in_a_row(root));
                }
                let odd = roots(late + m - 1).flat_map(|root| {
                    spacings.iter().map(move |&spacing| (root * spacing, spacing))
                });
                let pairs = roots(late + 3).map(|root| (root, 1)).chain(odd);
                for (root, spacing) in pairs.take_while(|_| !budget.is_spent()) {
                    budget.spend(PAIR_STEPS * strand.len());
                    framings.extend(strand.scattered(root % period, spacing));
                }
                framings
            });
        }
    }

    /// Punctured and trailing-padded words have no roots as they stand, so every start is tried: for `--n`, or a standard's length.
    pub fn shaped(&self, findings: &mut Findings, budget: &Budget) {
        let alphabets = findings.alphabets;
        let (usual, others) = (0..alphabets.usual, alphabets.usual..alphabets.count());
        let deep = if self.n.is_some() { DEEPEST } else { 1 };
        let shapes = |sample: &Sample| {
            let padded = [sample.trailing(USUAL_REACH, 0..=0), sample.trailing(4, 1..=4)];
            [sample.punctured(&[1], USUAL_REACH), padded.concat()].concat()
        };
        for (range, depths) in [(usual.clone(), 1..=1), (others, 1..=1), (usual, 2..=deep)] {
            for alphabet in alphabets.each(range, budget) {
                let codes = alphabets.standards(&alphabet).map(|spec| &spec.code);
                let shaped = codes.filter(|code| code.puncture() + code.gap() > 0);
                let lengths: BTreeSet<_> = shaped.map(|code| code.n()).collect();
                let lengths = self.n.map_or(lengths, |n| [n].into());
                let each =
                    depths.clone().flat_map(|depth| lengths.iter().map(move |&n| (depth, n)));
                for (depth, n) in each {
                    if findings.is_decided() {
                        return;
                    }
                    for start in (0..n).take_while(|_| !budget.is_spent()) {
                        let framing = Framing { n, starts: (start..4 * n).step_by(n).collect() };
                        self.follow(&alphabet, depth, &framing, findings, budget, shapes);
                    }
                }
            }
        }
    }

    /// Follows up what `scan` finds in each field and at each depth.
    fn probe(
        &self,
        findings: &mut Findings,
        budget: &Budget,
        scan: impl Fn(&Alphabet, usize, &Strand) -> Vec<Framing>,
    ) {
        let alphabets = findings.alphabets;
        if findings.is_decided() {
            return;
        }
        let shapes = |sample: &Sample| {
            [sample.plain(), sample.extended(1), sample.extended(2)].into_iter().flatten().collect()
        };
        for alphabet in alphabets.each(0..alphabets.count(), budget) {
            if findings.is_settled() {
                break;
            }
            for depth in 1..=DEEPEST {
                let symbols = self.symbols[self.first..].iter().step_by(depth);
                let elements = symbols.map(|&symbol| alphabet.basis.inward(symbol));
                let strand = Strand::new(&alphabet.field, elements, self.n);
                budget.spend(strand.len());
                let (mut seen, mut framings) = (HashSet::new(), scan(&alphabet, depth, &strand));
                framings.retain(|framing| seen.insert((framing.n, framing.starts[0] % framing.n)));
                for framing in framings.iter().take_while(|_| !budget.is_spent()) {
                    self.follow(&alphabet, depth, framing, findings, budget, shapes);
                }
            }
        }
    }

    /// Guesses the code of a framing's words, and keeps it if the whole stream bears it out.
    fn follow(
        &self,
        alphabet: &Alphabet,
        depth: usize,
        framing: &Framing,
        findings: &mut Findings,
        budget: &Budget,
        shapes: impl Fn(&Sample) -> Vec<Guess>,
    ) {
        let (n, first) = (framing.n, self.first + framing.starts[0] * depth);
        let starts = framing.starts.iter().take(4 * SAMPLE).map(|start| self.first + start * depth);
        let words: Vec<_> = starts.flat_map(|start| self.word(start, depth, n)).collect();
        budget.spend(FOLLOW_STEPS * n * words.len());
        let opening = Cut::new(words.iter().map(Vec::as_slice), 1);
        let sample = |cut: &Cut| cut.sample(alphabet, |_| true, SAMPLE, budget);
        // One root alone is what the framing was chosen for.
        let is_news = |guess: &Guess| guess.run.checks > 1;
        let masked = (depth == 1).then(|| sample(&opening.clone().masked()).plain()).flatten();
        if let Some(judge) = findings.favourite(alphabet, masked.filter(is_news)) {
            budget.spend(FOLLOW_STEPS * self.symbols.len().min(n << 10));
            findings.add(&judge, &Cut::of_stream(self.symbols, first, n, 1).masked(), true);
        }
        let guesses = shapes(&sample(&opening)).into_iter().filter(is_news);
        let Some(judge) = findings.favourite(alphabet, guesses) else { return };
        let start = self.block_start(&judge, first, n, depth);
        let cut = Cut::of_stream(self.symbols, start, n, depth);
        budget.spend(FOLLOW_STEPS * n * cut.words.len() + (1 << 16));
        findings.add(&judge, &cut, self.n.is_some());
        // Interleaved short codewords are one long codeword of another spacing, which may be met first.
        let is_open = self.n.is_none() && findings.is_decided();
        for factor in (2..=DEEPEST / depth).filter(|&factor| is_open && n.is_multiple_of(factor)) {
            let cut = Cut::of_stream(self.symbols, start, n / factor, depth * factor);
            let sample = cut.sample(alphabet, |_| true, 4 * SAMPLE, budget);
            if let Some(judge) = findings.favourite(alphabet, sample.plain()) {
                findings.add(&judge, &cut, true);
            }
        }
    }

    /// The codeword that starts at `start`, if the stream has all of it.
    fn word(&self, start: usize, depth: usize, n: usize) -> Option<Vec<Symbol>> {
        Some(woven(self.symbols.get(start..)?, depth, n)).filter(|word| word.len() == n)
    }

    /// A codeword starts at `start`. Its block starts there, or up to `depth` − 1 symbols before.
    fn block_start(&self, judge: &Judge, start: usize, n: usize, depth: usize) -> usize {
        let length = n * depth;
        // The share of codewords among the words that start `back` symbols before `start`, block after block.
        let fitting = |back: usize| {
            let starts =
                ((start + length - back) % length..self.symbols.len()).step_by(length).take(64);
            let rests = starts.flat_map(|start| judge.remainder(&self.word(start, depth, n)?));
            let fits: Vec<_> = rests.map(|rest| rest.iter().all(|&symbol| symbol == 0)).collect();
            fits.iter().filter(|&&fits| fits).count() as f64 / fits.len().max(1) as f64
        };
        // The codeword `back` symbols earlier is in this block, or else stands `depth` − `back` later.
        let gains = (1..depth).map(|back| fitting(back) - fitting(length + back - depth));
        let totals = gains.scan(0.0, |total, gain| {
            *total += gain;
            Some(*total)
        });
        let best = [0.0].into_iter().chain(totals).enumerate().min_by(|a, b| b.1.total_cmp(&a.1));
        start + length - best.map_or(0, |(back, _)| back)
    }
}

/// Steps for each symbol of a scan for one root, for two, and of a word that is followed up.
const ROW_STEPS: usize = 3;
const PAIR_STEPS: usize = 5;
const FOLLOW_STEPS: usize = 12;

/// Which of the 2^`m` roots a search tries in `round`, if it began `delay` rounds late.
fn ranks(round: usize, delay: usize, m: usize) -> Range<usize> {
    let doublings = round.checked_sub(delay).filter(|&doublings| doublings <= m);
    doublings.map_or(0..0, |doublings| (1 << doublings) / 2..1 << doublings)
}
