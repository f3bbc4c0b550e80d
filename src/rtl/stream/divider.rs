//! The LFSR that divides by the generator, any number of symbols a clock.

use super::plan::Division;
use crate::rtl::parts::{Bus, Delay, Function, Library, Network, cover, text};
use askama::Template;

/// What an instance must know of the divider.
#[derive(Clone)]
pub struct Divider {
    pub module: String,
    /// The lanes that meet the remainder, and all of its state.
    pub fed: Bus,
    pub whole: Bus,
    /// Whether each block must clear the state, rather than find it empty.
    pub restarts: bool,
    pub uses_reset: bool,
}

#[derive(Template)]
#[template(path = "stream/divider.v", escape = "none")]
struct Module<'a> {
    it: &'a Divider,
    /// The sums that stand for the feedback.
    terms: Bus,
    /// What the state below the fed-back symbols becomes, if there is any.
    rest: Option<Bus>,
    bypassed: bool,
    /// The concatenation of the registers.
    state: String,
    recall: Option<Delay>,
    share: Function,
    reduce: Function,
    carry: Option<Function>,
}

impl Module<'_> {
    fn lower(&self) -> String {
        self.it.whole.part("remainder", self.it.fed.count..self.it.whole.count)
    }
}

impl Divider {
    pub fn new(
        library: &Library,
        division: &Division,
        m: usize,
        turns: usize,
        restarts: bool,
    ) -> Self {
        let (fed, whole) = (Bus::new(division.fed(), m), Bus::new(division.length(), m));
        let (taps, carry, bypassed) =
            (division.taps(), division.carry(), !division.bypassed().is_empty());
        let rest = (whole != fed)
            .then(|| if carry.is_some() { whole } else { Bus::new(whole.count - fed.count, m) });
        // The leading symbols close the loop: with the rest and the data, each bit should fit one LUT.
        let (sharing, mut reducing) = match taps.inputs <= cover::MOST_INPUTS {
            true => cover::split(&taps, fed.width()),
            false => Network::new(&taps, 1, None).split(),
        };
        let (terms, mut state) = (Bus::bits(reducing.inputs), vec!["feedback_q"]);
        for (name, bus) in [("rest_q", rest), ("bypass_q", bypassed.then_some(whole))] {
            let Some(bus) = bus else { continue };
            // With its own bit first, no row starts like another, so synthesis leaves each in one piece.
            reducing.rows[..bus.width()]
                .iter_mut()
                .zip(reducing.inputs..)
                .for_each(|(row, bit)| row.insert(0, bit));
            reducing.inputs += bus.width();
            state.insert(0, name);
        }
        let uses_reset = turns > 1 || (!restarts && state.len() > 1);
        let mut it = Self { module: String::new(), fed, whole, restarts, uses_reset };
        library.add("divider", |module| {
            it.module = module;
            let purpose = "The remainder, highest degree lowest, from the shared sums and above them the rest.";
            let carrying = "What a message beat makes of the rest: a shift, but the extension symbols stay and grow.";
            let text = Module {
                it: &it,
                terms,
                rest,
                bypassed,
                state: text::concat(state),
                recall: library.wait(Bus::bits(reducing.inputs), turns - 1),
                share: Function::unshared("share", Function::SHARES, &sharing),
                reduce: Function::unshared("reduce", purpose, &reducing),
                carry: carry.map(|matrix| Function::new("carry", carrying, &matrix, 1)),
            };
            text.to_string()
        });
        it
    }

    pub fn takes_restart(&self) -> bool {
        self.restarts && self.whole != self.fed
    }
}
