//! Lets a folded solver take its syndromes a word at a time.

use super::Context;
use crate::rtl::parts::{Bus, Interface, Module, Signal, text};
use askama::Template;

/// Gives up(δ) of the first step, word by word.
pub fn build(cx: Context) -> Interface {
    let (plan, steps, symbol) = (cx.plan.solver, cx.plan.steps, cx.symbol());
    let (word, held) = (cx.symbols(plan.cells), cx.symbols(steps - 1));
    let count = Bus::holding(plan.fold - 1);
    let mut module = (cx.library.module("syndrome_serializer", "clk run"))
        .inputs([
            Signal::flag("idle"),
            Signal::new("syndromes", held).meaning("from the second on; they stand still"),
        ])
        .outputs(Signal::new("word", word));
    let (fours, one) = (Bus::bits(count.width() - 2), steps + cx.plan.shape.capacity - 1);
    let mut entry = |cell: usize| {
        // Each choice of four syndromes fills a LUT. What is left over is chosen with the results.
        let (own, mut choices) =
            (Vec::from_iter((cell..held.count).step_by(word.count)), Vec::new());
        for (four, sources) in own.chunks(4).enumerate() {
            if let [only] = sources {
                choices.push(format!(
                    "count_q == {} ? {}",
                    count.decimal(4 * four),
                    held.item("syndromes", *only)
                ));
                continue;
            }
            let name = format!("entry{cell}_{four}");
            let block = choice_of(cx, sources.len()).named(&name).link("choice", "count_q[1:0]");
            module.add(
                block.link("in", held.gather("syndromes", sources.to_vec())).link("out", &name),
            );
            choices.push(format!(
                "{} == {} ? {name}",
                count.part("count_q", 2..count.count),
                fours.decimal(four)
            ));
        }
        if one % word.count == cell && one + 1 < word.count * plan.fold {
            choices.insert(
                0,
                format!("count_q == {} ? {}", count.decimal(one / word.count), symbol.one()),
            );
        }
        text::join(choices.into_iter().chain([symbol.zero()]), " : ")
    };
    let entries = (0..word.count).map(&mut entry).collect();
    module.finish(SerializerTemplate { module: &module, word, count, entries })
}

/// One of up to four symbols, or zero beyond them.
fn choice_of(cx: Context, count: usize) -> Interface {
    let (symbols, choice) = (cx.symbols(count), Bus::bits(2));
    let case = |at| format!("choice == {} ? {}", choice.decimal(at), symbols.item("in", at));
    let last = if count == 4 { symbols.item("in", 3) } else { cx.symbol().zero() };
    let value = text::join((0..count.min(3)).map(case).chain([last]), " : ");
    let inputs = [Signal::new("in", symbols), Signal::new("choice", choice)].into();
    let output = Signal::new("out", cx.symbol());
    cx.library.lut_level("multiplexer", "Chooses a symbol.", inputs, output, vec![value], false)
}

#[derive(Template)]
#[template(path = "decoder/solver/serializer.v", escape = "none")]
struct SerializerTemplate<'a> {
    module: &'a Module<'a>,
    word: Bus,
    count: Bus,
    entries: Vec<String>,
}
