//! The code and its cores in words, for the file's header, `info` and the datasheet.

use super::Plan;
use super::parts::text::counted;
use crate::code::{Basis, Core, Spec};
use crate::gf::binary;

/// Pairs of label and text. A text that goes on in the next pair has an empty label there.
pub fn summary(spec: &Spec, plan: &Plan) -> Vec<(&'static str, String)> {
    let code = &spec.code;
    let (poly, r) = (code.field().poly(), code.r());
    let corrects = match spec.erasures {
        true => format!("2 * errors + erasures <= {r}"),
        false => counted(code.t(), "error"),
    };
    let root = match code.spacing() {
        1 => "alpha^j".into(),
        spacing => format!("alpha^({spacing} * j)"),
    };
    let mut lines = vec![
        ("Code", format!("n = {}, k = {}, r = {r}; corrects {corrects}", code.n(), code.k())),
        ("Field", format!("GF(2^{}), {} ({poly:#x}), alpha = 2", code.m(), binary::spell(poly))),
        ("Roots", format!("{root}, j = {} to {}", code.b(), u64::from(code.b()) + r as u64 - 1)),
    ];
    let features = [
        (spec.basis == Basis::CcsdsDual, "symbols stand in the CCSDS dual basis".into()),
        (spec.non_systematic, "a codeword is the message times the generator".into()),
        (spec.interleave > 1, format!("a block is {} interleaved codewords", spec.interleave)),
        (spec.variable_length, "an early tlast shortens a block".into()),
        (spec.byte_aligned, "each symbol is padded to whole bytes".into()),
        (spec.keep_parity, "the decoder gives the whole codeword".into()),
        (spec.passthrough(), "a failed codeword comes out as received".into()),
    ];
    let mut label = "Options";
    lines.extend(
        features
            .into_iter()
            .filter(|(on, _)| *on)
            .map(|(_, text)| (std::mem::take(&mut label), text)),
    );
    let rate = format!(
        "{} ({} bits) a clock; a block every {}, with no gap",
        counted(spec.lanes, "symbol"),
        spec.lanes * code.m(),
        counted(spec.clocks_per_block(), "clock")
    );
    lines.push(("Rate", rate));
    for &core in &spec.emit {
        let timing =
            |latency| format!("{}, latency {}", spec.module(core), counted(latency, "clock"));
        match core {
            Core::Encoder => lines.push(("Encoder", timing(plan.latency(core)))),
            Core::Decoder => {
                let solver = &plan.decoder.solver;
                let folding = format!(
                    "{} of {}, {} a step, {} a codeword",
                    counted(solver.solvers, "solver"),
                    counted(solver.cells, "cell"),
                    counted(solver.fold, "clock"),
                    solver.clocks
                );
                lines.extend([("Decoder", timing(plan.decoder.latency)), ("", folding)]);
            }
            Core::Lfsr => {
                lines.push(("LFSR", format!("{}: clk, rst, enable, value", spec.module(core))))
            }
        }
    }
    lines
}
