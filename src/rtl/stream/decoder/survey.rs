//! All that is gathered of a block while it comes in: syndromes, erasures, and its length.

use super::context::Context;
use super::syndromes::{self, Accumulators};
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Constants, Counter, Delay, Function, Multiplier, Signal, text};
use crate::rtl::stream::port;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/survey.v", escape = "none")]
struct Survey<'a> {
    cx: Context<'a>,
    module: String,
    first_row: String,
    parts: Option<String>,
    /// What waits while a beat's addends are computed.
    waiting: Vec<Signal>,
    wait: Option<Delay>,
    syndromes: Accumulators,
    erasures: Option<String>,
    lengths: Option<String>,
}

pub(super) fn add(cx: Context) -> String {
    let (library, clocks) = (cx.library, cx.plan.pipelines.input_clocks());
    let mut waiting = ["valid", "first", "last"].map(Signal::flag).to_vec();
    waiting.extend(cx.planes().into_iter().skip(1));
    waiting.extend((cx.spec.erasures && cx.has_parts()).then(|| Signal::new("parts", cx.parts())));
    waiting.extend(cx.spec.variable_parity.then(|| Signal::new("parity", cx.parity())));
    library.add("survey", |module| Survey {
        cx,
        module,
        first_row: port::first_row(library, cx.layout().turns),
        parts: cx.has_parts().then(|| {
            let counter = Counter::new("beat", cx.plan.beats).mask("parts", cx.part_beats());
            library.counter("position", "The part of the codeword that each lane holds.", counter)
        }),
        wait: (clocks > 0).then(|| library.delay(Signal::joint_bus(&waiting), clocks, true)),
        waiting,
        syndromes: syndromes::for_solver(cx),
        erasures: cx.spec.erasures.then(|| erasure_list(cx)),
        lengths: (cx.plan.finds_end() || cx.plan.blocks_queue()).then(|| lengths(cx)),
    })
}

#[derive(Template)]
#[template(path = "decoder/erasure_list.v", escape = "none")]
struct ErasureList<'a> {
    cx: Context<'a>,
    module: String,
    masks: Bus,
    places: Bus,
    state: Vec<Signal>,
    recall: Option<Delay>,
    first_place: String,
    next_place: String,
    constants: Constants,
}

fn first_locator(cx: Context) -> String {
    cx.symbol().hex(cx.plan.constants.frame.locator(cx.code(), 0).into())
}

fn erasure_list(cx: Context) -> String {
    let ((masks, places), mut constants) = (cx.erasure_entries(), Constants::default());
    let state = [cx.erasure_list(), vec![Signal::new("upcoming", cx.symbol())]].concat();
    cx.library.add("erasure_list", |module| ErasureList {
        cx,
        module,
        masks,
        places,
        recall: cx.recall(Signal::joint_bus(&state)),
        state,
        first_place: first_locator(cx),
        next_place: constants.times(cx.field(), cx.code().beta(cx.layout().rows as i64), "place"),
        constants,
    })
}

#[derive(Template)]
#[template(path = "decoder/lengths.v", escape = "none")]
struct Lengths<'a> {
    cx: Context<'a>,
    module: String,
    turns: Option<String>,
    /// The first locator, how far a beat moves it, and the multiplier for that.
    end: Option<(String, Function, Multiplier)>,
    /// The factor and the ratio after one more beat.
    growth: Option<(String, String)>,
    constants: Constants,
}

fn lengths(cx: Context) -> String {
    let (code, field, layout) = (cx.code(), cx.field(), cx.layout());
    let end = cx.plan.finds_end().then(|| {
        // The rows in use are the lowest, so these differences add up to beta^rows + 1.
        let difference = |row: usize| code.beta(row as i64) ^ code.beta(row as i64 + 1);
        let lanes_of = |bit| {
            (0..layout.rows)
                .filter(|&row| difference(row) >> bit & 1 == 1)
                .map(|row| row * layout.groups)
                .collect()
        };
        let matrix = Matrix { inputs: layout.lanes, rows: (0..code.m()).map(lanes_of).collect() };
        let stride =
            Function::new("stride", "1 plus alpha to the number of rows in use.", &matrix, 0);
        (first_locator(cx), stride, Multiplier::new(field))
    });
    let mut constants = Constants::default();
    let growth = cx.plan.blocks_queue().then(|| {
        let factor = constants.times(
            field,
            field.inverse(cx.plan.constants.syndrome_step(code, 0)),
            "factor_q",
        );
        (factor, constants.times(field, code.beta(layout.rows as i64), "ratio_q"))
    });
    cx.library.add("lengths", |module| {
        let counter = Counter::new("turn", layout.turns).flag("turn_starts", 0..1);
        let turns = cx.has_turns().then(|| port::turns(cx.library, "length_turns", counter));
        Lengths { cx, module, turns, end, growth, constants }
    })
}
