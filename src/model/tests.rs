//! The numbers of Gerasik's worked example, every shape by exhaustion, and the fast blocks against the plain ones.

use super::*;
use crate::{Options, Spec};
use fastrand::Rng;

fn spec(config: &str) -> Spec {
    Options::from_toml(&config.replace(", ", "\n")).unwrap().resolve().unwrap()
}

#[test]
fn follows_gerasiks_example() {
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
fn has_gerasiks_long_generator() {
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

/// Every word of `length` symbols of `m` bits.
fn every_word(m: usize, length: usize) -> impl Iterator<Item = Vec<Symbol>> {
    let symbol = move |number: usize, place| (number >> (m * place) & ((1 << m) - 1)) as Symbol;
    (0..1 << (m * length))
        .map(move |number| (0..length).map(|place| symbol(number, place)).collect())
}

/// Holds the decoder to a search of all codewords, for each pattern of erasures and each coset.
///
/// The decoder is linear, so one word of a coset stands for all: a random codeword with every
/// possible sum on its parity.
fn exhaust(config: &str, random: &mut Rng) {
    let spec = spec(&format!("{config}, erasures = true, keep-parity = true"));
    let (code, codec) = (spec.code(), Codec::new(&spec));
    let (m, n, k, r) = (code.m(), code.n(), code.k(), code.r());
    let codewords: Vec<_> =
        every_word(m, k).map(|message| codec.encode(&message).unwrap()).collect();
    for offset in every_word(m, r) {
        let mut word = codewords[random.usize(..codewords.len())].clone();
        crate::gf::poly::add(&mut word[k..], &offset);
        let differences = |codeword: &Vec<Symbol>| -> u32 {
            (0..n).map(|place| u32::from(codeword[place] != word[place]) << place).sum()
        };
        let differences: Vec<_> = codewords.iter().map(differences).collect();
        for mask in 0..1u32 << n {
            let erased: Vec<_> = (0..n).filter(|place| mask >> place & 1 == 1).collect();
            let reaches =
                |differs: &u32| 2 * (differs & !mask).count_ones() + mask.count_ones() <= r as u32;
            let expected = match differences.iter().position(reaches) {
                Some(index) => (&codewords[index], differences[index].count_ones() as usize, false),
                None => (&word, 0, true),
            };
            let decoded = codec.decode(&word, &erased).unwrap();
            let found = (&decoded.symbols, decoded.corrected, !decoded.failed.is_empty());
            assert_eq!(found, expected, "{config}: {word:?}, erased {erased:?}");
        }
    }
}

#[test]
fn every_shape_decodes_exactly_to_its_bound() {
    let mut random = Rng::with_seed(3);
    let shapes = ["extend = 0", "extend = 1", "extend = 2", "puncture = 1", "pad = 'trailing'"];
    let mut codes = 0;
    for (shape, n, b) in
        shapes.iter().flat_map(|shape| (0..12).map(move |i| (shape, 2 + i / 3, i % 3)))
    {
        for k in 1..n {
            let config =
                format!("m = 2, n = {n}, k = {k}, b = {b}, spacing = {}, {shape}", 1 + b % 2);
            if Options::from_toml(&config.replace(", ", "\n")).unwrap().resolve().is_ok() {
                exhaust(&config, &mut random);
                codes += 1;
            }
        }
    }
    assert_eq!(codes, 57);
    for config in [
        "n = 6, k = 2, extend = 1, b = 0",
        "n = 6, k = 2, extend = 2, spacing = 3",
        "n = 5, k = 2, puncture = 2, b = 5",
        "n = 5, k = 2, pad = 'trailing'",
        "n = 4, k = 2, puncture = 1, pad = 'trailing', b = 0, spacing = 2",
    ] {
        exhaust(&format!("m = 3, {config}"), &mut random);
    }
}

#[test]
fn completes_a_ragged_block_with_zeros() {
    let codec = Codec::new(&spec("m = 3, k = 5, interleave = 3, variable-length = true"));
    let block = codec.encode(&[1, 2, 3, 4]).unwrap();
    assert_eq!(block, codec.encode(&[1, 2, 3, 4, 0, 0]).unwrap());
    assert_eq!(codec.decode(&block, &[]).unwrap().symbols, [1, 2, 3, 4, 0, 0]);
    for (length, symbols) in [(11, vec![1, 2, 3, 4, 0, 0]), (6, vec![1, 2, 3]), (1, vec![1, 0, 0])]
    {
        let decoded = codec.decode(&block[..length], &[]).unwrap();
        assert_eq!((decoded.symbols, decoded.failed), (symbols, vec![0, 1, 2]));
    }
}

#[test]
fn run_time_parity_selects_the_first_roots() {
    let codec = Codec::new(&spec("m = 4, k = 9, variable-parity = true"));
    for (parity, r) in [(0, 6), (1, 1), (3, 3), (6, 6), (7, 6)] {
        let (fixed, message) =
            (Codec::new(&spec(&format!("m = 4, k = {}", 15 - r))), vec![7; 15 - r]);
        assert_eq!(
            codec.with_parity(parity).unwrap().encode(&message).unwrap(),
            fixed.encode(&message).unwrap()
        );
        assert!(fixed.with_parity(parity).is_err());
    }
}

#[test]
fn the_fast_blocks_agree_with_the_plain_ones() {
    let mut random = Rng::with_seed(5);
    for (m, r) in
        (2..=16).flat_map(|m| [1, 7, 8, 9, 40].map(|r| (m, r))).filter(|(m, r)| r + 3 < 1 << m)
    {
        let n = random.usize(r + 1..(1 << m).min(400) - 2);
        let shape = ["puncture = 0", "puncture = 2", "pad = 'trailing'"][random.usize(..3)];
        let spec = spec(&format!("m = {m}, n = {n}, k = {}, spacing = 2, {shape}", n - r));
        let (code, largest) = (spec.code(), spec.code().field().period() as Symbol);
        let word: Vec<_> = (0..n).map(|_| random.u16(..=largest)).collect();

        let (message, mut registers) = (&word[..code.k()], vec![0; code.root_count()]);
        for &symbol in message.iter().chain(&vec![0; code.gap()]) {
            divider::clock(code, &mut registers, symbol);
        }
        assert_eq!(Divider::new(code).parity(message), registers[..r], "{}", spec.command());
        let product = crate::gf::poly::multiply(code.field(), code.generator(), message);
        assert_eq!(Divider::new(code).quotient(product), message);

        let damaged = random.choose_multiple(0..n, r);
        let sigma = berlekamp_massey(code, &[], &damaged).sigma;
        let (search, mut roots, split) = (search::Search::new(code), Vec::new(), random.usize(..n));
        [0..split, split..n]
            .into_iter()
            .for_each(|range| search.find(code, &sigma, range, &mut roots));
        assert_eq!((roots.len(), roots), (r, chien_search(code, &sigma, n)));
    }
}

#[test]
fn a_trace_explains_each_shape() {
    for (config, damaged, encoding, decoding) in [
        ("k = 4, extend = 1", 7, "extension, the word at beta^4", "error in extension symbol 1: 5"),
        ("k = 5, extend = 2", 8, "extension, the word at beta^0", "error in extension symbol 2: 5"),
        ("k = 3, puncture = 2", 4, "punctured, so not sent", "error at degree 2: 5"),
        ("n = 5, k = 3, pad = 'trailing'", 2, "in 2 unsent zeros", "error at degree 4: 5"),
    ] {
        let spec = spec(&format!("m = 3, {config}"));
        let (codec, message) = (Codec::new(&spec), vec![3; spec.code().k()]);
        assert!(trace::encoding(&codec, &message).contains(encoding), "{config}");
        let mut word = codec.encode(&message).unwrap();
        word[damaged] ^= 5;
        assert!(trace::decoding(&codec, &word, &[]).trim_end().ends_with(decoding), "{config}");
    }
}
