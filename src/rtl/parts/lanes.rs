//! Functions of a mask that has a bit for each lane. A module prints those that it has used.

use super::{Bus, Module};
use askama::Template;
use std::borrow::Borrow;

#[derive(Template)]
#[template(path = "parts/only_lanes.v", escape = "none")]
struct OnlyLanes {
    beat: Bus,
}

#[derive(Template)]
#[template(path = "parts/lanes_in.v", escape = "none")]
struct LanesIn {
    lanes: Bus,
    count: Bus,
}

#[derive(Template)]
#[template(path = "parts/lanes_below.v", escape = "none")]
struct LanesBelow {
    lanes: Bus,
    count: Bus,
}

impl Module<'_> {
    /// `value`, which is a `beat` of symbols or of flags, with zeros in the lanes that `mask` leaves out.
    pub fn only_lanes(&self, beat: impl Borrow<Bus>, mask: &str, value: &str) -> String {
        match *beat.borrow() {
            Bus { unit: 1, .. } => format!("{mask} & {value}"),
            beat @ Bus { count: 1, .. } => format!("({mask} ? {value} : {})", beat.zero()),
            beat => format!("{}({mask}, {value})", self.function("only_lanes", OnlyLanes { beat })),
        }
    }

    /// The `count` of the `lanes` that `mask` has in use, which are the lowest.
    pub fn lanes_in(&self, lanes: impl Borrow<Bus>, count: impl Borrow<Bus>, mask: &str) -> String {
        let (lanes, count) = (*lanes.borrow(), *count.borrow());
        if lanes.width() == 1 {
            return count.extend(mask, 1);
        }
        format!("{}({mask})", self.function("lanes_in", LanesIn { lanes, count }))
    }

    /// The reverse: the mask of the `number` lowest items of `lanes`, each of which may be several lanes.
    pub fn lanes_below(
        &self,
        lanes: impl Borrow<Bus>,
        count: impl Borrow<Bus>,
        number: &str,
    ) -> String {
        let (lanes, count) = (*lanes.borrow(), *count.borrow());
        if lanes.width() == 1 {
            return format!("|{number}");
        }
        let function = LanesBelow { lanes, count };
        format!("{}({number})", self.function("lanes_below", function))
    }
}
