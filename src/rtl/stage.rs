//! A core's blocks as a diagram shows them.

/// A block of a core, and the clocks in which it works on one full block of symbols. Clock 0 takes
/// that block's first beat into an idle core, and nothing stalls.
#[derive(Clone, Debug)]
pub struct Stage {
    pub name: &'static str,
    /// How many stand side by side.
    pub copies: usize,
    pub first: usize,
    pub last: usize,
    /// Whether it stands beside the stages that follow it in the list, as the data FIFO does.
    pub is_bypass: bool,
}

impl Stage {
    pub(super) fn new(name: &'static str, copies: usize, first: usize, clocks: usize) -> Self {
        Self { name, copies, first, last: first + clocks - 1, is_bypass: false }
    }
}
