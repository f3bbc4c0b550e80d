use crate::run;

fn warning(flags: &str) -> String {
    let done = run(&format!("encode --preset {flags}"), "");
    assert_eq!(done.status, 0, "{}", done.err);
    done.err.lines().filter(|line| line.contains("not the code of")).collect()
}

#[test]
fn leaving_a_standard_names_what_was_probably_meant() {
    for (flags, phrase) in [
        ("ccsds --t 8", "give --preset ccsds-e8"),
        ("ccsds-e8 --k 223", "give --preset ccsds;"),
        ("ccsds --k 200", "r is 55, not 32; to shorten it, give --n 232 --k 200"),
        ("dvb --n 200", "give --n 200 --k 184"),
        ("dvb --n 255 --k 239", "n is 255, not 204"),
        ("iess-308 --t 7", "give --n 126 --k 112, and leave out --t"),
        ("kp4 --b 1", "b is 1, not 0; to keep it, give --b 0"),
        ("g709 --interleave 4", "--interleave 16"),
        ("fx25 --n 48 --k 32 --pad leading", "--pad trailing"),
        ("fx25 --variable-length --pad leading", "pad is leading, not trailing"),
        ("dvb --non-systematic", "--non-systematic=false"),
    ] {
        let warning = warning(flags);
        assert!(warning.contains(phrase), "{flags}: {warning}");
    }
    let header = run("--preset ccsds --t 8 --basis conventional --emit encoder", "").succeeds();
    assert!(!header.to_lowercase().contains("ccsds"));
}

#[test]
fn a_standards_own_sizes_and_shortening_get_no_warning() {
    let (listing, mut name, mut sizes) = (run("presets", "").succeeds(), "", 0);
    for line in listing.lines() {
        name = line.split(' ').next().filter(|first| !first.is_empty()).unwrap_or(name);
        for flags in line.trim().strip_prefix("also with ").unwrap_or("").split_terminator("; ") {
            assert_eq!(warning(&format!("{name} {flags}")), "");
            sizes += 1;
        }
    }
    assert!(sizes > 10);
    assert!(listing.contains("--m 8 --n 255 --k 239 --poly 0x11d --b 1 --pad trailing"));
    for flags in ["ccsds --n 232 --k 200", "ccsds --interleave 5", "fx25 --n 160 --k 128", "j83b"] {
        assert_eq!(warning(flags), "", "{flags}");
    }
}

#[test]
fn an_unknown_name_gets_a_likely_suggestion_or_none() {
    let suggested = |error: &str| {
        let offers = error.split_once("did you mean").map_or("", |(_, offers)| offers);
        let names = offers.split('`').skip(1).step_by(2);
        names.filter(|name| *name != "rsgen presets").collect::<Vec<_>>().join(" ")
    };
    for (name, due) in [
        ("25gbase-r", "kr4"),
        ("400GBASE_R", "kp4"),
        ("gpon", "g975"),
        ("dvb-t", "dvb"),
        ("g.709", "g709"),
        ("galileo", "galileo-has galileo-inav"),
        ("cssds", "ccsds"),
        ("ccsds_e8", "ccsds-e8"),
        ("10gbase-r", ""),
        ("bluetooth", ""),
        ("the", ""),
        ("qr", ""),
    ] {
        let refused = run(&format!("--preset {name}"), "");
        refused.ends(2, &["unknown preset", "rsgen presets"]);
        assert_eq!(suggested(&refused.err), due, "{name}");
    }
    for (key, due) in [
        ("polynomial", "poly"),
        ("interleaving", "interleave"),
        ("erasure", "erasures"),
        ("K", "k"),
        ("r", ""),
        ("width", ""),
        ("frequency", ""),
    ] {
        let refused = rsgen::Options::from_toml(&format!("{key} = 1")).unwrap_err();
        assert_eq!(suggested(&refused.to_string()), due, "{key}");
    }
}

#[test]
fn an_error_quotes_only_the_start_of_a_huge_line() {
    let (folder, huge) = (tempfile::tempdir().unwrap(), "x-1".repeat(100_000));
    let keys = ["preset", "name", "m", "poly", "emit", "erasures"];
    let values = keys.map(|key| format!("n = 7\nk = 3\n{key} = '{huge}'"));
    for text in [huge.clone(), format!("{huge} = 1"), format!("[{huge}]")].iter().chain(&values) {
        std::fs::write(folder.path().join("code.toml"), text).unwrap();
        for words in ["--config code.toml", "encode --m 3 --k 3 --column d code.toml"] {
            let refused = crate::run_in(folder.path(), words, "");
            assert!(refused.status == 2 && refused.err.len() < 400, "{:.500}", refused.err);
        }
    }
}

/// As a third party quotes section 4.3.2.3 of USB4 2.0, in the file that `known_answers.toml`
/// credits for Gen 2 and Gen 3.
#[test]
fn usb4_gen4_has_the_quoted_coefficients() {
    let info = run("info --preset usb4-gen4 --json", "").json();
    let generator = info["generator"].as_array().unwrap();
    assert_eq!((&info["n"], &info["k"], generator.len()), (&504.into(), &480.into(), 25));
    assert_eq!([0, 1, 2, 24].map(|place| generator[place].clone()), [1, 1984, 701, 1455]);
}
