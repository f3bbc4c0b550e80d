//! The code and its cores in words, for the file's header, `info` and the datasheet.

use super::Plan;
use super::parts::text::{counted, when};
use crate::code::{Basis, Code, Core, Spec};
use crate::gf::binary;
use crate::rates::two_bit_miscorrections;

/// The most characters of a wrapped line, beside its label.
const WIDTH: usize = 84;

/// A label and a text. A text that goes on in the next line has an empty label there.
pub type Line = (&'static str, String);

pub fn summary(spec: &Spec, plan: &Plan) -> Vec<Line> {
    let (code, poly) = (&spec.code, spec.code.field().poly());
    let field = format!("GF(2^{}), {} ({poly:#x}), alpha = 2", code.m(), binary::spell(poly));
    let mut lines = vec![("Field", field)];
    if !spec.field_only {
        lines.insert(0, ("Code", capacity(spec)));
        lines.push(("Roots", roots(code)));
        lines.extend(wrapped("Generator", code.generator().iter().map(ToString::to_string), " "));
        lines.extend(labelled("Order", order(spec)));
        if spec.emit.contains(&Core::Decoder) {
            let data = if spec.passthrough() { "comes out as received" } else { "is unspecified" };
            lines.push((
                "Failure",
                format!("a codeword that fails is flagged, and its data {data}"),
            ));
        }
        lines.extend(labelled("Options", options(spec)));
        lines.extend(labelled("Rate", rate(spec, plan)));
    }
    for &core in &spec.emit {
        let module = spec.module(core);
        let bound = when(spec.is_paced(core), "at most ");
        let timing = format!("{module}, latency {bound}{}", counted(plan.latency(core), "clock"));
        match core {
            Core::Encoder => lines.push(("Encoder", timing)),
            Core::Decoder => {
                lines.extend(labelled("Decoder", [vec![timing], method(spec, plan)].concat()))
            }
            Core::Lfsr => {
                let reset = if spec.async_reset { "rst_n" } else { "rst" };
                lines.push(("LFSR", format!("{module}: clk, {reset}, enable, value")));
            }
        }
    }
    if let Some(settings) = plan.yosys_settings() {
        let advice = "is very slow on the flattened decoder, unless its script starts with";
        lines.extend(labelled("Yosys", vec![advice.into(), settings.into()]));
    }
    lines
}

/// The same, and what another option would gain.
pub fn summary_with_advice(spec: &Spec, plan: &Plan) -> Vec<Line> {
    let pace = plan.rewarding_pace(spec).filter(|_| spec.emit.contains(&Core::Decoder));
    let advice =
        |pace| format!("--clocks-per-block {pace} gives a serial decoder, which is much smaller");
    summary(spec, plan).into_iter().chain(pace.map(|pace| ("Slower", advice(pace)))).collect()
}

/// `items` over as many lines as they need.
pub fn wrapped(
    label: &'static str,
    items: impl Iterator<Item = String>,
    separator: &str,
) -> Vec<Line> {
    let mut texts = Vec::<String>::new();
    for item in items {
        match texts.last_mut() {
            Some(text) if text.len() + separator.len() + item.len() <= WIDTH => {
                text.extend([separator, &item]);
            }
            _ => texts.push(item),
        }
    }
    labelled(label, texts)
}

fn labelled(mut label: &'static str, texts: Vec<String>) -> Vec<Line> {
    texts.into_iter().map(|text| (std::mem::take(&mut label), text)).collect()
}

fn those_that_hold(texts: impl IntoIterator<Item = (bool, String)>) -> Vec<String> {
    texts.into_iter().filter_map(|(holds, text)| holds.then_some(text)).collect()
}

fn capacity(spec: &Spec) -> String {
    let code = &spec.code;
    let corrects = match spec.erasures {
        true => format!("e errors and f erasures if 2e + f <= {}", code.r()),
        false => counted(code.t(), "error"),
    };
    format!("n = {}, k = {}, r = {}; corrects {corrects}", code.n(), code.k(), code.r())
}

/// The root `index` places after the first, as a power of alpha.
fn root(code: &Code, index: i64) -> String {
    format!("alpha^{}", code.field().log(code.beta(i64::from(code.b()) + index)).unwrap_or(0))
}

fn roots(code: &Code) -> String {
    let root = match code.spacing() {
        1 => "alpha^j".into(),
        spacing => format!("alpha^({spacing} * j)"),
    };
    match code.root_count() as u64 {
        0 => "none".into(),
        count => format!("{root}, j = {} to {}", code.b(), u64::from(code.b()) + count - 1),
    }
}

/// What is sent, and when.
fn order(spec: &Spec) -> Vec<String> {
    let (code, depth) = (&spec.code, spec.interleave);
    let word = match spec.non_systematic {
        true => "the message times the generator",
        false => "the message, then the parity",
    };
    let points = [code.root_count() as i64, -1].map(|index| root(code, index));
    those_that_hold([
        (true, format!("highest degree first, as in the generator: {word}")),
        (
            code.gap() > 0,
            format!("between them, not sent: {} of padding", counted(code.gap(), "zero")),
        ),
        (
            code.puncture() > 0,
            format!("punctured: the last {} not sent", counted(code.puncture(), "parity symbol")),
        ),
        (
            code.extend() > 0,
            format!(
                "extended: then that word's value at {}",
                points[..code.extend()].join(" and at ")
            ),
        ),
        (
            depth > 1,
            format!(
                "a block is {depth} interleaved codewords: symbol i belongs to codeword i mod {depth}"
            ),
        ),
        (spec.lanes > 1 || spec.whole_word, "the earliest symbol stands in the lowest bits".into()),
    ])
}

fn options(spec: &Spec) -> Vec<String> {
    let r = spec.code.r();
    those_that_hold([
        (spec.basis == Basis::CcsdsDual, "symbols stand in the CCSDS dual basis".into()),
        (spec.variable_length, "an early tlast shortens a block".into()),
        (
            spec.variable_parity,
            format!(
                "cfg_parity picks a block's r, and as many roots; 0, or more than {r}, means {r}"
            ),
        ),
        (
            spec.packed,
            "a block starts in the lane after the last one's end".to_string()
                + when(!spec.no_stall, "; tlast ends a packet"),
        ),
        (
            spec.strict_tlast,
            "the decoder fails a block without tlast, and drops beats up to the next".into(),
        ),
        (
            spec.id_bits > 0,
            format!("a tag of {} travels with each block", counted(spec.id_bits, "bit")),
        ),
        (spec.byte_aligned, "each symbol is padded to whole bytes".into()),
        (spec.keep_parity, "the decoder gives the whole codeword".into()),
        (
            spec.no_stall,
            "there is no tready".to_string()
                + when(
                    spec.emit.contains(&Core::Encoder),
                    "; the encoder takes blocks with room for the parity",
                ),
        ),
        (spec.mark_start, "the lane where a block starts is marked".into()),
        (spec.mark_failed, "each symbol of a failed codeword is marked".into()),
        (
            spec.histogram > 0,
            format!("{}-bit counters count the codewords by symbols changed", spec.histogram),
        ),
        (
            spec.lut_inputs.is_some(),
            format!("written for LUTs of {} inputs", spec.lut_inputs.unwrap_or(0)),
        ),
        (
            spec.self_check,
            "a monitor resets a core whose state is upset, and fails what it spoiled".into(),
        ),
        (spec.asic, "written for standard cells: what has no work to do stands still".into()),
        (spec.async_reset, "rst_n acts at once, and for up to three clock edges after it".into()),
        (spec.error_mask, "the decoder shows which bits it changed".into()),
    ])
}

/// The time from one block to the next, such as `17 clocks` or `15/4 clocks`.
pub fn period(spec: &Spec) -> String {
    let block = spec.interleave * spec.code.n();
    match spec.packed && !block.is_multiple_of(spec.lanes) {
        true => format!("{block}/{} clocks", spec.lanes),
        false => counted(spec.beats_per_block(), "clock"),
    }
}

fn rate(spec: &Spec, plan: &Plan) -> Vec<String> {
    let code = &spec.code;
    if spec.whole_word {
        let bits = spec.interleave * code.n() * code.m();
        return vec![format!("a whole block ({bits} bits) at once, with no handshake")];
    }
    let period = period(spec);
    let (symbols, bits) = (counted(spec.lanes, "symbol"), spec.lanes * code.m());
    if spec.is_paced(Core::Decoder) && spec.emit.contains(&Core::Decoder) {
        let clocks = counted(plan.clocks_per_block(spec, Core::Decoder), "clock");
        let rate = data_rate(plan.message_bits_per_clock(spec, Core::Decoder));
        return those_that_hold([
            (true, format!("{symbols} ({bits} bits) a beat")),
            (
                spec.emit.contains(&Core::Encoder),
                format!("the encoder gives a block every {period}, with no gap"),
            ),
            (true, format!("the decoder takes a block every {clocks} or sooner")),
            (true, format!("it decodes at least {rate} of message for each MHz")),
        ]);
    }
    those_that_hold([
        (true, format!("{symbols} ({bits} bits) a clock; a block every {period}, with no gap")),
        (
            spec.variable_length,
            format!("the decoder has no gap for codewords of {} symbols or more", spec.min_length),
        ),
    ])
}

/// What a clock of 1 MHz makes of `bits_per_clock`, rounded down, such as `77.2 kbit/s`.
fn data_rate(bits_per_clock: f64) -> String {
    let (value, unit) = match bits_per_clock {
        1.0.. => (bits_per_clock, "Mbit/s"),
        0.001.. => (bits_per_clock * 1e3, "kbit/s"),
        _ => (bits_per_clock * 1e6, "bit/s"),
    };
    format!("{:.1} {unit}", (value * 10.0).floor() / 10.0)
}

/// How the decoder is built, and what a memory's designer must know of it.
fn method(spec: &Spec, plan: &Plan) -> Vec<String> {
    match plan {
        Plan::Stream(plan) if plan.decoder.solver.is_direct() => {
            vec!["direct: the syndromes give an error's place and value, with no solver".into()]
        }
        Plan::Stream(plan) => {
            let solver = &plan.decoder.solver;
            let pace = match solver.is_pipelined() {
                true => format!("pipelined: two codewords in {} clocks", 2 * solver.clocks),
                false => format!(
                    "{} a step, {} a codeword",
                    counted(solver.fold, "clock"),
                    solver.clocks
                ),
            };
            let solvers = counted(plan.decoder.solvers(), "solver");
            vec![format!("{solvers} of {}, {pace}", counted(solver.cells, "cell"))]
        }
        Plan::Serial(..) => {
            vec!["serial: one multiplier works on one block at a time, in RAM".into()]
        }
        Plan::Word(plan) => {
            let (depth, stage, (stages, least)) = (plan.depth(), plan.stage_depth(), plan.limit());
            let missed = two_bit_miscorrections(spec);
            those_that_hold([
                (true, format!("by {}", plan.method.name())),
                (stage == depth, format!("estimated depth in 6-input LUTs: {depth}")),
                (
                    stage != depth,
                    format!("estimated depth in 6-input LUTs: {stage} a stage, {depth} in all"),
                ),
                (
                    least < stage,
                    format!("--stages {stages} would give the least depth, {least} a stage"),
                ),
                (
                    missed > 0,
                    format!(
                        "{} of two flipped bits would pass as good data",
                        counted(missed as usize, "pattern")
                    ),
                ),
            ])
        }
    }
}
