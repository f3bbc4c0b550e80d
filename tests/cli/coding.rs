use crate::{command, encodings, run};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

/// Sends `opening`, and then `block` three times, each only once the one before has been answered.
#[track_caller]
fn converse(words: &str, opening: &str, block: &[u8], answers: &[Value]) {
    let mut child = command(".".as_ref(), &format!("{words} --json")).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(output).lines().try_for_each(|line| sender.send(line))
    });
    for line in opening.split_inclusive('\n') {
        input.write_all(line.as_bytes()).unwrap();
        // The pause lets each line arrive alone.
        std::thread::sleep(Duration::from_millis(20));
    }
    for _ in 0..3 {
        input.write_all(block).unwrap();
        for answer in answers {
            let line = lines.recv_timeout(Duration::from_secs(30));
            let line = line.unwrap_or_else(|_| panic!("{words}: no answer to {block:?}")).unwrap();
            assert_eq!(&serde_json::from_str::<Value>(&line).unwrap(), answer, "{words}");
        }
    }
    drop(input);
    child.wait().unwrap();
    assert!(lines.recv().is_err(), "{words}: an answer too many");
}

#[test]
fn a_co_process_answers_each_block_at_once() {
    let codeword = [json!({"symbols": [29, 1, 160, 16, 14, 162]})];
    for (flags, opening, block) in [
        ("", "", &b"29 1 160 16\n"[..]),
        ("", "", b"29 1 160 16 "),
        ("", "", b"[29, 1, 160, 16]"),
        ("", "", b"msg = [29, 1, 160, 16]\n"),
        ("", "# Two lines a block\nRun 7\n", b"29,1\r\n160,16\r\n"),
        (
            "",
            "; 1, 2\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n",
            b"1d,1,a0,10,\n",
        ),
        ("--offset 2", "7 7\n", b"29 1 160 16\n"),
        ("--variable-length", "", b"29 1 160 16\n"),
        ("--format hex", "", b"1d 1 a0 10\n"),
        ("--format hex", "", b"1d01a010\n"),
        ("--format bits", "", b"00011101000000011010000000010000\n"),
        ("--format bin", "", &[29, 1, 160, 16]),
        ("--format packed", "", &[29, 1, 160, 16]),
        ("--format hex --lanes 4 --column tdata", "Run 7\nn,tdata\n", b"0,10a0011d\n"),
        ("--format hex --lanes 4 --column @2", "", b"0,10a0011d\n"),
    ] {
        converse(&format!("encode --m 8 --n 6 --k 4 --b 0 {flags}"), opening, block, &codeword);
    }
    let tiny = "encode --m 2 --k 1";
    converse(tiny, "", b"0\n", &[json!({"symbols": [0, 0, 0]})]);
    converse(&format!("{tiny} --format packed"), "", &[0], &vec![json!({"symbols": [0, 0, 0]}); 4]);
    let good =
        json!({"symbols": [2, 5, 1], "failed": false, "failed_codewords": [], "corrected": 2});
    converse("decode --m 3 --k 3 --erasures", "", b"2 0? 0? 6 6 2 1\n", &[good]);
    let symbols = [0; 12];
    let bad = json!({"symbols": symbols, "failed": true, "failed_codewords": [1], "corrected": 1});
    let block = b"5 0 0 0 0 0 0 0 0 0 0 0 0 10 0 12 0 13 0 10\n";
    converse("decode --m 4 --n 10 --k 6 --b 0 --interleave 2", "", block, &[bad]);
}

#[test]
fn an_offset_skips_symbols_in_every_kind_of_file() {
    for (flags, file) in [
        ("--offset 4", &b"7 7\n7 7 2\n5 1"[..]),
        ("--offset 3 --variable-length", b"7\n7 7 2 5 1"),
        ("--offset 1 --format bin", &[7, 2, 5, 1]),
        ("--offset 2 --format packed", &[0b1111_1101, 0b0101_0010]),
        // The lanes after the end of the broken block are spare, like those after any other.
        ("--offset 1 --lanes 2 --column @1", b"0o77\n0o52\n0o71"),
        ("--offset 1 --lanes 3 --column @1", b"0o527\n0o771"),
    ] {
        let encoded = run(&format!("encode --m 3 --k 3 --output-format text {flags}"), file);
        assert_eq!(encoded.succeeds(), "2 5 1 6 6 2 1\n", "{flags}");
    }
    run("encode --m 3 --k 3 --offset 5", "2 5 1").ends(2, &["2 symbols before --offset"]);
}

