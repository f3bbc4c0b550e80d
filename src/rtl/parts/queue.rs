//! A first-in, first-out queue whose use is planned, so that it needs no flags.

use super::{Bus, Library, Sequence, text};
use askama::Template;

#[derive(Template)]
#[template(path = "parts/queue.v", escape = "none")]
struct Queue<'a> {
    module: String,
    purpose: &'a str,
    word: Bus,
    depth: usize,
    read_clocks: usize,
    pointer: Sequence,
}

#[derive(Template)]
#[template(path = "parts/queue_of_one.v", escape = "none")]
struct Register<'a> {
    module: String,
    purpose: &'a str,
    word: Bus,
    clocked_read: bool,
}

impl Library {
    /// A queue that shows its oldest word after `read_clocks` (up to 2) clocks of `run`.
    ///
    /// A word may be overwritten by a push in the clock of its pop if `read_clocks` is 0, and
    /// otherwise in any later one.
    pub fn queue(
        &self,
        role: &str,
        purpose: &str,
        word: Bus,
        depth: usize,
        read_clocks: usize,
    ) -> String {
        if depth == 1 && read_clocks < 2 {
            return self.add(role, |module| Register {
                module,
                purpose,
                word,
                clocked_read: read_clocks > 0,
            });
        }
        let pointer = Sequence::addresses(depth);
        self.add(role, |module| Queue { module, purpose, word, depth, read_clocks, pointer })
    }
}
