use crate::{encodings, run, run_in};
use std::fs;

#[test]
fn bad_options_get_the_cause_and_the_cure() {
    let cases: &[(&str, &[&str])] = &[
        ("--m 8 --k 239 --poly 283", &["irreducible but not primitive", "285"]),
        ("--m 8 --k 239 --poly 0x11c", &["has factors", "285"]),
        ("--m 8 --k 239 --poly 0x13", &["degree 4", "285"]),
        ("--m 8 --k 223 --poly 0x87", &["use 391 (0x187"]),
        ("--m 8 --k 223 --poly 187", &["use 391 (0x187"]),
        ("--n 255 --k 223 --poly 0x1d", &["degree 8", "use 285"]),
        ("--m 8 --k 239 --poly 0", &["degree 0"]),
        ("--m 8 --k 255", &["less than n = 255"]),
        ("--m 8 --k 0", &["at least 1"]),
        ("--m 8 --t 128", &["1 to 127"]),
        ("--m 8 --n 256 --k 239", &["--extend 1"]),
        ("--m 8 --n 257 --k 239 --extend 1", &["--extend 2"]),
        ("--m 8 --n 255 --k 239 --puncture 2", &["= 253"]),
        ("--m 3 --k 3 --puncture 4000000000", &["no room"]),
        ("--m 3 --k 3 --extend 3", &["0, 1 or 2"]),
        ("--m 3 --k 8 --extend 2", &["n - k = 1"]),
        ("--m 10 --t 250 --puncture 13", &["513", "512"]),
        ("--m 3 --k 3 --lanes 4 --packed", &["at most 3"]),
        ("--m 3 --k 3 --min-length 5", &["needs --variable-length"]),
        ("--m 3 --k 3 --variable-length --min-length 4", &["5 to 7"]),
        ("--m 3 --k 3 --stages 1", &["needs --whole-word"]),
        ("--m 3 --k 3 --whole-word --stages 65", &["0 to 64"]),
        ("--m 3 --k 3 --id-bits 257", &["0 to 256"]),
        ("--m 8 --k 238 --whole-word", &["at most 16 parity"]),
        ("--m 8 --t 1 --interleave 3 --whole-word", &["at most 512 symbols"]),
        ("--m 3 --k 3 --variable-parity --packed", &["--variable-parity and --packed"]),
        ("--m 8 --k 239 --t 7", &["disagree", "corrects 8"]),
        ("--m 8 --k 99999999999999999999", &["too large"]),
        ("--m 8 --k -1", &["0 or more"]),
        ("--m 17 --k 1", &["2 to 16"]),
        ("--m 12 --k 100", &["512"]),
        ("--m 8 --k 239 --spacing 5", &["coprime"]),
        ("--m 8 --k 239 --spacing 0", &["coprime"]),
        ("--m 8 --k 239 --name 9lives", &["legal identifier"]),
        ("--m 8 --k 239 --name a;b", &["legal identifier"]),
        ("--m 8 --k 239 --name module", &["keyword"]),
        ("--m 8", &["--k", "--t"]),
        ("--k 239", &["--m"]),
        ("--preset dbv", &["`dvb`"]),
        ("--preset dab", &["`dab-plus`"]),
        ("--preset ccsds --n 200", &["--n 200 --k 168"]),
        ("--preset kp5", &["`kp4`"]),
        ("--m 3 --k 3 --lanes 8", &["1 to 7"]),
        ("--m 3 --k 3 --interleave 257", &["1 to 256"]),
        (
            "--m 3 --k 3 --variable-length --non-systematic",
            &["--non-systematic and --variable-length"],
        ),
        ("--m 3 --k 3 --non-systematic --on-fail passthrough", &["--non-systematic and --on-fail"]),
        ("--m 8 --k 239 --basis ccsds-dual", &["0x187"]),
        ("--m 16 --t 256 --lanes 256", &["4194304", "at most 32 lanes"]),
        ("--preset gbt --non-systematic", &["options of --preset gbt", "--interleave 1"]),
        ("--m 3 --k 3 --lanes -1", &["0 or more"]),
        ("--m 8 --k 239 --poly 11d", &["0x11d"]),
        ("--m 3 --k 3 rs.v", &["-o rs.v"]),
        ("--m 3 --k 3 info", &["the command comes first"]),
        ("generate --m 3 --k 3", &["needs no command"]),
        ("code.toml", &["--config code.toml"]),
        ("-m 3 -k 3", &["two dashes"]),
        ("--m 8 --r 16", &["--k, which is n - r"]),
        ("decode --m 3 --k 3 --erasures false", &["--erasures=false"]),
        ("encode --config -", &["standard input"]),
        ("--m 3 --k 3 --check -o -", &["standard output"]),
        ("--m 3 --k 3 --check -o /dev/stdout", &["standard output"]),
        ("--m 4 --k 11 --max-latency 3", &["clocks, and more --lanes", "--whole-word"]),
        ("--m 4 --k 11 --lanes 2 --clocks-per-block 7", &["8 or more"]),
        (
            "--m 4 --k 11 --variable-length --min-length 6 --clocks-per-block 99",
            &["--clocks-per-block and --min-length"],
        ),
        ("--m 4 --k 11 --max-latency 3 --non-systematic", &["clocks\n"]),
        ("--m 16 --puncture 65534 --k 1", &["lower it\n"]),
        ("identify --poly 3", &["--poly 3 has degree 1"]),
        ("bundle --m 3 --k 3 -o Cargo.toml", &["is a file"]),
        ("bundle --m 16 --t 2 --interleave 64 -o absent", &["fit in memory", "shorter --n"]),
        ("--config absent.toml", &["absent.toml"]),
        ("verify --m 16 --t 2 --blocks 1000", &["--blocks is too large"]),
    ];
    for (words, phrases) in cases {
        let refused = run(words, "");
        refused.ends(2, phrases);
        assert_eq!(refused.out, "");
    }
}

