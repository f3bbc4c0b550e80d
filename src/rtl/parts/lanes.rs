//! Functions of a mask that has a bit for each lane.

use super::Bus;
use askama::Template;

/// Clears the lanes of a beat that a mask leaves out. It prints the function that this may need.
#[derive(Template)]
#[template(path = "parts/only_lanes.v", escape = "none")]
pub struct Gate {
    bus: Bus,
}

impl Gate {
    pub fn new(bus: Bus) -> Self {
        Self { bus }
    }

    /// Unless it is `needed`, the gate is left out.
    pub fn when(needed: bool, bus: Bus) -> Self {
        Self::new(if needed { bus } else { Bus::new(0, bus.unit) })
    }

    pub fn apply(&self, mask: &str, beat: &str) -> String {
        match self.bus.count {
            0 => beat.into(),
            1 => format!("({mask} ? {beat} : {})", self.bus.zero()),
            _ => format!("only_lanes({mask}, {beat})"),
        }
    }
}

/// Counts the lanes in use, which are the lowest. It prints the function that this may need.
#[derive(Template)]
#[template(path = "parts/lanes_in.v", escape = "none")]
pub struct LaneCount {
    lanes: Bus,
    count: Bus,
}

impl LaneCount {
    pub fn new(lanes: usize, count: Bus) -> Self {
        Self { lanes: Bus::bits(lanes), count }
    }

    pub fn apply(&self, mask: &str) -> String {
        if self.lanes.count > 1 { format!("lanes_in({mask})") } else { self.count.extend(mask, 1) }
    }
}

/// The reverse: the mask of so many lanes. It prints the function that this may need.
#[derive(Template)]
#[template(path = "parts/lanes_below.v", escape = "none")]
pub struct LaneMask {
    lanes: Bus,
    count: Bus,
}

impl LaneMask {
    pub fn new(lanes: usize, count: Bus) -> Self {
        Self { lanes: Bus::bits(lanes), count }
    }

    pub fn apply(&self, count: &str) -> String {
        if self.lanes.count > 1 { format!("lanes_below({count})") } else { format!("|{count}") }
    }
}
