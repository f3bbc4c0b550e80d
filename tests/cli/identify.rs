use crate::run;
use fastrand::Rng;
use serde_json::json;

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
        info["k"].as_u64().unwrap() * info["interleave"].as_u64().unwrap(),
        count,
    );
    run(&format!("encode {code}"), messages).succeeds()
}

fn codewords_among_damaged(code: &str) -> String {
    let mut random = Rng::with_seed(2);
    let damage = |(index, line): (usize, &str)| {
        let mut symbols: Vec<u16> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        if ![4, 11, 18].contains(&index) {
            // A burst reaches every codeword of the block.
            let start = random.usize(..symbols.len() - 16);
            symbols[start..start + 16].iter_mut().for_each(|symbol| *symbol ^= random.u16(1..8));
        }
        symbols.iter().map(|symbol| format!("{symbol} ")).collect::<String>() + "\n"
    };
    codewords(code, 20).lines().enumerate().map(damage).collect()
}

/// Checks that the best finding is `code`, and returns its offset.
#[track_caller]
fn identifies(code: &str, flags: &str, capture: &str) -> u64 {
    let found = run(&format!("identify --json {flags}"), capture).json();
    let keys = "m n k poly b spacing basis extend puncture pad interleave".split(' ');
    let options: String =
        keys.map(|key| format!(" --{key} {}", found[0][key]).replace('"', "")).collect();
    let command =
        |options: &str| run(&format!("info --json {options}"), "").json()["command"].clone();
    assert_eq!(command(&options), command(code));
    found[0]["offset"].as_u64().unwrap()
}

#[test]
fn finds_each_code_from_three_clean_lines_in_twenty() {
    for code in [
        "--preset dvb",
        "--preset ccsds --interleave 5",
        "--preset kp4",
        "--m 5 --n 20 --k 15 --poly 61 --b 29 --spacing 7",
        "--m 8 --n 12 --k 8 --interleave 16",
        "--preset j83b",
        "--m 5 --n 33 --k 27 --extend 2 --spacing 29 --b 4",
        "--preset wimax",
        "--m 6 --n 30 --k 24 --puncture 5 --spacing 5",
        "--m 8 --n 48 --k 32 --b 0 --pad trailing",
        "--m 8 --n 40 --k 36 --pad trailing --puncture 2",
    ] {
        assert_eq!(identifies(code, "", &codewords_among_damaged(code)), 0);
    }
}

#[test]
fn part_of_a_code_is_not_taken_for_it() {
    // Two roots of the first show in another field. Words of the others are plain if one symbol is 0.
    for code in [
        "--m 4 --poly 25 --k 6 --spacing 4",
        "--m 4 --n 13 --k 4 --extend 1",
        "--m 4 --n 13 --k 6 --puncture 1",
    ] {
        identifies(code, "", &codewords(code, 100));
    }
}

#[test]
fn finds_the_length_and_the_start_in_a_stream() {
    for (code, flags, block, is_clean) in [
        ("--preset dvb", "", 204, false),
        ("--preset ccsds --interleave 4", "", 1020, false),
        ("--preset j83b", "", 128, false),
        ("--m 6 --n 15 --k 9 --b 20 --spacing 5 --interleave 4", "", 60, true),
        ("--m 6 --n 30 --k 22 --pad trailing", "--n 30", 30, true),
    ] {
        let lines = if is_clean { codewords(code, 8) } else { codewords_among_damaged(code) };
        let stream = lines.split_whitespace().skip(7).collect::<Vec<_>>();
        assert_eq!(identifies(code, flags, &stream.join("\n")), block - 7);
    }
    let short = "--m 8 --n 20 --k 14";
    identifies(short, "", &codewords(short, 6).replace('\n', " "));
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
        [(8, 204, 1), (6, 60, 8), (5, 900, 1), (3, 7, 3), (3, 7, 40), (4, 15, 5), (2, 3, 30)]
    {
        let found = run("identify --json", noise(&mut random, m, length, lines));
        assert_eq!((found.status, found.out.as_str()), (1, "[]\n"), "{m} {length} {lines}");
    }
}

#[test]
fn a_large_field_is_found_by_common_divisors() {
    let code = "--m 16 --n 100 --k 90 --b 77 --poly 0x1100b";
    let words = codewords(code, 3);
    identifies(code, "", &words);
    run("identify --m 8", &words).ends(2, &["out of range", "--m"]);
}

