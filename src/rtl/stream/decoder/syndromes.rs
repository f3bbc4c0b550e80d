//! The syndrome accumulators.

use super::context::Context;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Constants, Delay, Function, Gate, Pipelining};
use crate::rtl::stream::plan::Part;
use askama::Template;

/// What an instance must know of the module.
pub struct Accumulators {
    pub name: String,
    pub uses_run: bool,
}

#[derive(Template)]
#[template(path = "decoder/syndromes.v", escape = "none")]
struct Syndromes<'a> {
    cx: Context<'a>,
    module: String,
    purpose: &'static str,
    uses_run: bool,
    all: Bus,
    /// The map to each beat's own value at every root, or with one lane just its change of basis.
    addends: Option<(String, Bus)>,
    recall: Option<Delay>,
    cells: Vec<Cell>,
    /// From the sums to the result, unless they are the result.
    finish: Option<Function>,
    constants: Constants,
    gate: Gate,
}

struct Cell {
    /// The root, as a power of α.
    root: usize,
    advanced: String,
    addend: String,
}

/// The syndromes of the received word, in the solver's order.
pub(super) fn for_solver(cx: Context) -> Accumulators {
    let purpose = "Syndromes: the received word at each root of the generator, by Horner's rule.\n\
        // They leave last root first, which gives Forney's formula cheaper constants.";
    let all = Vec::from_iter(0..cx.plan.constants.roots.len());
    add(cx, ("syndromes", purpose), &all, cx.plan.pipelines.addends, None)
}

/// The syndrome of each extension symbol. After that symbol's beat it is the symbol's error, as on the ports.
pub(super) fn for_extension(cx: Context) -> Accumulators {
    let (code, field) = (cx.code(), cx.field());
    let tails = Part::all(code).split_off(1);
    let chosen: Vec<_> = tails.iter().filter_map(|tail| tail.only).collect();
    let matrix = Matrix::of_symbols(cx.m(), tails.len(), tails.len(), |tail, sum, x| {
        let row = tails[tail].rows.start % cx.layout().rows;
        let weight = cx.plan.constants.weight(code, chosen[tail], &tails[tail], row);
        if tail == sum { cx.outward(field.mul(x, field.inverse(weight))) } else { 0 }
    });
    let finish = Function::new(
        "unweighted",
        "Each sum over the weight that its extension symbol has in it.",
        &matrix,
        0,
    );
    let purpose =
        "The corrected word at the roots that the extension symbols stand for, by Horner's rule.";
    add(cx, ("extension_sums", purpose), &chosen, Some(cx.plan.pipelines.extension), Some(finish))
}

fn add(
    cx: Context,
    (role, purpose): (&str, &'static str),
    chosen: &[usize],
    pipelining: Option<Pipelining>,
    finish: Option<Function>,
) -> Accumulators {
    let (code, field, plan) = (cx.code(), cx.field(), &cx.plan.constants);
    let (all, lanes) = (cx.symbols(chosen.len()), cx.symbols(cx.parts().width()));
    let uses_run = pipelining.is_some_and(|pipelining| pipelining.clocks() > 0);
    let name = cx.library.add(role, |module| {
        // A single lane adds the same to every syndrome.
        let (outputs, mapping) = match lanes.count {
            1 => (&chosen[..1], "The symbol in the decoder's own basis."),
            _ => (chosen, "The value of one beat at each root."),
        };
        let addends = pipelining.map(|pipelining| {
            let matrix = plan.addends(code, outputs.iter().copied(), |x| cx.inward(x));
            let map = cx.library.linear_map(
                &format!("{role}_addends"),
                mapping,
                &matrix,
                cx.m(),
                pipelining,
            );
            (map, cx.symbols(outputs.len()))
        });
        let mut constants = Constants::default();
        let sums = if cx.has_turns() { "recalled" } else { "sums_q" };
        let cell = |(place, &j): (usize, &usize)| Cell {
            root: field.log(plan.roots[j]).unwrap_or_default(),
            advanced: constants.times(
                field,
                plan.syndrome_step(code, j),
                &format!("{sums}[{place}*M+:M]"),
            ),
            addend: match (&addends, outputs.len()) {
                (None, _) => "data".into(),
                (_, 1) => "addends".into(),
                _ => format!("addends[{place}*M+:M]"),
            },
        };
        let cells = chosen.iter().enumerate().map(cell).collect();
        let (recall, gate) = (cx.recall(all), Gate::when(cx.has_parts(), lanes));
        Syndromes {
            cx,
            module,
            purpose,
            uses_run,
            all,
            addends,
            recall,
            cells,
            finish,
            constants,
            gate,
        }
    });
    Accumulators { name, uses_run }
}
