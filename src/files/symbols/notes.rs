//! Remarks on a file that can be read all the same.

use std::collections::HashSet;
use std::fmt::Display;
use std::panic::Location;

pub struct Notes {
    pub name: String,
    listener: Box<dyn Fn(String)>,
    /// A fault tends to repeat in every line, so each place in the source warns once.
    warned: HashSet<&'static Location<'static>>,
}

impl Notes {
    pub fn new(name: &str, listener: impl Fn(String) + 'static) -> Self {
        Self { name: name.into(), listener: Box::new(listener), warned: HashSet::new() }
    }

    pub fn unheard() -> Self {
        Self::new("", drop)
    }

    pub fn note(&self, message: impl Display) {
        (self.listener)(format!("note: {}: {message}", self.name));
    }

    #[track_caller]
    pub fn warn(&mut self, message: impl Display) {
        if self.warned.insert(Location::caller()) {
            (self.listener)(format!("warning: {}: {message}", self.name));
        }
    }
}