#[test]
fn exactly_the_documented_pairs_are_refused() {
    let settings = [
        "non-systematic = true",
        "lanes = 2",
        "interleave = 2",
        "variable-length = true",
        "variable-parity = true",
        "on-fail = 'passthrough'",
        "puncture = 1",
        "extend = 1",
        "pad = 'trailing'",
        "error-mask = true",
        "whole-word = true",
        "packed = true",
        "id-bits = 1",
        "strict-tlast = true",
        "byte-aligned = true",
        "max-latency = 1000",
        "erasures = true",
        "keep-parity = true",
        "optimize = 'latency'",
        "no-stall = true",
        "mark-start = true",
        "mark-failed = true",
        "histogram = 4",
        "lut-inputs = 6",
        "no-timescale = true",
        "clocks-per-block = 100",
        "async-reset = true",
        "self-check = true",
        "asic = true",
    ];
    let key = |setting: &'static str| setting.split(' ').next().unwrap();
    let page = include_str!("../../docs/command-line.md");
    let table =
        page.split("## Refused combinations").nth(1).unwrap().split("\n## ").next().unwrap();
    let is_listed = |one: &str, other: &str| {
        let mut rows = table.lines().filter_map(|row| row.split_once(" | "));
        rows.any(|(left, right)| {
            left.contains(&format!("--{one}")) && right.contains(&format!("--{other}"))
        })
    };
    for (index, one) in settings.into_iter().enumerate() {
        for &other in &settings[..index] {
            let options =
                rsgen::Options::from_toml(&format!("m = 4\nn = 12\nk = 8\n{one}\n{other}"));
            let refusal = options.unwrap().resolve().err().map(|error| error.to_string());
            let (one, other) = (key(one), key(other));
            assert_eq!(
                refusal.is_some(),
                is_listed(one, other) || is_listed(other, one),
                "{one}, {other}"
            );
            assert!(refusal.is_none_or(|text| text.contains(one) && text.contains(other)));
        }
    }
}

