//! The modules of one core, each parent before its children.

use super::naming;
use anyhow::{Result, ensure};
use std::cell::RefCell;
use std::ops::Deref;

pub struct Library {
    /// The public module's name, which every other one starts with.
    prefix: String,
    style: Style,
    /// Whether only ports and storage are wanted, so that the search for shared terms can be left out.
    pub is_outline: bool,
    /// The bits of a symbol.
    pub(super) m: usize,
    entries: RefCell<Vec<Entry>>,
    faults: RefCell<Vec<String>>,
}

/// What the options ask of every part alike.
#[derive(Clone, Copy, Default)]
pub struct Style {
    /// The size of the target's LUTs, if the file is written for one.
    pub lut_inputs: Option<usize>,
    /// Whether state that only a reset would mend must flag its own upsets.
    pub is_guarded: bool,
    /// Whether a register should have an enable wherever it can rest, for a clock gate to use.
    pub gates_clocks: bool,
    /// Whether large networks should have short wires, rather than the fewest LUTs.
    pub keeps_wires_short: bool,
}

impl Deref for Library {
    type Target = Style;

    fn deref(&self) -> &Style {
        &self.style
    }
}

pub(super) struct Entry {
    pub role: String,
    /// A numbered name lasts only until the file is written.
    pub name: String,
    pub text: String,
    /// The module that first has an instance of it, and that instance.
    pub first_use: Option<(String, String)>,
    /// Whether other modules have one too.
    pub is_shared: bool,
}

impl Library {
    pub fn new(prefix: String, m: usize, style: Style) -> Self {
        let (entries, faults) = Default::default();
        Self { prefix, style, is_outline: false, m, entries, faults }
    }

    #[must_use]
    pub fn outline(self) -> Self {
        Self { is_outline: true, ..self }
    }

    /// Keeps a place and a name for a module. The empty role is the public module's.
    pub(super) fn reserve(&self, role: &str) -> String {
        let mut entries = self.entries.borrow_mut();
        let name = match entries.iter().filter(|entry| entry.role == role).count() {
            _ if role.is_empty() => self.prefix.clone(),
            0 => format!("{}_{role}", self.prefix),
            others => format!("{}_{role}__{others}", self.prefix),
        };
        entries.push(Entry {
            role: role.into(),
            name: name.clone(),
            text: String::new(),
            first_use: None,
            is_shared: false,
        });
        name
    }

    /// Fills that place, unless an equal module has the same role. Returns the name of the one that stays.
    pub(super) fn fill(&self, name: &str, text: String) -> String {
        let mut entries = self.entries.borrow_mut();
        let place = entries.iter().position(|entry| entry.name == name).expect("it was reserved");
        let is_twin = |entry: &&Entry| {
            entry.role == entries[place].role && entry.text == text.replacen(name, &entry.name, 1)
        };
        if let Some(twin) = entries.iter().find(is_twin).map(|twin| twin.name.clone()) {
            entries.remove(place);
            return twin;
        }
        entries[place].text = text;
        name.into()
    }

    /// Notes that `parent` has an `instance` of `module`.
    pub(super) fn note_use(&self, module: &str, parent: &str, instance: &str) {
        if let Some(entry) = self.entries.borrow_mut().iter_mut().find(|it| it.name == module) {
            let first = entry.first_use.get_or_insert_with(|| (parent.into(), instance.into()));
            entry.is_shared |= first.0 != parent;
        }
    }

    /// Notes that a module is wrongly wired.
    pub(super) fn fault(&self, module: &str, fault: impl std::fmt::Display) {
        self.faults.borrow_mut().push(format!("in module {module}: {fault}"));
    }

    /// The Verilog of all modules, unless one of them is wrongly wired.
    pub fn into_text(self) -> Result<String> {
        let faults = self.faults.into_inner();
        ensure!(
            faults.is_empty(),
            "rsgen has wired this core wrongly; please report that, with your options:\n  {}",
            faults.join("\n  ")
        );
        let entries = self.entries.into_inner();
        let texts: Vec<_> = entries.iter().map(|entry| entry.text.as_str()).collect();
        Ok(naming::by_use(&self.prefix, &entries, &texts.join("\n\n")))
    }
}
