//! `rsgen errors`.

use super::code_arguments::CodeArguments;
use super::{Outcome, print, print_json, remark};
use crate::code::{Spec, parse};
use crate::files::{Output, is_standard_output};
use crate::rates::{self, Probability, Rates, Threshold};
use anyhow::{Result, ensure};
use serde_json::json;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Errors {
    /// The rate of independent bit errors at the decoder's input, such as 1e-4
    #[arg(long, value_name = "X", value_parser = parse::error_rate, allow_hyphen_values = true)]
    ber: f64,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Also draw output against input error rate
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    code: CodeArguments,
}

pub fn run(arguments: Errors) -> Result<Outcome> {
    let Errors { ber, json, plot, code } = arguments;
    let spec = code.resolve_for(plot.as_deref())?;
    spec.ensure_code()?;
    if let Some(path) = plot {
        check_plot_name(&path)?;
        Output::put(Some(&path), &rates::plot(&spec.code, Some(ber))?)?;
    }
    if spec.divides_output() {
        remark(
            "note: the output bit error rate is the codeword's; with --non-systematic a failed codeword loses its whole message",
        );
    }
    let rates = Rates::new(&spec.code, ber);
    let gain = rates::net_gain_db((&spec.code).into(), Probability::new(ber), rates.output_ber);
    if json {
        print_json(&as_json(&spec, ber, &rates, gain))
    } else {
        print(&as_text(&spec, ber, &rates, gain))
    }
}

fn check_plot_name(path: &Path) -> Result<()> {
    ensure!(
        !is_standard_output(path),
        "standard output holds the figures; give --plot a file, such as rates.svg"
    );
    ensure!(
        path.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("svg")),
        "--plot draws SVG only; name the file {}",
        path.with_extension("svg").display()
    );
    Ok(())
}

fn as_json(spec: &Spec, ber: f64, rates: &Rates, gain: Option<f64>) -> serde_json::Value {
    let code = &spec.code;
    let thresholds = Threshold::usual(code).map(|threshold| {
        json!({
            "output_ber": 10f64.powi(threshold.output_ber.log10().round() as i32),
            "input_ber": threshold.input_ber.value(),
            "net_coding_gain_db": threshold.net_gain_db,
        })
    });
    let mut report = json!({
        "m": code.m(), "n": code.n(), "k": code.k(), "t": code.t(),
        "ber": ber, "net_coding_gain_db": gain, "thresholds": thresholds,
    });
    for (key, rate) in [
        ("symbol_error_rate", rates.symbol_error),
        ("codeword_error_rate", rates.codeword_error),
        ("block_error_rate", rates.codeword_error.in_any_of(spec.interleave)),
        ("output_ber", rates.output_ber),
        ("miscorrection_rate", rates.miscorrection),
    ] {
        report[key] = rate.value().into();
        report["log10"][key] = rate.log10().into();
    }
    report
}

fn as_text(spec: &Spec, ber: f64, rates: &Rates, gain: Option<f64>) -> String {
    let code = &spec.code;
    let decibels =
        |gain: Option<f64>| gain.map_or("undefined".into(), |gain| format!("{gain:.2} dB"));
    let mut rows = vec![
        ("Input bit error rate", Probability::new(ber).to_string()),
        ("Symbol error rate", rates.symbol_error.to_string()),
        ("Codeword error rate", rates.codeword_error.to_string()),
    ];
    if spec.interleave > 1 {
        rows.push((
            "Block error rate",
            rates.codeword_error.in_any_of(spec.interleave).to_string(),
        ));
    }
    rows.extend([
        ("Output bit error rate", rates.output_ber.to_string()),
        ("Miscorrection rate", format!("{} for each codeword (an estimate)", rates.miscorrection)),
        ("Net coding gain", decibels(gain)),
    ]);
    let mut text = format!(
        "{}, m = {}, t = {}, with independent bit errors\n",
        spec.title(),
        code.m(),
        code.t()
    );
    text.extend(rows.iter().map(|(label, value)| format!("  {label:<23}{value}\n")));
    text.extend(Threshold::usual(code).map(|Threshold { output_ber, input_ber, net_gain_db }| {
        format!(
            "An output of {output_ber} allows an input of {input_ber}: a net gain of {}\n",
            decibels(net_gain_db)
        )
    }));
    text
}