fn blocks(lines: &str) -> Vec<Vec<u64>> {
    let block = |line: &str| line.split_whitespace().map(|word| word.parse().unwrap()).collect();
    lines.lines().map(block).collect()
}

fn as_lines(blocks: &[Vec<u64>]) -> String {
    let line = |block: &Vec<u64>| block.iter().map(|it| format!("{it} ")).collect::<String>();
    blocks.iter().map(|block| line(block) + "\n").collect()
}

fn add(block: &mut [u64], mask: impl IntoIterator<Item = u64>) {
    block.iter_mut().zip(mask).for_each(|(symbol, mask)| *symbol ^= mask);
}

#[test]
fn finds_the_mask_that_inverts_the_parity() {
    for (code, n, r, ones) in [
        ("--m 8 --n 32 --k 28 --b 0", 32, 4, 255),
        ("--m 6 --n 30 --k 24 --interleave 3", 90, 18, 63),
        ("--preset j83b", 128, 6, 127),
        ("--preset wimax", 40, 4, 255),
    ] {
        let mask = [vec![0; n - r], vec![ones; r]].concat();
        let mut words = blocks(&codewords(code, 6));
        words.iter_mut().for_each(|word| add(word, mask.clone()));
        words[1][3] ^= 1;
        identifies(code, "", &as_lines(&words));
        assert_eq!(run("identify --json", as_lines(&words)).json()[0]["mask"], json!(mask));
    }
    let plain = run("identify --json", codewords("--m 8 --n 32 --k 28 --b 0", 6)).json();
    assert_eq!(plain[0].get("mask"), None);
}

#[test]
fn finds_a_mask_in_a_stream() {
    for (code, flags) in [("--m 8 --n 32 --k 28 --b 0", ""), ("--m 8 --n 32 --k 28", "--n 32")] {
        let mut words = blocks(&codewords(code, 8));
        words.iter_mut().for_each(|word| add(&mut word[28..], [255; 4]));
        let stream = as_lines(&[words.concat()[7..].to_vec()]);
        assert_eq!(identifies(code, flags, &stream), 25);
        let report = run(&format!("identify {flags}"), stream).succeeds();
        assert!(report.contains("last 4 symbols with 255 255 255 255\n"), "{report}");
    }
}

/// The bytes of x^8 + x^7 + x^5 + x^3 + 1, from all ones.
fn ccsds_randomiser() -> impl Iterator<Item = u64> {
    let shift = |state: u8, _| state << 1 | ((state & 0b1001_0101).count_ones() % 2) as u8;
    std::iter::successors(Some(0xff), move |&state| Some((0..8).fold(state, shift))).map(u64::from)
}

#[test]
fn sees_through_the_sync_word_and_the_randomiser_of_ccsds_frames() {
    assert!(ccsds_randomiser().take(6).eq([0xff, 0x48, 0x0e, 0xc0, 0x9a, 0x0d]));
    for size in ["", "--interleave 2", "--interleave 4", "--interleave 5", "--n 160 --k 128"] {
        let code = format!("--preset ccsds {size}");
        let mut messages = blocks(&run(&format!("decode {code}"), codewords(&code, 8)).out);
        // A frame's header names its spacecraft, and so never changes.
        messages.iter_mut().for_each(|message| message[..2].copy_from_slice(&[0x02, 0xa1]));
        let mut frames = blocks(&run(&format!("encode {code}"), as_lines(&messages)).out);
        for frame in &mut frames {
            add(frame, ccsds_randomiser());
            frame.splice(..0, [0x1a, 0xcf, 0xfc, 0x1d]);
        }
        let mut received = frames.clone();
        (received[0][50], received[2][1], received[5][99]) = (!received[0][50] & 255, 0, 0);
        assert_eq!(identifies(&code, "", &as_lines(&received)), 4);
        let found = run("identify --json", as_lines(&received)).json();
        let mask: Vec<u64> = serde_json::from_value(found[0]["mask"].clone()).unwrap();
        for frame in &mut frames {
            frame.drain(..found[0]["sync"].as_u64().unwrap() as usize);
            assert_eq!(frame.len(), mask.len());
            add(frame, mask.clone());
        }
        run(&format!("decode {code}"), as_lines(&frames)).ends(0, &["0 symbols corrected"]);
    }
}

