use crate::{run, run_in};

#[test]
fn errors_gives_its_figures_and_a_plot() {
    let folder = tempfile::tempdir().unwrap();
    let report =
        run_in(folder.path(), "errors --m 8 --k 239 --ber 1e-4 --json --plot a.svg", "").json();
    let figure = |key: &str| format!("{:.2e}", report[key].as_f64().unwrap());
    let figures = ["codeword_error_rate", "output_ber", "miscorrection_rate"].map(figure);
    assert_eq!(figures, ["1.22e-12", "5.40e-15", "2.55e-17"]);
    let svg = std::fs::read_to_string(folder.path().join("a.svg")).unwrap();
    assert!(
        svg.contains("RS(255,239)")
            && svg.contains("<circle")
            && svg.trim_end().ends_with("</svg>")
    );
    assert!(run("errors --m 8 --k 239 --ber 1e-100", "").succeeds().contains("6.45e-879"));
}

#[test]
fn a_chosen_code_reaches_the_target_by_its_own_command() {
    let codes = run("choose --ber 1e-4 --target 1e-15 --k 239 --json", "").json();
    let (best, count) = (&codes[0], codes.as_array().unwrap().len());
    // RS(255,239) falls short, and no more parity fits symbols of 8 bits.
    assert_eq!((&best["m"], &best["n"], count), (&9.into(), &257.into(), 8));
    let errors = best["command"].as_str().unwrap().replace("rsgen", "errors --ber 1e-4 --json");
    assert!(run(&errors, "").json()["output_ber"].as_f64().unwrap() <= 1e-15);

    let none = run("choose --ber 0.2 --target 1e-15 --m 4 --json", "");
    none.ends(1, &["leave out --m"]);
    assert_eq!(none.out, "[]\n");
}

#[test]
fn bad_rates_get_the_cause_and_the_cure() {
    for (words, phrase) in [
        ("errors --preset dvb --ber 1e4", "like 1e-4"),
        ("errors --preset dvb --ber -1e-4", "0 to 0.5"),
        ("errors --preset dvb --ber nan", "0 to 0.5"),
        ("errors --preset dvb --ber 1e-4 --plot curve.png", "curve.svg"),
        ("choose --ber 1e-4", "--target"),
        ("choose --ber 1e-4 --target 1e-9 --n 20 --k 10", "give one"),
        ("choose --whole-word --m 8 --n 10", "--k"),
        ("choose --whole-word --m 8 --n 10 --k 8 --ber 1e-4", "cannot be used with"),
        ("choose --whole-word --m 8 --n 10 --k 10", "less than n = 10"),
        ("choose --whole-word --m 4 --n 16 --k 14", "2 to 15"),
        ("choose --whole-word --m 10 --n 600 --k 598", "at most 512"),
        ("choose --ber 1e-4 --target 0", "above 0"),
        ("choose --ber 1e-4 --target 1e-9 --m 4 --n 16", "2 to 15"),
        ("choose --ber 1e-4 --target 1e-9 --m 40", "2 to 16"),
    ] {
        run(words, "").ends(2, &[phrase]);
    }
}

#[test]
fn the_roots_chosen_for_a_memory_word_let_no_two_bits_pass() {
    let codes = run("choose --whole-word --m 8 --n 10 --k 8 --json", "").json();
    assert_eq!(codes[0]["two_bit_miscorrections"], 0);
    let decode = codes[0]["command"].as_str().unwrap().replace("rsgen", "decode --keep-parity");
    // One bit in each of two symbols: two bits of one symbol are simply corrected.
    let pairs = (0..80).flat_map(|one| (0..one / 8 * 8).map(move |other| [one, other]));
    let word = |bits: [usize; 2]| {
        let mut word = [0; 10];
        bits.iter().for_each(|bit| word[bit / 8] = 1 << (bit % 8));
        word.map(|symbol| format!("{symbol} ")).concat()
    };
    let words: String = pairs.map(word).collect();
    // A failed word comes out as it was received, and a miscorrected one has a third wrong symbol.
    let is_unchanged =
        |command: &str| run(command, &words).out.split_whitespace().eq(words.split_whitespace());
    assert!(is_unchanged(&decode));
    assert!(!is_unchanged("decode --keep-parity --m 8 --n 10 --k 8 --b 0"));
}

#[test]
fn a_search_for_roots_says_what_it_could_not_reach() {
    let search = |size: &str| run(&format!("choose --whole-word {size}"), "");
    search("--m 4 --n 15 --k 13").ends(0, &["no code of this size"]);
    search("--m 8 --n 19 --k 16").ends(0, &["3 or more parity symbols"]);
    search("--m 12 --n 500 --k 498").ends(0, &["too many roots to try them all"]);
}

#[test]
fn the_memory_pages_codes_have_the_counts_that_it_states() {
    let page = include_str!("../../docs/memory-words.md");
    let rows: Vec<_> = page.lines().filter(|line| line.contains("| `--m ")).collect();
    assert!(rows.len() >= 8);
    for row in rows {
        let cells: Vec<_> = row.split(" | ").collect();
        let info =
            run(&format!("info --json --whole-word {}", cells[2].trim_matches('`')), "").json();
        let stated = cells[4].split(' ').next().unwrap();
        assert_eq!(info["decoder"]["two_bit_miscorrections"].to_string(), stated, "{row}");
    }
}