#[test]
fn traces_follow_the_paper() {
    let encoded = run("encode --m 3 --k 3 --trace", "2 5 1");
    encoded.ends(0, &["lowest first: 6 4 2 6", "lowest first: 5 0 7 7", "lowest first: 1 2 6 6"]);
    assert_eq!(encoded.out, "2 5 1 6 6 2 1\n");
    let decoded = run("decode --m 3 --k 3 --trace", "2 5 3 6 2 2 1");
    let steps = [
        "syndromes: 1 1 7 0",
        "discrepancy 6, L = 2, sigma = 1 1 6",
        "first: 1 2 5",
        "first: 1 3 6",
        "degree 2: 4",
        "degree 4: 2",
    ];
    decoded.ends(0, &steps);
    assert_eq!(decoded.out, "2 5 1\n");
}

#[test]
fn symbols_read_the_same_however_they_were_saved() {
    for bytes in encodings("# café 9\n[3, 0x0, 2]; (2 5#é\n1)") {
        assert_eq!(run("encode --m 3 --k 3", bytes).succeeds(), "3 0 2 7 1 5 4\n2 5 1 6 6 2 1\n");
    }
}

#[test]
fn hex_and_bin_carry_wide_symbols() {
    let code = "--m 10 --n 4 --k 2";
    let word: Vec<u16> = run(&format!("encode {code}"), "1023 16")
        .succeeds()
        .split_whitespace()
        .map(|s| s.parse().unwrap())
        .collect();
    let hex = run(&format!("encode {code} --format hex"), "3FF 10").succeeds();
    assert_eq!(hex, format!("3ff 010 {:03x} {:03x}\n", word[2], word[3]));
    let bin = run(&format!("encode {code} --format bin"), [255, 3, 16, 0]).bytes;
    assert_eq!(bin, word.iter().flat_map(|symbol| symbol.to_le_bytes()).collect::<Vec<_>>());
    assert_eq!(run(&format!("decode {code} --format bin"), bin).bytes, [255, 3, 16, 0]);
}

#[test]
fn bad_symbols_are_located() {
    run("encode --m 3 --k 3", "# nothing").ends(0, &["no symbols"]);
    run("encode --m 3 --k 3", "1 2 3\r\n# é\r\n  4 8 5")
        .ends(2, &["line 3, column 5", "largest is 7"]);
    run("encode --m 3 --k 3", "1 2 99999999999999999999").ends(2, &["out of range"]);
    run("encode --m 3 --k 3", "0".repeat(500)).ends(2, &["not a symbol"]);
    run("encode --m 8 --k 3", "1 ff 3").ends(2, &["column 3", "--format hex"]);
    run("encode --m 3 --k 3", "1 2 3 4").ends(2, &["remainder of 1"]);
    run("encode --m 3 --k 3", "1 2 3\n4 5\n6 7 0").ends(2, &["starts in line 2"]);
    run("encode --m 3 --k 3", "1,2,3\n4,#N/A,6").ends(2, &["line 2, column 3", "spreadsheet"]);
    run("encode --m 3 --k 3", "PK\x03\x04").ends(2, &["save it as CSV"]);
    run("decode --m 3 --k 3 --erasures", "2 ? 1 6 6 2 1").ends(2, &["write 0?"]);
    run("encode --m 3 --k 3 --format bin", [1, 2, 3, 1, 9, 1]).ends(2, &["byte offset 4"]);
    run("encode --m 9 --k 3 --format bin", [1, 0, 3]).ends(2, &["one byte is left over"]);
    run("decode --m 3 --k 3", "2 5? 1 6 6 2 1").ends(2, &["column 3", "--erasures"]);
    run("encode --m 3 --k 3 --variable-length", "1 2 3 4").ends(2, &["at most 3"]);
}

#[test]
fn a_failed_codeword_is_written_as_received() {
    let code = "decode --m 4 --n 10 --k 6 --b 0";
    let alone = run(code, "0 0 0 0 0 0 10 12 13 10");
    alone.ends(1, &["block 1 (line 1) failed", "--basis", "rsgen identify"]);
    assert_eq!(alone.out, "0 0 0 0 0 0\n");
    let woven = run(
        &format!("{code} --interleave 2 --keep-parity"),
        "0 5 0 0 0 0 0 0 0 0 0 0 10 0 12 0 13 0 10 0\n".to_string() + &"0 ".repeat(20),
    );
    woven.ends(1, &["codeword 0, failed", "2 blocks, 1 symbol corrected, 1 block failed\n"]);
    assert!(
        woven.out.starts_with("0 0 0 0 0 0 0 0 0 0 0 0 10 0 12 0 13 0 10 0\n")
            && !woven.err.contains("identify")
    );
}

