//! The divider whose loop is that of a single lane. All that is dense is pipelined around it.

use crate::rtl::parts::{Bus, Interface, Library, LinearMap, Module, Pipelining, Signal};
use crate::rtl::stream::plan::{Companion, Division};
use askama::Template;

/// From a step to the remainder that it leaves. The state's register is counted in place of the
/// output map's last, which is the user's.
pub fn clocks(input: Pipelining, output: Pipelining) -> usize {
    input.clocks() + output.clocks()
}

/// `crowding` is that of the LUTs which take the remainder.
pub fn build(
    library: &Library,
    division: &Division,
    (input, output): (Pipelining, Pipelining),
    crowding: usize,
) -> Interface {
    let (m, matrices) = (division.field().m(), Companion::new(division));
    let whole = Bus::symbols(division.length(), m);
    let (stepped, last) = (input.clocks(), clocks(input, output));
    let mut module = (library.module("divider", "clk rst run"))
        .inputs([
            Signal::flag("step").control().at(0),
            Signal::flag("ends").at(0).meaning("with step: the next step starts from zero"),
            Signal::new("dividend", Bus::symbols(division.lanes(), m)).at(0),
        ])
        .outputs(Signal::new("remainder", whole).at(last));
    module.knows(Signal::new("state_q", whole).at(stepped + 1));

    let map = LinearMap::of_symbols("divider_input", "What a beat adds to the state.", m);
    let block = library.linear_map(map.pipelined(input), &matrices.input).named("to_state");
    module.add(block.at(0).link("in", "dividend").link("out", "transformed"));
    for (alias, name) in [("addend", "transformed"), ("late_step", "step"), ("late_ends", "ends")] {
        module.align_as(alias, name, stepped);
    }

    let purpose = "The state a beat later: shifted, with the symbol that leaves it fed back.";
    let map = LinearMap::of_symbols("divider_taps", purpose, m).crowded(2);
    let block = library.linear_map(map, &matrices.step).named("taps").at(stepped + 1);
    module.add(block.link("in", "state_q").link("out", "advanced"));

    let map = LinearMap::of_symbols("divider_output", "The remainder that a state stands for.", m);
    let map = map.pipelined(output).crowded(crowding);
    let block = library.linear_map(map, &matrices.output).named("from_state").at(stepped + 1);
    module.add(block.link("in", "state_q").link("out", "restored"));
    module.align_as("late_restored", "restored", last);
    module.finish(CompanionTemplate { module: &module, whole })
}

#[derive(Template)]
#[template(path = "encoder/companion.v", escape = "none")]
struct CompanionTemplate<'a> {
    module: &'a Module<'a>,
    whole: Bus,
}
