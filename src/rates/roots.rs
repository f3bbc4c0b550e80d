//! The search for the field polynomial and the roots with the fewest two-bit miscorrections.

use super::Size;
use super::choose::LISTED;
use crate::gf::{Field, binary, coprime};

/// Table entries that a search may touch. It is a count, so every machine gives the same answer.
const BUDGET: usize = 1 << 31;

/// One choice of roots, with the patterns of two flipped bits that it miscorrects.
#[derive(Clone, Copy, Debug)]
pub struct Roots {
    pub poly: u32,
    pub b: u32,
    pub spacing: u32,
    pub miscorrections: u64,
}

impl Roots {
    /// With b = 0 the first syndrome is a plain sum, which saves logic, so that decides a tie.
    fn rank(&self) -> (u64, bool) {
        (self.miscorrections, self.b != 0)
    }
}

pub struct RootSearch {
    /// The best few, best first.
    pub best: Vec<Roots>,
    /// Whether no roots of a code of this size miscorrect less than the first.
    pub is_optimal: bool,
}

/// Searches the codes of `size` that are neither punctured nor extended, in the conventional basis.
pub fn search_roots(size: Size) -> RootSearch {
    let (Size { m, n, k }, period) = (size, (1 << size.m) - 1);
    if n - k > 2 {
        let poly = binary::smallest_primitive(m as u32);
        let any = Roots { poly, b: 0, spacing: 1, miscorrections: 0 };
        return RootSearch { best: vec![any], is_optimal: true };
    }
    // A single root has no spacing, and the spacings above half the period give the same pairs again.
    let widest = if n - k == 1 { 1 } else { period / 2 };
    let mut spacings_left = BUDGET / (n * (2 * period + 3 * n * m));
    let mut best: Vec<Roots> = Vec::new();
    for field in binary::primitives(m as u32).map(Field::new) {
        for spacing in (1..=widest).filter(|&spacing| coprime(spacing, period)) {
            let is_unbeatable = best.get(LISTED - 1).is_some_and(|last| last.rank() == (0, false));
            if is_unbeatable || spacings_left == 0 {
                return RootSearch { is_optimal: best[0].miscorrections == 0, best };
            }
            spacings_left -= 1;
            for (b, miscorrections) in
                count_for_each_b(&field, size, spacing).into_iter().enumerate()
            {
                // The roots β^−1 and 1 are also the roots 1 and γ, where γ = 1/β.
                let is_mirrored = n - k == 2 && b == period - 1;
                let (b, spacing) = if is_mirrored { (0, period - spacing) } else { (b, spacing) };
                let (poly, b, spacing) = (field.poly(), b as u32, spacing as u32);
                admit(&mut best, Roots { poly, b, spacing, miscorrections });
            }
        }
    }
    RootSearch { best, is_optimal: true }
}

/// Puts `roots` among the best few if it belongs there, after those that are as good.
fn admit(best: &mut Vec<Roots>, roots: Roots) {
    if best.get(LISTED - 1).is_none_or(|last| roots.rank() < last.rank()) {
        best.insert(best.partition_point(|other| other.rank() <= roots.rank()), roots);
        best.truncate(LISTED);
    }
}

/// The two-bit miscorrections of a code with r ≤ 2, for b = 0, 1, 2 and so on.
///
/// Errors e and f at the locators X and Y pass for one error at Z if e·X^b·(X + Z) = f·Y^b·(Y + Z).
/// With r = 1 they pass for no error if e·X^b = f·Y^b. Either way b enters only through (Y/X)^b,
/// so one table for each distance between the two errors serves every b.
pub(super) fn count_for_each_b(field: &Field, Size { m, n, k }: Size, spacing: usize) -> Vec<u64> {
    let (period, length) = (field.period(), n as i64);
    let locator = |degree: i64| field.alpha(degree * spacing as i64);
    // Entry n + d is the log of 1 + β^d.
    let logs: Vec<_> = (-length..length).map(|d| field.log(1 ^ locator(d)).unwrap_or(0)).collect();
    let log_of_sum = |distance: i64| logs[(length + distance) as usize];
    let (mut counts, mut by_log) = (vec![0; period], vec![0; period]);
    for distance in 1..length {
        by_log.fill(0);
        // Each of the `places` where the pattern fits, with each pair of bits: e/f is α^(i − j).
        let mut add = |log: usize, places: i64| {
            let mut log = (log + period - (m - 1)) % period;
            for pairs in (1..m).chain((1..=m).rev()) {
                by_log[log] += pairs as u64 * places as u64;
                log = if log + 1 == period { 0 } else { log + 1 };
            }
        };
        // X is 1, Y is β^distance, and Z is β^third.
        let step = distance as usize * spacing % period;
        if n - k == 1 {
            add(0, length - distance);
        } else {
            for third in (distance + 1 - length..length).filter(|&z| z != 0 && z != distance) {
                let log = 2 * period + log_of_sum(third) - step - log_of_sum(third - distance);
                add(log, length - (third.max(distance) - third.min(0)));
            }
        }
        let mut log = 0;
        for count in &mut counts {
            *count += by_log[log];
            log += step;
            log -= if log >= period { period } else { 0 };
        }
    }
    counts
}
