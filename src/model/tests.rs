//! The paper's numbers, and seeded properties that tie the two solvers together.

use super::ribm::{self, Frame, Shape};
use super::*;
use crate::gf::{binary, poly};
use crate::{Options, Spec};
use fastrand::Rng;

fn spec(config: &str) -> Spec {
    Options::from_toml(&config.replace(", ", "\n")).unwrap().resolve().unwrap()
}

#[test]
fn follows_the_papers_example() {
    let spec = spec("m = 3, k = 3");
    let code = spec.code();
    assert_eq!(code.generator(), [1, 3, 1, 2, 3]);
    assert_eq!(Divider::new(code).parity(&[3, 0, 2]), [7, 1, 5, 4]);
    assert_eq!(Divider::new(code).parity(&[2, 5, 1]), [6, 6, 2, 1]);
    let syndromes = syndromes(code, &[2, 5, 3, 6, 2, 2, 1]);
    assert_eq!(syndromes, [1, 1, 7, 0]);
    let mut steps = Vec::new();
    let sigma = berlekamp_massey::watched(code, &syndromes, &[], |_, d, locator| {
        steps.push((d, locator.sigma.clone()))
    })
    .sigma;
    assert_eq!(steps, [(1, vec![1, 1]), (0, vec![1, 1]), (6, vec![1, 1, 6]), (1, vec![1, 2, 5])]);
    let evaluator = error_evaluator(code, &syndromes, &sigma);
    assert_eq!(evaluator, [1, 3, 6]);
    assert_eq!(chien_search(code, &sigma, 7), [2, 4]);
    assert_eq!([2, 4].map(|degree| forney(code, &sigma, &evaluator, degree)), [4, 2]);
}

#[test]
fn has_the_papers_long_generator() {
    let spec = spec("m = 8, k = 239");
    let logs: Vec<_> =
        spec.code().generator().iter().rev().filter_map(|&g| spec.code().field().log(g)).collect();
    assert_eq!(
        logs,
        [136, 240, 208, 195, 181, 158, 201, 100, 11, 83, 167, 107, 113, 110, 106, 121, 0]
    );
}

#[test]
fn fails_where_careless_decoders_succeed() {
    let root_in_the_shortened_part = Codec::new(&spec("m = 4, n = 10, k = 6, b = 0"));
    assert_eq!(
        root_in_the_shortened_part.decode(&[0, 0, 0, 0, 0, 0, 10, 12, 13, 10], &[]).unwrap().failed,
        [0]
    );
    let last_syndrome_disagrees = Codec::new(&spec("m = 4, k = 12, b = 0"));
    assert_eq!(
        last_syndrome_disagrees.decode(&[&[0; 13][..], &[3, 2]].concat(), &[]).unwrap().failed,
        [0]
    );
}

#[test]
fn miscorrects_exactly_the_patterns_near_another_codeword() {
    let codec = Codec::new(&spec("m = 3, k = 5"));
    let places = (0..7).flat_map(|i| (0..i).map(move |j| (i, j)));
    let patterns = places
        .flat_map(|(i, j)| (0..49).map(move |values| [(i, 1 + values / 7), (j, 1 + values % 7)]));
    let decodes = |errors: &[(usize, Symbol); 2]| {
        let mut word = [0; 7];
        errors.iter().for_each(|&(place, value)| word[place] = value);
        codec.decode(&word, &[]).unwrap().failed.is_empty()
    };
    assert_eq!(patterns.filter(decodes).count(), 735);
}

#[test]
fn counts_an_erasure_only_if_it_changes() {
    let codec = Codec::new(&spec("m = 8, n = 14, k = 10, b = 0, erasures = true"));
    for (first, corrected) in [(0, 0), (255, 1)] {
        let decoded =
            codec.decode(&[first, 1, 2, 3, 4, 5, 6, 7, 8, 9, 240, 159, 132, 234], &[0, 0]).unwrap();
        assert_eq!((decoded.symbols, decoded.corrected), ((0..10).collect(), corrected));
    }
}

#[test]
fn refuses_bad_blocks() {
    let codec = Codec::new(&spec("m = 3, k = 3"));
    assert!(codec.encode(&[1, 2]).is_err() && codec.encode(&[1, 2, 8]).is_err());
    assert!(codec.decode(&[0; 6], &[]).is_err() && codec.decode(&[0; 7], &[1]).is_err());
}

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

            let textbook = decoder::find_errors(code, codec.divider(), &word, erased);
            if 2 * errors + erased.len() <= r {
                assert_eq!(codec.decode(&word, erased).unwrap().symbols, message);
            }
            let frame = Frame { origin: random.usize(..n), scale: random.u16(1..=largest) };
            let locators: Vec<_> = erased.iter().map(|&place| frame.locator(code, place)).collect();
            let divides = random.bool();
            let solution =
                ribm::solve(field, shape, divides, &frame.syndromes(code, &word), &locators);
            let found = frame.errors(code, &solution, n);
            assert_eq!(
                solution.accepts(found.len()).then_some(found),
                textbook,
                "{}",
                spec.command()
            );
            verdicts[usize::from(textbook.is_some())] += 1;

            // Given the same syndromes, the two locators differ only by a factor.
            let (syndromes, degrees) = (syndromes(code, &word), decoder::degrees(&word, erased));
            let locator = berlekamp_massey(code, &syndromes, &degrees);
            let locators: Vec<_> = degrees.iter().map(|&degree| code.beta(degree as i64)).collect();
            let solution = ribm::solve(field, shape, divides, &syndromes, &locators);
            assert_eq!(solution.hopeless, 2 * locator.length > r + erased.len());
            if !solution.hopeless {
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
