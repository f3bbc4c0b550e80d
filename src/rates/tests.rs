//! The formulas against known figures, against the model, and the search against trying everything.

use super::*;
use crate::Options;
use crate::gf::{Field, binary, coprime};
use crate::model::Codec;
use fastrand::Rng;

fn spec(m: u32, n: u32, k: u32) -> crate::Spec {
    let (m, n, k) = (Some(m), Some(n), Some(k));
    Options { m, n, k, keep_parity: Some(true), ..Options::default() }.validate().unwrap()
}

#[test]
fn keeps_its_digits_at_any_depth() {
    let output = |code: &Code, ber| Rates::new(code, ber).output_ber.to_string();
    let classic = spec(8, 255, 239).code;
    // Each further decade of input gives t + 1 decades of output.
    let expected = [
        (1e-4, "5.40e-15"),
        (1e-5, "6.34e-24"),
        (1e-6, "6.44e-33"),
        (1e-100, "6.45e-879"),
        (0.5, "5.00e-1"),
        (0.0, "0"),
    ];
    expected.iter().for_each(|&(ber, text)| assert_eq!(output(&classic, ber), text));
    assert!(
        (Rates::new(&spec(10, 544, 514).code, 2.4e-4).output_ber.value() / 2.4e-15 - 1.0).abs()
            < 0.03
    );
    assert_eq!(Probability::new(0.9999e-3).to_string(), "1.00e-3");
}

#[test]
fn the_gain_follows_the_normal_distribution() {
    // The tails beyond 3 and 6 standard deviations: twice the amplitude, at half the rate.
    let (input, output) = (Probability::new(1.349_898e-3), Probability::new(9.865_876e-10));
    let gain = net_gain_db(Size { m: 8, n: 2, k: 1 }, input, output).unwrap();
    assert!((gain - 10.0 * 2f64.log10()).abs() < 1e-5, "{gain}");
    let code = spec(8, 255, 239).code;
    for Threshold { input_ber, output_ber, .. } in Threshold::usual(&code) {
        assert_eq!(
            Rates::new(&code, input_ber.value()).output_ber.to_string(),
            output_ber.to_string()
        );
    }
}

/// The shares of lost codewords, of wrong output bits and of miscorrected codewords in the model.
fn simulate(spec: &crate::Spec, ber: f64, words: usize) -> [f64; 3] {
    let (code, codec, mut random) = (spec.code(), Codec::new(spec), Rng::with_seed(11));
    let mut counts = [0.0; 3];
    // The code is linear, so the word of zeros stands for every codeword.
    for _ in 0..words {
        let mut noise = || (0..code.m()).map(|bit| u16::from(random.f64() < ber) << bit).sum();
        let word: Vec<_> = (0..code.n()).map(|_| noise()).collect();
        let decoded = codec.decode(&word, &[]).unwrap();
        let wrong: u32 = decoded.symbols.iter().map(|symbol| symbol.count_ones()).sum();
        counts[0] += f64::from(wrong > 0);
        counts[1] += f64::from(wrong) / (code.n() * code.m()) as f64;
        counts[2] += f64::from(wrong > 0 && decoded.failed.is_empty());
    }
    counts.map(|count| count / words as f64)
}

#[test]
fn agrees_with_a_monte_carlo_run_of_the_model() {
    let near = |measured: f64, formula: Probability, tolerance| {
        assert!(
            (measured / formula.value() - 1.0).abs() < tolerance,
            "{measured} against {formula}"
        );
    };
    // About 6000 codewords are lost, so 5% is four standard deviations.
    let seldom_miscorrects = spec(6, 40, 32);
    let ([lost, bits, _], rates) = (
        simulate(&seldom_miscorrects, 0.013, 30_000),
        Rates::new(seldom_miscorrects.code(), 0.013),
    );
    near(lost, rates.codeword_error, 0.05);
    near(bits, rates.output_ber, 0.05);
    let often_miscorrects = spec(6, 63, 59);
    let [.., miscorrected] = simulate(&often_miscorrects, 0.008, 20_000);
    near(miscorrected, Rates::new(often_miscorrects.code(), 0.008).miscorrection, 0.1);
}