#[test]
fn sizes_that_can_be_told_may_be_left_out() {
    for (flags, m, n) in [
        ("--n 255 --k 239", 8, 255),
        ("--n 256 --k 239", 9, 256),
        ("--n 128 --k 122 --extend 1", 7, 128),
        ("--n 60 --k 50 --puncture 4", 7, 60),
        ("--n 20 --k 10 --poly 0x11d", 8, 20),
        ("--m 4 --t 2 --extend 2", 4, 17),
    ] {
        let info = run(&format!("info --json {flags}"), "").json();
        assert_eq!((&info["m"], &info["n"]), (&m.into(), &n.into()), "{flags}");
    }
    let file = run("--m 8 --emit lfsr", "").succeeds();
    assert!(
        file.contains("rsgen --m 8 --poly 0x11d --emit lfsr\n") && file.contains("module rs_lfsr")
    );
    run("errors --m 8 --emit lfsr --ber 1e-4", "").ends(2, &["--k"]);
}

#[test]
fn bad_config_files_are_explained() {
    let folder = tempfile::tempdir().unwrap();
    for (text, phrase) in [
        ("m = 8\nkeep_party = true", "did you mean `keep-parity`"),
        ("m = 8\nk = 239\nt = 7", "disagree"),
        ("b = 0\nfcr = 1", "same option"),
        ("[code]\nm = 8", "flat table"),
        ("m = 8\nname = rs", "line 2"),
        ("output = 'rs.v'", "on the command line"),
        ("m = 3\nk = 9", "options of code.toml"),
        ("m = 8.5", "key `m`"),
        ("erasures = 3", "true or false"),
        ("optimize = 'speed'", "area, latency"),
    ] {
        fs::write(folder.path().join("code.toml"), text).unwrap();
        run_in(folder.path(), "--config code.toml", "").ends(2, &[phrase]);
    }
}

#[test]
fn a_config_file_gives_the_same_bytes_as_flags_however_it_was_saved() {
    let (folder, expected) = (
        tempfile::tempdir().unwrap(),
        run("--m 4 --k 9 --poly 25 --fcr 0 --emit lfsr,encoder --keep-parity", "").succeeds(),
    );
    for poly in ["25", "0x19", "'25'", "\"x^4+x^3+1\""] {
        let text = format!(
            "# café\nm = 4\nt = 3\npoly = {poly}\nb = 0\nemit = ['encoder', 'lfsr']\nkeep_parity = true\n"
        );
        for bytes in encodings(&text) {
            fs::write(folder.path().join("code.toml"), bytes).unwrap();
            assert_eq!(run_in(folder.path(), "--config code.toml", "").succeeds(), expected);
        }
    }
}

#[test]
fn flags_override_the_file_and_the_file_the_preset() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("code.toml"), "preset = 'DVB'\nt = 4\nb = 5\nerasures = true")
        .unwrap();
    let command = |flags| {
        run_in(folder.path(), &format!("info --json --config code.toml {flags}"), "").json()["command"].clone()
    };
    assert_eq!(command(""), "rsgen --m 8 --n 204 --k 196 --poly 0x11d --b 5 --erasures");
    assert_eq!(
        command("--k 201 --b 1 --erasures=false"),
        "rsgen --m 8 --n 204 --k 201 --poly 0x11d --b 1"
    );
    fs::write(folder.path().join("later.toml"), "b = 7").unwrap();
    assert_eq!(
        command("--config later.toml"),
        "rsgen --m 8 --n 204 --k 196 --poly 0x11d --b 7 --erasures"
    );
}

#[test]
fn the_headers_command_makes_the_file_again() {
    let examples = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/configs/examples")).unwrap();
    let mut cases: Vec<_> = examples
        .map(|file| format!("--config configs/examples/{}", file.unwrap().file_name().display()))
        .collect();
    cases.push(
        "--preset ccsds --interleave 5 --optimize latency --byte-aligned --name x --emit decoder"
            .into(),
    );
    cases.extend(
        ["--m 5 --k 20 --variable-length", "--m 5 --k 20 --non-systematic"].map(String::from),
    );
    for flags in cases {
        let file = run(&flags, "").succeeds();
        let again = file.lines().find_map(|line| line.strip_prefix("//   rsgen ")).unwrap();
        assert!(run(again, "").succeeds() == file, "{flags}");
    }
}

