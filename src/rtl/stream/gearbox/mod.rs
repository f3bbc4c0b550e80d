//! The gearboxes between the port's lanes and the core's.

pub mod input;
pub mod output;

use crate::rtl::parts::{Signal, Signals};

/// What one lane has, such as its symbol, for `lanes` lanes.
fn for_lanes(fields: &Signals, lanes: usize) -> Signals {
    fields.each(|it| Signal { bus: it.bus.with_count(lanes * it.bus.count.min(1)), ..it.clone() })
}
