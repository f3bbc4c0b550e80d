//! The divider whose loop has two registers.
//!
//! The feedback of one step reaches the state a step late, through taps that are a step further on.
//! So the state lacks the newest feedback's share, which is added outside the loop.

use crate::rtl::parts::{Bus, Interface, Library, LinearMap, Module, Pipelining, Signal};
use crate::rtl::stream::divider;
use crate::rtl::stream::plan::Division;
use askama::Template;

/// From a step to the remainder that it leaves: a register for the feedback, and its map.
pub const CLOCKS: usize = 3;

/// `crowding` is that of the LUTs which take the remainder.
pub fn build(library: &Library, division: &Division, crowding: usize) -> Interface {
    let m = division.field().m();
    let (fed, whole) = (Bus::symbols(division.fed(), m), Bus::symbols(division.length(), m));
    let has_bypass = !division.bypassed().is_empty();
    let mut module = (library.module("divider", "clk run"))
        .inputs([
            Signal::flag("step"),
            Signal::flag("ends").meaning("with step: the next step starts from zero"),
            Signal::new("dividend", fed),
            divider::bypass(division, whole),
        ])
        .outputs(Signal::new("remainder", whole).at(CLOCKS));
    module.declare(Signal::new("feedback", fed).at(0));
    module.knows(Signal::new("state_q", whole).at(1));

    // The shifted state and the flag that clears it enter the same LUTs.
    let loop_crowding = 2 + usize::from(has_bypass);
    let (terms, sums) = library.network(&division.taps_ahead(), loop_crowding).split();
    module.add(divider::shared_terms(library, &terms));
    let purpose = "What the feedback adds to the state after the next, from those sums.";
    let map = LinearMap::of_bits("divider_taps_ahead", purpose).crowded(loop_crowding);
    module.add(
        library
            .unshared_map(map, &sums)
            .named("taps")
            .link("in", "terms_q")
            .link("out", "fed_back"),
    );

    let map = LinearMap::of_symbols("divider_taps", "What the feedback adds to the next state.", m);
    let map = map.pipelined(Pipelining::ALL_BUT_RESULT).crowded(crowding + 1);
    let block = library.linear_map(map, &division.taps()).named("newest");
    module.add(block.at(1).link("in", "feedback").link("out", "newest"));
    module.align_as("late_state", "state_q", CLOCKS);
    module.align_as("late_newest", "newest", CLOCKS);
    let terms = Bus::bits(sums.inputs);
    module.finish(LookAheadTemplate { module: &module, fed, whole, terms })
}

#[derive(Template)]
#[template(path = "encoder/look_ahead.v", escape = "none")]
struct LookAheadTemplate<'a> {
    module: &'a Module<'a>,
    fed: Bus,
    whole: Bus,
    terms: Bus,
}