#[test]
fn no_code_has_less_overhead_than_the_chosen_one() {
    let (ber, target) = (Probability::new(1e-3), Probability::new(1e-9));
    for (m, n, k) in [(7, None, None), (6, None, None), (7, Some(100), None), (7, None, Some(64))] {
        let all = (2..1 << m).flat_map(|n| (1..n).map(move |k| Size { m, n, k }));
        let fitting =
            all.filter(|size| n.is_none_or(|n| n == size.n) && k.is_none_or(|k| k == size.k));
        let least = fitting
            .filter(|size| size.output_ber(ber) <= target)
            .map(Size::overhead)
            .reduce(f64::min);
        let chosen = choose(Requirements { ber, target, m: Some(m), n, k });
        assert_eq!(Some(chosen[0].overhead()), least);
        assert!(chosen.iter().all(|size| size.output_ber(ber) <= target));
    }
}

fn whole_word(config: &str) -> crate::Spec {
    let config = format!("whole-word = true\nkeep-parity = true\n{}", config.replace(", ", "\n"));
    Options::from_toml(&config).unwrap().validate().unwrap()
}

/// Flips every two bits of the word of zeros, and counts what the model passes with wrong data.
fn miscorrected_by_the_model(spec: &crate::Spec) -> u64 {
    let (m, n, codec) = (spec.code.m(), spec.code.n(), Codec::new(spec));
    let pairs = (0..n * m).flat_map(|one| (0..one).map(move |other| [one, other]));
    let is_miscorrected = |bits: &[usize; 2]| {
        let mut word = vec![0; n];
        bits.iter().for_each(|bit| word[bit / m] ^= 1 << (bit % m));
        let decoded = codec.decode(&word, &[]).unwrap();
        decoded.failed.is_empty() && decoded.symbols.iter().any(|&symbol| symbol != 0)
    };
    pairs.filter(is_miscorrected).count() as u64
}

#[test]
fn counts_the_two_bit_miscorrections_of_known_codes() {
    for (code, count) in [
        ("n = 10, k = 8, b = 0", 124),
        ("n = 10, k = 8, b = 1", 68),
        ("n = 10, k = 8, b = 31, spacing = 41", 0),
        ("n = 18, k = 16, b = 0", 624),
        ("n = 18, k = 16, b = 0, interleave = 4", 624),
    ] {
        assert_eq!(two_bit_miscorrections(&whole_word(&format!("m = 8, {code}"))), count, "{code}");
    }
}

#[test]
fn counts_the_two_bit_miscorrections_that_the_model_makes_in_every_shape() {
    let fields = ["m = 4", "m = 6, spacing = 5", "poly = 0x187, basis = 'ccsds-dual'"];
    let shapes = [
        "",
        "extend = 1",
        "extend = 2",
        "puncture = 3",
        "pad = 'trailing'",
        "pad = 'trailing', puncture = 2",
        "erasures = true",
    ];
    for (field, shape) in fields.iter().flat_map(|field| shapes.map(|shape| (field, shape))) {
        for (r, b) in [(1, 0), (1, 3), (2, 0), (2, 1), (2, 11), (3, 1), (4, 1)] {
            if (r, shape) != (1, "extend = 2") {
                let spec =
                    whole_word(&format!("{field}, n = 11, k = {}, b = {b}, {shape}", 11 - r));
                let expected = miscorrected_by_the_model(&spec);
                assert_eq!(two_bit_miscorrections(&spec), expected, "{}", spec.command());
            }
        }
    }
}

#[test]
fn the_search_for_roots_agrees_with_counting_every_code() {
    for (m, n, k) in [(2, 3, 1), (3, 7, 5), (4, 15, 14), (4, 5, 3), (5, 9, 7), (5, 4, 3)] {
        let (size, period) = (Size { m, n, k }, (1 << m) - 1);
        let count = |poly, b, spacing| {
            let field = Field::new(poly);
            let code = Code::new(field, n, k, b, spacing);
            two_bit_miscorrections(&crate::Spec { code, ..spec(3, 7, 5) })
        };
        let mut least = u64::MAX;
        for poly in binary::primitives(m as u32) {
            for spacing in (1..period).filter(|&spacing| coprime(spacing, period)) {
                let counts = roots::count_for_each_b(&Field::new(poly), size, spacing);
                for (b, counted) in (0..).zip(counts) {
                    assert_eq!(counted, count(poly, b, spacing as u32), "{size:?}, {poly}, {b}");
                    least = least.min(counted);
                }
            }
        }
        let RootSearch { best, is_optimal } = search_roots(size);
        assert!(is_optimal && best[0].miscorrections == least, "{size:?}: {best:?}");
        assert!(best.iter().all(|it| it.miscorrections == count(it.poly, it.b, it.spacing)));
    }
}