#[test]
fn info_has_its_promised_keys() {
    let info = run("info --json --m 3 --k 3", "").json();
    let expected = serde_json::json!({"name": "rs", "m": 3, "n": 7, "k": 3, "t": 2, "poly": 11, "b": 1, "spacing": 1, "generator": [1, 3, 1, 2, 3]});
    expected.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&info[key], value));
    for core in ["encoder", "decoder"] {
        assert!(info[core]["latency"].is_u64() && info[core]["clocks_per_block"] == 7);
    }
    assert!(run("info --preset kp4 --lanes 64", "").succeeds().contains("4 solvers of 45 cells"));
}

#[test]
fn field_lists_elements_and_polynomials() {
    assert_eq!(run("field --m 5 --list-polys", "").succeeds(), "37\n41\n47\n55\n59\n61\n");
    let table = run("field --m 3", "").succeeds();
    let rows: Vec<Vec<_>> = table.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(rows[8], ["a^5", "a^2+a+1", "111", "7", "|", "6", "4"]);
}

#[test]
fn help_completions_and_manual_cover_the_commands() {
    assert!(run("--help", "").succeeds().contains("rsgen --m 8 --k 239 -o rs.v"));
    let completions = run("completions bash", "").succeeds();
    assert!(completions.contains("--keep-parity") && completions.contains("kr4 kp4"));
    let page = run("man", "").succeeds();
    assert!(
        page.contains("EXIT STATUS") && page.contains("RSGEN VERIFY") && page.contains(r"\-\-rtl")
    );
}

#[test]
fn a_help_lists_the_options_that_matter_and_the_command_takes_all() {
    for (command, listed, unlisted) in [
        ("errors", ["--ber", "--interleave", "--preset"], ["--poly", "--lanes", "--erasures"]),
        (
            "encode",
            ["--format", "--poly", "--variable-length"],
            ["--keep-parity", "--name", "--stages"],
        ),
        (
            "decode",
            ["--basis", "--erasures", "--keep-parity"],
            ["--optimize", "--emit", "--no-stall"],
        ),
    ] {
        let help = run(&format!("{command} --help"), "").succeeds();
        let has = |flag: &&str| help.lines().any(|line| line.trim_start().starts_with(flag));
        assert!(listed.iter().all(has) && !unlisted.iter().any(has), "{help}");
    }
    let errors = |more| run(&format!("errors --m 8 --k 239 --ber 1e-4 {more}"), "").succeeds();
    assert_eq!(errors("--poly 0x187 --lanes 4 --erasures --name x"), errors(""));
}

#[test]
fn a_refusal_blames_no_option_that_was_not_given() {
    for (words, cause, innocent) in [
        ("--poly 0x11b --n 26 --k 16", "irreducible but not primitive; use 285", "--m 5"),
        ("--poly 0x11c --n 26 --k 16", "has factors", "--m 5"),
        ("--poly 0x1d --n 255 --k 223", "--n 255 needs degree 8 or more; use 285", "--m 8 needs"),
        ("--poly 0x13 --n 20 --k 16", "--poly of higher degree", "--m"),
        ("--poly 0x13 --k 3 --puncture 14", "--poly of higher degree", "--m"),
        ("--poly 3 --k 1", "has degree 1", "--m"),
        ("--m 10 --t 300", "lower --t", "--k"),
        ("--m 10 --t 250 --puncture 13", "lower --t", "--k"),
        ("--m 8 --t 9 --whole-word", "lower --t", "--k"),
    ] {
        let refused = run(&format!("info {words}"), "");
        refused.ends(2, &[cause]);
        assert!(!refused.err.contains(innocent), "{}", refused.err);
    }
    run("field --poly 3", "").ends(2, &["has degree 1"]);
    let long_name = run(&format!("--m 3 --k 3 --name {}", "a-".repeat(5000)), "");
    assert!(long_name.status == 2 && long_name.err.len() < 200);
}

