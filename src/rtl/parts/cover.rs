//! A search for few sums of a short vector's bits, such that each row of a matrix adds up at most three.
//!
//! This is a covering code that need only reach the given rows. For a byte it takes about 13 sums.

use crate::gf::Matrix;
use std::collections::BTreeMap;

/// The search keeps tables indexed by input mask, and slows quickly beyond this.
pub const MOST_INPUTS: usize = 10;
/// The inputs of the smallest LUT, and so of one sum.
const SUM_INPUTS: u32 = 4;
/// Exchanges of one sum for another that are tried before a further sum is allowed.
const EXCHANGES: usize = 1000;

/// A set of inputs, standing for their XOR.
type Mask = usize;

/// Splits `matrix` into the sums, and the map from those to its rows.
/// The first `urgent` rows take at most two sums, if two can hold them.
pub fn split(matrix: &Matrix, urgent: usize) -> (Matrix, Matrix) {
    let goal = |(index, row): (usize, &Vec<usize>)| {
        let paired = index < urgent && row.len() <= 2 * SUM_INPUTS as usize;
        (row.iter().map(|input| 1 << input).sum(), if paired { 2 } else { 3 })
    };
    let goals: Vec<(Mask, usize)> = matrix.rows.iter().enumerate().map(goal).collect();
    let sums = search(matrix.inputs, &goals);

    let mut spellings = BTreeMap::<Mask, Vec<Vec<usize>>>::new();
    for_each_choice(&sums, |mask, choice| spellings.entry(mask).or_default().push(choice.into()));
    let spell = |&(mask, most): &(Mask, usize)| {
        // A repeated row takes its spellings in turn, or synthesis would give it a LUT of its own.
        let options = spellings.get_mut(&mask).expect("the search reached every row");
        let index = options.iter().position(|choice| choice.len() <= most);
        let choice = options.remove(index.expect("the search reached every row"));
        options.push(choice.clone());
        choice
    };
    let rows = goals.iter().map(spell).collect();
    let inputs_of = |&sum: &Mask| (0..matrix.inputs).filter(|i| sum >> i & 1 == 1).collect();
    (
        Matrix { inputs: matrix.inputs, rows: sums.iter().map(inputs_of).collect() },
        Matrix { inputs: sums.len(), rows },
    )
}

/// Visits each choice of up to three sums, with its total.
fn for_each_choice(sums: &[Mask], mut visit: impl FnMut(Mask, &[usize])) {
    visit(0, &[]);
    for c in 0..sums.len() {
        visit(sums[c], &[c]);
        for b in 0..c {
            visit(sums[b] ^ sums[c], &[b, c]);
            (0..b).for_each(|a| visit(sums[a] ^ sums[b] ^ sums[c], &[a, b, c]));
        }
    }
}

/// Adds one sum at a time, and tries exchanges after each. The seed is fixed, and so is the result.
fn search(inputs: usize, goals: &[(Mask, usize)]) -> Vec<Mask> {
    let mut goals = goals.to_vec();
    goals.sort_unstable();
    goals.dedup_by_key(|&mut (mask, _)| mask);
    let (mut random, mut sums) = (fastrand::Rng::with_seed(0), Vec::new());
    loop {
        let mut missed = add_best(&mut sums, inputs, &goals, 0, &mut random);
        // Exchanges close only a small gap.
        let exchanges = if missed <= 4 + goals.len() / 8 { EXCHANGES } else { 0 };
        for _ in 0..exchanges {
            if missed == 0 {
                break;
            }
            // A random `usize` would differ in WebAssembly, and the Verilog with it.
            let dropped = sums.swap_remove(random.u64(..sums.len() as u64) as usize);
            let barred = if random.u8(..8) == 0 { dropped } else { 0 };
            missed = add_best(&mut sums, inputs, &goals, barred, &mut random);
        }
        if missed == 0 {
            sums.sort_by_key(|&sum| (sum.count_ones(), sum));
            return sums;
        }
    }
}

/// Adds the sum, other than `barred`, that reaches the most goals. Returns how many are still missed.
fn add_best(
    sums: &mut Vec<Mask>,
    inputs: usize,
    goals: &[(Mask, usize)],
    barred: Mask,
    random: &mut fastrand::Rng,
) -> usize {
    let mut needed = vec![usize::MAX; 1 << inputs];
    for_each_choice(sums, |mask, choice| needed[mask] = needed[mask].min(choice.len()));
    let near: Vec<_> = (0..needed.len()).filter(|&mask| needed[mask] < 3).collect();
    let (mut gains, mut missed) = (vec![0; needed.len()], 0);
    for &(goal, most) in goals.iter().filter(|&&(goal, most)| needed[goal] > most) {
        missed += 1;
        near.iter().filter(|&&mask| needed[mask] < most).for_each(|mask| gains[goal ^ mask] += 1);
    }
    let allowed = |&sum: &Mask| sum.count_ones() <= SUM_INPUTS && needed[sum] > 1 && sum != barred;
    let best = (0..gains.len()).filter(allowed).max_by_key(|&sum| (gains[sum], random.u32(..)));
    sums.extend(best);
    missed - best.map_or(0, |sum| gains[sum])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_three_small_sums_or_fewer() {
        let mut random = fastrand::Rng::with_seed(1);
        for (inputs, outputs, most_sums) in [(2, 2, 2), (4, 40, 6), (8, 128, 16), (10, 300, 26)] {
            let row = |_| (0..inputs).filter(|&i| i == 0 || random.bool()).collect();
            let matrix = Matrix { inputs, rows: (0..outputs).map(row).collect() };
            let (sums, rows) = split(&matrix, 2);
            assert!(sums.rows.len() <= most_sums && sums.rows.iter().all(|sum| sum.len() <= 4));
            for (index, (row, original)) in rows.rows.iter().zip(&matrix.rows).enumerate() {
                assert!(row.len() <= if index < 2 && original.len() <= 8 { 2 } else { 3 });
                let uses =
                    |input| row.iter().filter(|&&sum| sums.rows[sum].contains(&input)).count();
                assert_eq!(
                    &(0..inputs).filter(|&i| uses(i) % 2 == 1).collect::<Vec<_>>(),
                    original
                );
            }
        }
    }
}
