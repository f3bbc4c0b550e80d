use crate::run;
use fastrand::Rng;

fn noise(random: &mut Rng, m: u64, length: u64, lines: usize) -> String {
    (0..lines)
        .map(|_| {
            (0..length).map(|_| format!("{} ", random.u32(..1 << m))).collect::<String>() + "\n"
        })
        .collect()
}

fn codewords(code: &str, count: usize) -> String {
    let info = run(&format!("info --json {code}"), "").json();
    let messages = noise(
        &mut Rng::with_seed(1),
        info["m"].as_u64().unwrap(),
        info["k"].as_u64().unwrap(),
        count,
    );
    run(&format!("encode {code}"), messages).succeeds()
}

#[test]
fn finds_each_code_among_damaged_words() {
    for code in [
        "--preset dvb",
        "--preset ccsds",
        "--preset kp4",
        "--m 3 --k 3",
        "--m 5 --n 20 --k 15 --poly 61 --b 29 --spacing 7",
    ] {
        let info = run(&format!("info --json {code}"), "").json();
        let damage = noise(
            &mut Rng::with_seed(2),
            info["m"].as_u64().unwrap(),
            info["n"].as_u64().unwrap(),
            2,
        );
        let found = run("identify --json", damage + &codewords(code, 4)).json();
        for key in ["m", "n", "k", "poly", "b", "spacing", "basis"] {
            assert_eq!(found[0][key], info[key], "{code}: {key}");
        }
    }
}

#[test]
fn copes_with_a_long_capture_that_starts_badly() {
    let capture = "0 0 0\n".repeat(500)
        + &noise(&mut Rng::with_seed(3), 6, 63, 40)
        + &codewords("--preset uwb", 60);
    assert!(run("identify", capture).succeeds().contains("60 of 100 distinct words"));
}

#[test]
fn names_presets_and_their_mirrors() {
    let words = codewords("--preset dvb", 3);
    assert!(run("identify", &words).succeeds().contains("This is the code of --preset dvb\n"));
    let reversed: String =
        words.lines().map(|line| line.rsplit(' ').collect::<Vec<_>>().join(" ") + "\n").collect();
    let report = run("identify", reversed).succeeds();
    assert!(
        report.contains("--b 240") && report.contains("reverse order, is the code of --preset dvb"),
        "{report}"
    );
    let shortened = run("identify", codewords("--preset ccsds --n 80 --k 48", 3)).succeeds();
    assert!(shortened.contains("--preset ccsds --n 80 --k 48"));
}

#[test]
fn gives_the_smallest_spacing() {
    let found = run("identify --json", codewords("--m 5 --k 25 --b 3 --spacing 29", 3)).json();
    assert_eq!([&found[0]["spacing"], &found[0]["b"]], [2, 23]);
}

#[test]
fn says_when_the_data_cannot_decide() {
    run("identify", "0 0 0 0 0 0 0\n".repeat(9)).ends(1, &["cannot decide"]);
    run("identify", "2 5 1 6 6 2 1").ends(1, &["too few words"]);
    assert!(
        run("identify", codewords("--m 6 --k 62 --b 0", 9))
            .succeeds()
            .contains("cannot decide between 6 codes")
    );
}

#[test]
fn finds_nothing_in_noise() {
    let mut random = Rng::with_seed(4);
    for (m, length, lines) in
        [(8, 204, 1), (8, 204, 2), (8, 60, 8), (3, 7, 3), (3, 7, 40), (4, 15, 5), (2, 3, 30)]
    {
        let found = run("identify --json", noise(&mut random, m, length, lines));
        assert_eq!((found.status, found.out.as_str()), (1, "[]\n"), "{m} {length} {lines}");
    }
}

#[test]
fn a_large_field_needs_its_polynomial() {
    let words = codewords("--m 16 --n 600 --k 590 --b 77", 3);
    run("identify", &words).ends(2, &["--poly"]);
    assert_eq!(run("identify --json --poly 0x1002d", &words).json()[0]["b"], 77);
    run("identify --m 8", &words).ends(2, &["too small"]);
}