#[test]
fn a_failure_with_a_plain_cause_does_not_blame_the_code() {
    for (flags, word, cause) in [
        ("--erasures", "2? 5? 1? 6? 6? 2 1", "5 erasures are more than r = 4"),
        ("--variable-length", "2 5 1", "more than r = 4 symbols"),
    ] {
        let failed = run(&format!("decode --m 3 --k 3 {flags}"), word);
        failed.ends(1, &[cause]);
        assert!(!failed.err.contains("identify"));
    }
}

#[test]
fn options_change_the_model() {
    assert_eq!(run("decode --m 3 --k 3 --erasures", "0? 0? 0? 0? 6 2 1").succeeds(), "2 5 1\n");
    assert_eq!(run("encode --m 3 --k 3 --non-systematic", "0 1 0").succeeds(), "0 1 3 1 2 3 0\n");
    assert_eq!(run("decode --m 3 --k 3 --non-systematic", "7 1 3 1 2 3 7").succeeds(), "0 1 0\n");
    assert_eq!(
        run("encode --m 3 --k 3 --variable-length", "1\n\n2 5 1").succeeds(),
        "1 3 1 2 3\n2 5 1 6 6 2 1\n"
    );
    assert_eq!(
        run("encode --m 3 --k 3 --variable-length --format bin", [2, 5, 1, 1]).bytes,
        [2, 5, 1, 6, 6, 2, 1, 1, 3, 1, 2, 3]
    );
    let short = run("decode --m 3 --k 3 --variable-length", "1 3 0 2 3\n4 4");
    assert_eq!((short.status, short.out.as_str()), (1, "1\n4\n"));
}

#[test]
fn blocks_follow_the_options_of_the_cores() {
    let fewer = run("encode --m 3 --k 5", "0 0 1 2 3").succeeds();
    let variable = "--m 3 --k 3 --variable-parity --parity 2";
    assert_eq!(run(&format!("encode {variable}"), "0 0 1 2 3").succeeds(), fewer);
    assert_eq!(
        run(&format!("decode {variable}"), fewer.replacen('0', "6", 1)).succeeds(),
        "0 0 1 2 3\n"
    );
    run("encode --m 3 --k 3 --parity 2", "1 2 3").ends(2, &["--variable-parity"]);
    let woven = "--m 3 --k 3 --variable-length --interleave 2";
    let completed = run(&format!("encode {woven}"), "1");
    completed.ends(0, &["zeros complete block 1"]);
    assert_eq!(completed.out, "1 0 3 0 1 0 2 0 3 0\n");
    run(&format!("decode {woven}"), "0 ".repeat(11)).ends(1, &["no multiple of --interleave 2"]);
}

#[test]
fn byte_aligned_symbols_stand_as_on_the_ports() {
    let code = "--m 10 --n 4 --k 2 --format hex";
    let plain = run(&format!("encode {code}"), "3ff 010").succeeds();
    let padded = run(&format!("encode {code} --byte-aligned"), "03ff8010");
    padded.ends(0, &["padding"]);
    assert_eq!(padded.out, format!("0{}", plain.replace(' ', " 0")));
}

#[test]
fn bits_go_in_the_order_asked_for() {
    let encode =
        |flags: &str| run(&format!("encode --m 3 --k 3 --output-format {flags}"), "2 5 1").bytes;
    assert_eq!(encode("bits"), b"010 101 001 110 110 010 001\n");
    assert_eq!(encode("bits --bit-order lsb"), b"010 101 100 011 011 010 100\n");
    assert_eq!(encode("packed"), [0b0101_0100, 0b1110_1100, 0b1000_1000]);
    assert_eq!(encode("packed --bit-order lsb"), [0b0110_1010, 0b0110_1100, 0b0000_0101]);
    run("encode --m 3 --k 3 --format packed", [0, 1]).ends(2, &["remainder of 2"]);
    run("encode --m 3 --k 5 --format packed", [0, 1]).ends(2, &["1 bits are left over"]);
}
