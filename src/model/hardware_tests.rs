//! Seeded properties that tie the hardware's solver to the textbook's.

use super::ribm::{self, PositionMap, Shape};
use super::*;
use crate::gf::{binary, poly};
use crate::{Options, Spec};
use fastrand::Rng;

fn random_spec(random: &mut Rng) -> Spec {
    loop {
        let m = random.u32(2..=8);
        let n = random.u32(2..(1 << m).min(40));
        let options = Options {
            m: Some(m),
            n: Some(n),
            k: Some(random.u32(1..n)),
            poly: random.choice(binary::primitives(m).collect::<Vec<_>>()),
            b: Some(random.u32(0..300)),
            spacing: Some(random.u32(1..1 << m)),
            erasures: Some(random.bool()),
            ..Options::default()
        };
        if let Ok(spec) = options.resolve() {
            return spec;
        }
    }
}

#[test]
fn the_hardwares_solver_agrees_with_the_textbooks() {
    let (mut random, mut verdicts) = (Rng::with_seed(7), [0; 2]);
    for _ in 0..1000 {
        let spec = random_spec(&mut random);
        let (code, field, codec) = (spec.code(), spec.code().field(), Codec::new(&spec));
        let (n, r, largest) = (code.n(), code.r(), field.period() as Symbol);
        let shape = Shape::new(r, spec.erasures);
        for _ in 0..20 {
            let message: Vec<_> = (0..code.k()).map(|_| random.u16(..=largest)).collect();
            let sent = codec.encode(&message).unwrap();
            let (mut word, mut places) = (sent.clone(), (0..n).collect::<Vec<_>>());
            random.shuffle(&mut places);
            let erased = &places[..if spec.erasures { random.usize(..=r + 1) } else { 0 }];
            let errors =
                random.usize(..=r.saturating_sub(erased.len()) / 2 + 2).min(n - erased.len());
            erased.iter().for_each(|&place| word[place] = random.u16(..=largest));
            places[erased.len()..][..errors]
                .iter()
                .for_each(|&place| word[place] ^= random.u16(1..=largest));

            let textbook = codec.find_errors(&word, erased);
            if 2 * errors + erased.len() <= r {
                assert_eq!(codec.decode(&word, erased).unwrap().symbols, message);
            }
            let positions =
                PositionMap { origin: random.usize(..n), scale: random.u16(1..=largest) };
            let locators: Vec<_> =
                erased.iter().map(|&place| positions.locator(code, place)).collect();
            let divides = random.bool();
            let solution =
                ribm::solve(field, shape, divides, &positions.syndromes(code, &word), &locators);
            let found = positions.errors(code, &solution, n);
            assert_eq!(
                solution.accepts(found.len()).then_some(found),
                textbook,
                "{}",
                spec.command()
            );
            verdicts[usize::from(textbook.is_some())] += 1;

            // Given the same syndromes, the two locators differ only by a factor.
            let syndromes = syndromes(code, &word);
            let degrees: Vec<_> = erased.iter().map(|place| n - 1 - place).collect();
            let locator = berlekamp_massey(code, &syndromes, &degrees);
            let locators: Vec<_> = degrees.iter().map(|&degree| code.beta(degree as i64)).collect();
            let solution = ribm::solve(field, shape, divides, &syndromes, &locators);
            assert_eq!(solution.uncorrectable, 2 * locator.length > r + erased.len());
            if !solution.uncorrectable {
                assert_eq!(solution.degree, locator.length);
                assert_eq!(
                    poly::trimmed(&solution.locator),
                    poly::multiply(field, &solution.locator[..1], &locator.sigma)
                );
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 3000), "{verdicts:?}");
}
