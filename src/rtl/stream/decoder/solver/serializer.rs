//! Lets a folded solver take its syndromes a word at a time.

use super::Context;
use crate::rtl::parts::{Bus, Interface, Module, Signal};
use askama::Template;

/// When an entry of the word is a wire: at one count, or during one group of four counts.
enum Choice {
    At(usize, String),
    Four(usize, String),
}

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
                choices.push(Choice::At(4 * four, held.item("syndromes", *only)));
                continue;
            }
            let name = format!("entry{cell}_{four}");
            let block = choice_of(cx, sources.len()).named(&name).link("choice", "count_q[1:0]");
            module.add(
                block.link("in", held.gather("syndromes", sources.to_vec())).link("out", &name),
            );
            choices.push(Choice::Four(four, name));
        }
        if one % word.count == cell && one + 1 < word.count * plan.fold {
            choices.insert(0, Choice::At(one / word.count, symbol.one()));
        }
        choices
    };
    let entries = (0..word.count).map(&mut entry).collect();
    module.finish(SerializerTemplate { module: &module, word, count, fours, entries })
}

/// One of up to four symbols, or zero beyond them.
fn choice_of(cx: Context, count: usize) -> Interface {
    let symbols = cx.symbols(count);
    let module = (cx.library.module(&format!("one_of_{count}"), "").one_lut_deep(true))
        .inputs([Signal::new("in", symbols), Signal::new("choice", Bus::bits(2))])
        .outputs(Signal::new("out", cx.symbol()));
    module.finish(MultiplexerTemplate { module: &module, symbols })
}

#[derive(Template)]
#[template(path = "decoder/solver/serializer.v", escape = "none")]
struct SerializerTemplate<'a> {
    module: &'a Module<'a>,
    word: Bus,
    count: Bus,
    fours: Bus,
    entries: Vec<Vec<Choice>>,
}

#[derive(Template)]
#[template(path = "decoder/solver/multiplexer.v", escape = "none")]
struct MultiplexerTemplate<'a> {
    module: &'a Module<'a>,
    symbols: Bus,
}