#[test]
fn the_manual_names_every_flag() {
    let page = include_str!("../../docs/command-line.md");
    let words = |text: &str| -> Vec<String> {
        text.split(|c: char| !c.is_ascii_alphabetic() && c != '-').map(String::from).collect()
    };
    let documented = words(page);
    for command in
        ["", "decode", "verify", "bundle", "synth", "errors", "choose", "identify", "field"]
    {
        let help = words(&run(&format!("{command} --help"), "").succeeds());
        for flag in help.iter().filter(|word| word.starts_with("--")) {
            let is_usual = ["--help", "--version", "--output"].contains(&flag.as_str());
            assert!(is_usual || documented.contains(flag), "rsgen {command} {flag}");
        }
    }
}

#[test]
fn a_field_alone_is_not_held_to_a_decoders_limits() {
    run("--m 4 --emit lfsr --max-latency 3", "").succeeds();
    let info = run("info --m 10 --emit lfsr --whole-word --json", "").json();
    assert!(info["decoder"]["two_bit_miscorrections"].is_null());
}

#[test]
fn the_lanes_that_a_refused_latency_names_give_what_it_says() {
    for (flags, most, phrase) in [
        ("--m 8 --k 239", 150, "more --lanes"),
        ("--m 8 --n 200 --k 192 --interleave 3 --lanes 32", 30, "a multiple of --interleave"),
    ] {
        let refused = run(&format!("info {flags} --max-latency {most}"), "");
        refused.ends(2, &[phrase]);
        let (_, cure) = refused.err.split_once("lower it: to ").unwrap();
        let (latency, lanes) = cure.split_once(" with ").unwrap();
        run(&format!("info {flags} --max-latency {latency} {lanes}"), "").succeeds();
    }
}

#[test]
fn a_paced_decoder_states_its_bounds_and_its_data_rate() {
    let flags = "info --m 8 --k 239 --clocks-per-block 15000";
    let (text, info) = (run(flags, "").succeeds(), run(&format!("{flags} --json"), "").json());
    let clocks = info["decoder"]["clocks_per_block"].as_f64().unwrap();
    assert!(clocks <= 15000.0 && info["encoder"]["clocks_per_block"] == 255);
    let rate = info["decoder"]["message_bits_per_clock"].as_f64().unwrap();
    assert!((rate * clocks - 239.0 * 8.0).abs() < 1e-6);
    for phrase in [&format!("every {clocks} clocks or sooner"), "latency at most", "for each MHz"] {
        assert!(text.contains(phrase), "{text}");
    }
}

#[test]
fn an_option_that_another_overrules_is_warned_of() {
    for (flags, warnings) in [
        ("--mark-failed --on-fail flag", vec!["--on-fail flag is ignored, since --mark-failed"]),
        ("--variable-parity --variable-length=false", vec!["--variable-length=false is ignored"]),
        ("--no-stall --packed --keep-parity=false", vec!["--no-stall with --packed turns on"]),
        ("--mark-failed --on-fail flag --b 1", vec!["--on-fail flag", "b is 1, not 0"]),
        ("--mark-failed --on-fail passthrough --variable-parity", vec![]),
        ("--no-stall --keep-parity=false --mark-failed=false --on-fail flag", vec![]),
    ] {
        let done = run(&format!("info --preset usb4 {flags}"), "");
        done.ends(0, &warnings);
        assert_eq!(done.err.matches("warning: ").count(), warnings.len(), "{flags}");
    }
}

#[test]
fn the_short_help_fits_a_screen() {
    let (short, long) = (run("-h", "").succeeds(), run("--help", "").succeeds());
    assert!(short.lines().count() <= 42, "{short}");
    assert!(["verify", "--preset", "--lanes", "--help"].iter().all(|word| short.contains(word)));
    assert!(!short.contains("--spacing") && long.contains("--spacing"));
}
