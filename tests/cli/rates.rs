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
        ("choose --ber 1e-4 --target 0", "above 0"),
        ("choose --ber 1e-4 --target 1e-9 --m 4 --n 16", "2 to 15"),
        ("choose --ber 1e-4 --target 1e-9 --m 40", "2 to 16"),
    ] {
        run(words, "").ends(2, &[phrase]);
    }
}