#[test]
fn frames_that_differ_only_in_a_counter_have_no_mask() {
    let mut frames = vec![blocks(&noise(&mut Rng::with_seed(5), 6, 30, 1)).remove(0); 16];
    for (count, frame) in frames.iter_mut().enumerate() {
        // The places are the terms of x^6 + x + 1, whose roots all sums then share.
        [2, 7, 8].into_iter().for_each(|place| frame[place] = count as u64);
    }
    let found = run("identify --json", as_lines(&frames));
    assert!(found.status < 2 && !found.out.contains("mask"), "{}", found.out);
}

#[test]
fn says_that_it_cannot_see_where_the_parity_stands() {
    let mut words = blocks(&codewords("--m 6 --k 12 --b 3", 3));
    words.iter_mut().for_each(|word| word.reverse());
    assert!(run("identify", as_lines(&words)).succeeds().contains("where the parity stands"));
    run("identify --json", as_lines(&words)).ends(0, &["where the parity stands"]);
}

#[test]
fn shifted_copies_of_a_pattern_are_no_codewords() {
    // This pattern happens to have two roots that suit a code over 0x187.
    let pattern = [vec![26, 207, 252, 29, 200, 69], vec![0; 244]].concat();
    let found = run("identify --json --format bin --poly 0x187", pattern.repeat(120));
    assert_eq!((found.status, found.out.as_str()), (1, "[]\n"));

    // These are the terms of (x + 2)(x + 4), which is a generator.
    let shifted = |at: usize| [vec![0; at], vec![1, 6, 8], vec![0; 12 - at]].concat();
    let lines = as_lines(&(0..=12).map(shifted).collect::<Vec<_>>());
    run("identify --m 4", lines).ends(1, &["no Reed-Solomon code"]);
}

/// Twenty frames of `code` behind `sync`, as one line that lacks its first 100 symbols.
fn stream_of_frames(code: &str, sync: &[u64]) -> Vec<u64> {
    let frame = |word: Vec<u64>| [sync, &word].concat();
    blocks(&codewords(code, 20)).into_iter().flat_map(frame).skip(100).collect()
}

#[test]
fn finds_the_ccsds_sync_word_in_a_stream() {
    for (size, frame) in [("--n 246 --k 214", 250), ("", 259), ("--interleave 4", 1024)] {
        let code = format!("--preset ccsds {size}");
        let mut stream = stream_of_frames(&code, &[0x1a, 0xcf, 0xfc, 0x1d]);
        // The first whole frame's sync word is damaged, and a later frame loses a symbol.
        stream[frame - 100] = 0;
        stream.remove(7 * frame);
        let capture = as_lines(&[stream]);
        assert_eq!(identifies(&code, "", &capture), frame as u64 - 100 + 4);
        let found = run("identify --json", capture);
        assert!(found.out.contains("\"sync\": 4") && !found.err.contains("warning"));
    }
}

#[test]
fn a_sync_word_within_the_messages_is_part_of_the_code() {
    for place in [0, 5] {
        let mut messages = blocks(&noise(&mut Rng::with_seed(6), 8, 30, 12));
        for message in &mut messages {
            message[place..place + 4].copy_from_slice(&[0x1a, 0xcf, 0xfc, 0x1d]);
        }
        let words = run("encode --m 8 --n 38 --k 30", as_lines(&messages)).succeeds();
        assert_eq!(identifies("--m 8 --n 38 --k 30", "", &words.replace('\n', " ")), 0);
    }
}

#[test]
fn warns_that_an_unknown_sync_word_may_count_as_message() {
    let stream = stream_of_frames("--preset dvb", &[1, 2, 3]);
    run("identify", as_lines(std::slice::from_ref(&stream))).ends(0, &["sync word", "give --n"]);
    let lines = as_lines(&stream[107..].chunks(207).map(Vec::from).collect::<Vec<_>>());
    run("identify", &lines).ends(0, &["sync word", "give --n"]);
    assert_eq!(identifies("--preset dvb", "--n 204", &lines), 3);
    assert_eq!(run("identify --n 204", &lines).err, "");
}
