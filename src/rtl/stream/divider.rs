//! The LFSR that divides by the generator, any number of symbols a clock.

use super::plan::Division;
use crate::gf::Matrix;
use crate::rtl::parts::{
    Bus, Instance, Interface, Library, LinearMap, Module, Network, Signal, Signals, cover,
};
use askama::Template;

pub struct Divider<'a> {
    pub division: &'a Division<'a>,
    pub m: usize,
    pub slots: usize,
    /// Whether each block must clear the state, rather than find it empty.
    pub restarts: bool,
    /// Whether the remainder is ever shifted out.
    pub drains: bool,
}

impl Divider<'_> {
    pub fn build(&self, library: &Library) -> Interface {
        let (division, m, restarts) = (self.division, self.m, self.restarts);
        let (fed, whole) = (Bus::symbols(division.fed(), m), Bus::symbols(division.length(), m));
        let (taps, carry, bypassed) = (division.taps(), division.carry(), division.bypassed());
        // What the state below the fed-back symbols becomes.
        let rest = if carry.is_some() { whole } else { whole.with_count(whole.count - fed.count) };
        // The leading symbols close the loop: with the rest and the data, each bit should fit one LUT.
        let (terms, mut sums) = match taps.inputs {
            ..=cover::MOST_INPUTS => cover::split(&taps, fed.width()),
            // The time slots' RAM holds the terms, so even an outline needs their number.
            _ if self.slots > 1 => Network::new(&taps, 1, library.lut_inputs).split(),
            _ => library.network(&taps, 1).split(),
        };
        let feedback = Bus::bits(sums.inputs);
        let added = Signals::from([
            Signal::new("bypass_q", whole).when(!bypassed.is_empty()),
            Signal::new("rest_q", rest),
        ]);
        for signal in added.iter().rev() {
            // With its own bit first, no row starts like another, so synthesis leaves each in one piece.
            let rows = sums.rows[..signal.bus.width()].iter_mut();
            rows.zip(sums.inputs..).for_each(|(row, bit)| row.insert(0, bit));
            sums.inputs += signal.bus.width();
        }

        let clears = rest.count > 0 || (!restarts && !bypassed.is_empty());
        let mut module = library
            .module("divider", "clk")
            .inputs([
                Signal::flag("step"),
                Signal::flag("restart")
                    .when(clears)
                    .meaning("this step forgets the remainder so far"),
                Signal::flag("draining").when(self.drains).meaning("the feedback counts as zero"),
                Signal::new("feedback", fed),
                bypass(division, whole),
            ])
            .outputs(
                Signal::new("leading", fed).meaning("the highest terms of the remainder so far"),
            );
        let state = added + Signal::new("terms_q", feedback);
        let own = module.time_slots(state.clone(), self.slots, "step");
        let lower = Signal::new("lower", whole.with_count(whole.count - fed.count));
        let remainder = Signals::from([lower, Signal::new("leading", fed)]);

        module.add(shared_terms(library, &terms));
        let purpose = "The remainder, with its highest term in the lowest bits, from those sums and the rest of the state.";
        let block = library.unshared_map(LinearMap::of_bits("divider_taps", purpose), &sums);
        module.add(block.named("taps").link("in", state.prefixed(own)).drives("out", remainder));
        let carries = carry.is_some();
        if let Some(matrix) = carry {
            let purpose = "What a message beat makes of the rest: a shift, but the extension symbols stay and grow.";
            let map = LinearMap::of_symbols("divider_carry", purpose, m).crowded(2);
            let block = library.linear_map(map, &matrix).named("carry");
            module.add(block.link("in", "lower").link("out", "carried"));
        }
        let shifted = rest.extend("lower", whole.width() - fed.width());
        module.finish(DividerTemplate {
            module: &module,
            state,
            feedback,
            rest,
            whole,
            restarts,
            carries,
            shifted,
        })
    }
}

/// From the wire `feedback` to the wire `terms`.
pub fn shared_terms(library: &Library, terms: &Matrix) -> Instance {
    let map =
        LinearMap::of_bits("divider_terms", "Sums of the feedback's bits that many taps use.");
    library.unshared_map(map, terms).named("terms").link("in", "feedback").link("out", "terms")
}

/// The input that a divider has if some of its lanes are bypassed.
pub fn bypass(division: &Division, remainder: Bus) -> Signal {
    Signal::new("bypass", remainder)
        .when(!division.bypassed().is_empty())
        .meaning("what the data adds other than through the feedback")
}

#[derive(Template)]
#[template(path = "stream/divider.v", escape = "none")]
struct DividerTemplate<'a> {
    module: &'a Module<'a>,
    state: Signals,
    feedback: Bus,
    rest: Bus,
    whole: Bus,
    restarts: bool,
    carries: bool,
    shifted: String,
}
