//! Applies the rules between options: which turns on which, and which pairs are refused.

use super::Options;
use super::declaration::Declaration;
use super::form::Kind;
use anyhow::{Result, bail};
use std::collections::HashMap;

/// Options, with those that they turn on.
pub struct Combination {
    pub options: Options,
    /// One for each option that was given, and that another has set otherwise.
    pub warnings: Vec<String>,
    /// For each option that was turned on, the one that did it.
    causes: HashMap<&'static str, &'static Declaration>,
}

impl Combination {
    pub fn new(given: Options) -> Result<Self> {
        let mut combination = Self { options: given, warnings: Vec::new(), causes: HashMap::new() };
        Declaration::all().for_each(|option| combination.follow(option));
        combination.check_pairs()?;
        Ok(combination)
    }

    fn uses(&self, name: &str) -> bool {
        Declaration::named(name).in_use(&self.options).is_some()
    }

    /// Turns on what `cause` turns on, if it is in use.
    fn follow(&mut self, cause: &'static Declaration) {
        if !self.uses(cause.name) || !cause.with.iter().all(|name| self.uses(name)) {
            return;
        }
        let effects = (cause.turns_on)();
        for option in Declaration::all() {
            let Some(value) = (option.get)(&effects) else { continue };
            if let Some(given) = (option.get)(&self.options).filter(|given| *given != value) {
                let with: String = cause
                    .with
                    .iter()
                    .map(|name| format!(" with --{}", Declaration::named(name).key()))
                    .collect();
                self.warnings.push(format!(
                    "{} is ignored, since --{}{with} turns on {}; leave out one of them",
                    option.flag(&given),
                    cause.key(),
                    option.flag(&value)
                ));
            }
            self.causes.insert(option.name, cause);
        }
        self.options = effects.or(self.options.clone());
    }

    fn check_pairs(&self) -> Result<()> {
        for option in Declaration::all().filter(|option| self.uses(option.name)) {
            if let Some(refused) = option.refuses.iter().find(|name| self.uses(name)) {
                let (one, other) = (self.to_blame(option.name), self.to_blame(refused));
                bail!(
                    "{} and {} cannot be combined; keep one of them, with {} or {}",
                    self.flag_in_use(one),
                    self.flag_in_use(other),
                    flag_that_turns_off(one),
                    flag_that_turns_off(other)
                );
            }
        }
        Ok(())
    }

    /// The option that the user must turn off, for the one of this name to be off.
    fn to_blame(&self, name: &str) -> &'static Declaration {
        self.causes.get(name).copied().unwrap_or_else(|| Declaration::named(name))
    }

    /// Only a choice needs its value to say what is in use.
    fn flag_in_use(&self, option: &Declaration) -> String {
        match (option.get)(&self.options) {
            Some(value) if option.kind == Kind::Choice => option.flag(&value),
            _ => format!("--{}", option.key()),
        }
    }
}

fn flag_that_turns_off(option: &Declaration) -> String {
    match option.default() {
        Some(default) => option.flag(&default),
        None => format!("no --{}", option.key()),
    }
}
