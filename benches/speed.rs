//! Time and memory of the `rsgen` command and the Python module, and of others doing the same work.

use anyhow::{Result, ensure};
use fastrand::Rng;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

const RSGEN: &str = env!("CARGO_BIN_EXE_rsgen");
const BLOCKS: usize = 100_000;
const REPEATS: usize = 5;

/// Prints the best time and the peak memory of a command, and returns its output and that time.
fn measure(
    label: &str,
    program: &Path,
    arguments: &str,
    input: &[u8],
    status: i32,
) -> Result<(Vec<u8>, f64)> {
    let folder = tempfile::tempdir()?;
    let [source, sink, log, memory] =
        ["in", "out", "log", "memory"].map(|name| folder.path().join(name));
    fs::write(&source, input)?;
    let mut best = f64::INFINITY;
    for _ in 0..REPEATS {
        let mut command = Command::new("/usr/bin/time");
        command.args(["-q", "-f", "%M", "-o"]).arg(&memory).arg(program).args(arguments.split(' '));
        command
            .stdin(File::open(&source)?)
            .stdout(File::create(&sink)?)
            .stderr(File::create(&log)?);
        let start = Instant::now();
        ensure!(
            command.status()?.code() == Some(status),
            "{label} failed: {}",
            fs::read_to_string(&log)?
        );
        best = best.min(start.elapsed().as_secs_f64());
    }
    let kilobytes: f64 = fs::read_to_string(memory)?.trim().parse()?;
    println!("{label:<56} {:>8.0} ms {:>7.1} MB", best * 1000.0, kilobytes / 1024.0);
    Ok((fs::read(sink)?, best))
}

fn rsgen(label: &str, arguments: &str, input: &[u8]) -> Result<(Vec<u8>, f64)> {
    measure(label, Path::new(RSGEN), arguments, input, 0)
}

fn generating() -> Result<()> {
    for code in [
        "--m 8 --k 239",
        "--preset kp4 --lanes 64",
        "--m 16 --t 256 --lanes 8",
        "--m 16 --t 256 --lanes 32",
    ] {
        let (file, _) = rsgen(&format!("generate {code}"), code, &[])?;
        println!("  {} kB of Verilog", file.len() / 1000);
    }
    Ok(())
}

fn coding(random: &mut Rng) -> Result<()> {
    let libfec = Path::new(env!("CARGO_TARGET_TMPDIR")).join("libfec");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/libfec.c");
    let built = Command::new("cc").args(["-O2", source, "-lfec", "-o"]).arg(&libfec).status()?;
    ensure!(built.success(), "cannot build against libfec; install libfec-dev");

    let both = |command: &str, input: &[u8]| -> Result<Vec<u8>> {
        let arguments = format!("{command} --m 8 --k 239 --format bin");
        rsgen(&format!("{command} a tenth as many"), &arguments, &input[..input.len() / 10])?;
        let (ours, time) = rsgen(&format!("{command} {BLOCKS} blocks"), &arguments, input)?;
        let (theirs, yardstick) = measure("  libfec", &libfec, command, input, 0)?;
        ensure!(ours == theirs, "the results differ");
        println!("  {:.1} times as fast as libfec", yardstick / time);
        Ok(ours)
    };
    let messages: Vec<_> = (0..BLOCKS * 239).map(|_| random.u8(..)).collect();
    let mut words = both("encode", &messages)?;
    for word in words.chunks_mut(255) {
        for place in random.choose_multiple(0..255, 8) {
            word[place] ^= random.u8(1..);
        }
    }
    ensure!(both("decode", &words)? == messages, "eight errors a block were not corrected");
    decoding_in_python(&words, &messages)
}

fn decoding_in_python(words: &[u8], messages: &[u8]) -> Result<()> {
    let time_a_block = |decoder: &str, blocks: usize| -> Result<f64> {
        let label = format!("decode {blocks} blocks in Python, with {decoder}");
        let (arguments, words) = (format!("benches/decode.py {decoder}"), &words[..blocks * 255]);
        let (decoded, time) = measure(&label, Path::new("python"), &arguments, words, 0)?;
        ensure!(decoded == messages[..blocks * 239], "{decoder} did not correct the errors");
        Ok(time / blocks as f64)
    };
    let (ours, theirs) = (time_a_block("rsgen", BLOCKS)?, time_a_block("reedsolo", BLOCKS / 50)?);
    println!("  {:.1} µs a block, {:.0} times as fast as reedsolo", ours * 1e6, theirs / ours);
    Ok(())
}

/// `count` random blocks of the code of `config`.
fn blocks(config: &str, count: usize, random: &mut Rng) -> Result<Vec<Vec<u16>>> {
    let options = rsgen::Options::from_toml(&config.replace(", ", "\n"))?;
    let depth = options.interleave.unwrap_or(1) as usize;
    let spec = options.resolve()?;
    let (code, codec) = (spec.code(), rsgen::model::Codec::new(&spec));
    let largest = code.field().period() as u16;
    let mut message = || (0..depth * code.k()).map(|_| random.u16(..=largest)).collect::<Vec<_>>();
    (0..count).map(|_| codec.encode(&message())).collect()
}

fn identifying(random: &mut Rng) -> Result<()> {
    let lines = |blocks: &[Vec<u16>]| {
        let line = |block: &Vec<u16>| {
            block.iter().map(|symbol| format!("{symbol} ")).collect::<String>() + "\n"
        };
        blocks.iter().map(line).collect::<String>().into_bytes()
    };
    for m in [8, 10] {
        let words = blocks(&format!("m = {m}, t = 8"), 100, random)?;
        rsgen(&format!("identify 100 full-length words, m = {m}"), "identify", &lines(&words))?;
    }
    let mut words = blocks("preset = 'kp4'", 20, random)?;
    words[3..].iter_mut().for_each(|word| word[random.usize(..544)] ^= random.u16(1..1024));
    rsgen("identify 20 words of kp4, 17 of them damaged", "identify", &lines(&words))?;

    let stream = blocks("preset = 'ccsds', interleave = 5", 20, random)?.concat();
    let stream: Vec<_> = stream[100..].iter().map(|&symbol| symbol as u8).collect();
    rsgen(
        "identify a stream of ccsds at depth 5, from mid-block",
        "identify --format bin",
        &stream,
    )?;

    let words = blocks("m = 16, n = 100, k = 90, poly = 0x1ffed", 5, random)?;
    rsgen("identify 5 words of 100 symbols, m = 16", "identify", &lines(&words))?;

    let noise = lines(&[(0..5000).map(|_| random.u16(..256)).collect()]);
    measure("identify nothing in 5000 random bytes", Path::new(RSGEN), "identify", &noise, 1)?;
    Ok(())
}

fn main() -> Result<()> {
    let mut random = Rng::with_seed(1);
    generating()?;
    coding(&mut random)?;
    identifying(&mut random)
}
