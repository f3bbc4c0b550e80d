use super::*;
use crate::code::Declaration;

fn query(text: &str) -> Vec<(String, String)> {
    let pair = |pair: &str| pair.split_once('=').map(|(key, value)| (key.into(), value.into()));
    text.split('&').filter_map(pair).collect()
}

fn overview(text: &str) -> String {
    view(&query(text)).overview.unwrap()
}

#[test]
fn the_form_has_every_option_and_keeps_markup_as_text() {
    let form = form(&query("fcr=7&keep_parity=&name=\"><b>&pad=<b>&<b>=1"));
    for flag in Declaration::all().map(Declaration::key) {
        assert!(form.contains(&format!("name=\"{flag}\"")), "{flag}");
    }
    assert!(form.contains("value=\"7\"") && form.matches(" checked").count() == 1);
    assert!(!form.contains("<b>"));
}

#[test]
fn a_query_is_read_as_the_flags_are() {
    let shown = overview("preset=gbt&keep_parity=&emit=decoder&emit=lfsr");
    assert!(shown.contains("--emit decoder,lfsr --keep-parity -o rs.v"));
    let refusal = view(&query("m=eight")).refusal.unwrap();
    assert!(refusal.starts_with("invalid value 'eight'") && !refusal.contains("Usage"));
}

#[test]
fn an_unknown_key_is_left_out_with_a_note() {
    assert_eq!(overview("m=3&k=3&lane=2"), overview("m=3&k=3"));
    assert!(form(&query("lane=2")).contains("was left out. Did you mean --lanes?"));
}

#[test]
fn empty_fields_stand_for_the_presets_values_even_in_a_refusal() {
    for (text, flag, wanted) in [
        ("preset=ccsds", "basis", Some("ccsds-dual")),
        ("preset=ccsds", "poly", Some("0x187")),
        ("preset=ccsds&lanes=999", "basis", Some("ccsds-dual")),
        ("preset=ccsds&basis=conventional", "basis", None),
        ("preset=ccsds&t=2", "k", Some("251")),
        ("preset=fx25", "pad", Some("trailing")),
        ("preset=dvb&mark-failed=", "on-fail", Some("passthrough")),
        ("preset=dvb", "max-latency", None),
    ] {
        assert_eq!(view(&query(text)).implied.get(flag).map(String::as_str), wanted, "{text}");
    }
}

#[test]
fn a_whole_word_tells_what_two_flipped_bits_do() {
    let word = |roots: &str| overview(&format!("whole-word=&m=8&n=10&k=8&{roots}"));
    assert!(word("b=0").contains("Warning: 124 of the 3160 patterns"));
    assert!(word("b=0").contains("rsgen choose --whole-word --m 8 --n 10 --k 8"));
    let safe = word("b=31&spacing=41");
    assert!(safe.contains("None of the 3160 patterns") && !safe.contains("Warning"));
    assert!(!overview("m=8&n=10&k=8").contains("patterns"));
}
