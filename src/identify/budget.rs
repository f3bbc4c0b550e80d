//! A limit on the searches that cannot be exhaustive.

use indicatif::ProgressBar;
use std::cell::Cell;

/// Counts steps of about one multiplication and not seconds, so that every machine gives the same answer.
pub struct Budget<'a> {
    left: Cell<u64>,
    bar: &'a ProgressBar,
}

impl<'a> Budget<'a> {
    pub fn new(steps: u64, task: String, bar: &'a ProgressBar) -> Self {
        bar.set_message(task);
        bar.set_length(steps);
        bar.set_position(0);
        Self { left: Cell::new(steps), bar }
    }

    pub fn spend(&self, steps: usize) {
        let (before, after) = (self.left.get(), self.left.get().saturating_sub(steps as u64));
        self.left.set(after);
        if before >> 24 != after >> 24 {
            self.bar.set_position(self.bar.length().unwrap_or(0) - after);
        }
    }

    pub fn is_spent(&self) -> bool {
        self.left.get() == 0
    }
}
