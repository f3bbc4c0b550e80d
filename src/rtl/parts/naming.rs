//! Names for modules that differ but have the same role. Each is called after the place where it is used.

use super::library::Entry;
use std::collections::HashMap;

/// `text`, which holds the modules of `entries`, with their final names.
pub fn by_use(prefix: &str, entries: &[Entry], text: &str) -> String {
    let mut names = Names { prefix, entries, chosen: HashMap::new() };
    entries.iter().for_each(|entry| drop(names.of(entry)));
    let line = |line: &str| {
        // A module's name stands only in its declaration, and at the start of an instance.
        let named = line.strip_prefix("module").unwrap_or(line).split_whitespace().next();
        match named.and_then(|name| names.chosen.get_key_value(name)) {
            Some((old, new)) => line.replacen(&format!("{old} "), &format!("{new} "), 1),
            None => line.into(),
        }
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

struct Names<'a> {
    prefix: &'a str,
    entries: &'a [Entry],
    chosen: HashMap<&'a str, String>,
}

impl<'a> Names<'a> {
    fn of(&mut self, entry: &'a Entry) -> String {
        if let Some(name) = self.chosen.get(entry.name.as_str()) {
            return name.clone();
        }
        let rivals =
            || self.entries.iter().filter(|it| it.role == entry.role && it.name != entry.name);
        let Some((parent, instance)) = entry.first_use.as_ref().filter(|_| rivals().count() > 0)
        else {
            return entry.name.clone();
        };
        let has_sibling =
            rivals().any(|it| it.first_use.as_ref().is_some_and(|it| it.0 == *parent));
        let parent = match self.entries.iter().find(|it| it.name == *parent) {
            Some(entry) => self.of(entry),
            None => parent.clone(),
        };
        let mut name = format!("{parent}_{}", if has_sibling { instance } else { &entry.role });
        // No one place is the use of a module that several have.
        if entry.is_shared && !rivals().any(|it| it.is_shared) {
            name = format!("{}_{}", self.prefix, entry.role);
        }
        while self.is_taken(&name, entry) {
            name = format!("{name}_{}", entry.role);
        }
        self.chosen.insert(&entry.name, name.clone());
        name
    }

    fn is_taken(&self, name: &str, by: &Entry) -> bool {
        let keeps_it = |other: &Entry| other.name == name && other.role != by.role;
        self.entries.iter().any(keeps_it) || self.chosen.values().any(|chosen| chosen == name)
    }
}
