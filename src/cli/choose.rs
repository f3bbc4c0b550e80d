//! `rsgen choose`.

use super::{Outcome, choose_roots, print, print_json, print_negative, remark};
use crate::code::{self, MOST_PARITY, parse};
use crate::rates::{self, Probability, Requirements, Size};
use anyhow::{Result, ensure};
use clap::ArgGroup;
use serde_json::json;

#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("rates").args(["ber", "target"]).multiple(true).conflicts_with("whole_word"),
    override_usage = "rsgen choose --ber <X> --target <Y> [--m <M>] [--n <N> | --k <K>] [--json]\n       \
        rsgen choose --whole-word --m <M> --n <N> --k <K> [--json]"
)]
pub struct Choose {
    /// The rate of independent bit errors at the decoder's input, such as 1e-4
    #[arg(long, value_name = "X", value_parser = parse::error_rate, allow_hyphen_values = true, required_unless_present = "whole_word")]
    ber: Option<f64>,
    /// The highest bit error rate at its output, such as 1e-15
    #[arg(long, value_name = "Y", value_parser = parse::error_rate, allow_hyphen_values = true, required_unless_present = "whole_word")]
    target: Option<f64>,
    /// For a memory word of this size, find the roots that miscorrect the fewest two-bit errors
    #[arg(long, requires_all = ["m", "n", "k"])]
    whole_word: bool,
    /// Bits per symbol (default: the best code of each size)
    #[arg(long, value_parser = parse::number, allow_negative_numbers = true)]
    m: Option<u32>,
    /// Codeword symbols (default: any)
    #[arg(long, value_parser = parse::number, allow_negative_numbers = true)]
    n: Option<u32>,
    /// Message symbols (default: any)
    #[arg(long, value_parser = parse::number, allow_negative_numbers = true)]
    k: Option<u32>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Choose) -> Result<Outcome> {
    let &Choose { ber, target, m, n, k, json, .. } = arguments;
    check_sizes(arguments)?;
    let Some((ber, target)) = ber.zip(target) else { return choose_roots::run(m, n, k, json) };
    ensure!(target > 0.0, "no code removes every error; give --target above 0, such as 1e-15");
    ensure!(
        n.is_none() || k.is_none(),
        "--n and --k together leave nothing to choose; give one, or ask `rsgen errors` about that code"
    );
    let [m, n, k] = [m, n, k].map(|size| size.map(|size| size as usize));
    let requirements =
        Requirements { ber: Probability::new(ber), target: Probability::new(target), m, n, k };
    let codes = rates::choose(requirements);
    if codes.is_empty() {
        let is_narrowed = requirements.m.or(requirements.n).or(requirements.k).is_some();
        let cure = if is_narrowed {
            "leave out --m, --n or --k, or raise --target"
        } else {
            "raise --target, or lower --ber with an inner code"
        };
        remark(format_args!(
            "no such code with up to {MOST_PARITY} parity symbols turns {} into {}; {cure}",
            requirements.ber, requirements.target
        ));
        return print_negative(if json { "[]\n" } else { "" });
    }
    if requirements.ber <= requirements.target {
        remark("note: --ber is already within --target, so no error has to be corrected");
    }
    let flags = |Size { m, n, k }| format!("--m {m} --n {n} --k {k}");
    let gain =
        |size: Size| rates::net_gain_db(size, requirements.ber, size.output_ber(requirements.ber));
    if json {
        let entry = |&size: &Size| {
            json!({
                "m": size.m, "n": size.n, "k": size.k, "t": size.t(),
                "overhead": size.overhead(),
                "output_ber": size.output_ber(requirements.ber).value(),
                "net_coding_gain_db": gain(size),
                "command": format!("rsgen {}", flags(size)),
            })
        };
        return print_json(&codes.iter().map(entry).collect::<Vec<_>>());
    }
    let row = |[overhead, t, output, gain, flags]: [String; 5]| {
        format!("{overhead:>9}{t:>5}{output:>12}{gain:>10}  {flags}\n")
    };
    let mut text = row(["overhead", "t", "output BER", "net gain", "options"].map(String::from));
    text.extend(codes.iter().map(|&size| {
        row([
            format!("{:.2}%", 100.0 * size.overhead()),
            size.t().to_string(),
            size.output_ber(requirements.ber).to_string(),
            gain(size).map_or("-".into(), |gain| format!("{gain:.2} dB")),
            flags(size),
        ])
    }));
    print(&text)
}

fn check_sizes(&Choose { m, n, k, .. }: &Choose) -> Result<()> {
    let field = code::field(m.unwrap_or(16), None)?;
    let (bits, longest) = (field.m(), field.period());
    for (flag, size, range) in [("n", n, 2..=longest), ("k", k, 1..=longest - 1)] {
        ensure!(
            size.is_none_or(|size| range.contains(&(size as usize))),
            "--{flag} is out of range; with symbols of {bits} bits use {} to {}",
            range.start(),
            range.end()
        );
    }
    Ok(())
}
