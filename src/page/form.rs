//! The form: a field for each of the command's flags, with its help.

use super::query::{self, Query};
use crate::code::{Declaration, Options, presets};
use askama::Template;
use clap::{Arg, ArgAction};

/// The flags that are in sight from the start. All others are folded away.
const COMMON: [&str; 9] =
    ["preset", "m", "n", "k", "name", "lanes", "erasures", "no-stall", "whole-word"];

#[derive(Template)]
#[template(path = "page/form.html")]
pub struct Form {
    notes: Vec<String>,
    groups: Vec<Group>,
}

/// The flags under one heading of the command's help.
struct Group {
    heading: String,
    common: Vec<Field>,
    rare: Vec<Field>,
}

struct Field {
    flag: String,
    help: String,
    control: Control,
    /// What the query gives it.
    values: Vec<String>,
}

enum Control {
    Text,
    Switch,
    OneOf(Vec<Choice>),
    SomeOf(Vec<String>),
}

struct Choice {
    value: String,
    label: String,
    /// The flags that it has values for, whose fields are emptied when it is chosen.
    sets: Vec<String>,
}

impl Choice {
    fn word(word: &str) -> Self {
        Self { value: word.into(), label: word.into(), sets: Vec::new() }
    }

    fn preset(preset: &presets::Preset) -> Self {
        // k and t are one setting.
        let options = Options { t: Some(0), ..preset.options() };
        let set = Declaration::all().filter(|option| (option.get)(&options).is_some());
        Self {
            value: preset.name.into(),
            label: format!("{}: {}", preset.name, preset.covers()),
            sets: set.map(Declaration::key).collect(),
        }
    }
}

impl Form {
    pub fn new(query: &Query) -> Self {
        let mut groups = Vec::<Group>::new();
        for arg in query::command().get_arguments() {
            let heading = arg.get_help_heading().unwrap_or_default();
            let place =
                groups.iter().position(|group| group.heading == heading).unwrap_or_else(|| {
                    groups.push(Group { heading: heading.into(), common: vec![], rare: vec![] });
                    groups.len() - 1
                });
            let (group, field) = (&mut groups[place], Field::new(arg, query));
            let is_common = COMMON.contains(&field.flag.as_str());
            if is_common { &mut group.common } else { &mut group.rare }.push(field);
        }
        Self { notes: query::notes(query), groups }
    }
}

impl Group {
    fn has_rare_value(&self) -> bool {
        self.rare.iter().any(|field| !field.values.is_empty())
    }
}

impl Field {
    fn new(arg: &Arg, query: &Query) -> Self {
        let is_own = |key: &str| query::option(key).is_some_and(|it| arg.get_id() == it.name);
        let given = query.iter().filter(|(key, _)| is_own(key));
        let words = arg.get_possible_values().into_iter().map(|value| value.get_name().to_string());
        let words: Vec<_> = words.collect();
        let control = match arg.get_action() {
            _ if arg.get_id() == "preset" => {
                Control::OneOf(presets::ALL.iter().map(Choice::preset).collect())
            }
            _ if arg.is_require_equals_set() => Control::Switch,
            _ if words.is_empty() => Control::Text,
            ArgAction::Append => Control::SomeOf(words),
            _ => Control::OneOf(words.iter().map(|word| Choice::word(word)).collect()),
        };
        Self {
            flag: arg.get_long().unwrap_or_default().into(),
            help: arg.get_help().map(ToString::to_string).unwrap_or_default().replace('`', ""),
            control,
            values: given.map(|(_, value)| value.clone()).collect(),
        }
    }

    /// As on the command line, the last value counts.
    fn text(&self) -> &str {
        self.values.last().map_or("", String::as_str)
    }

    /// Whether the query gives a word that is none of the `choices`.
    fn is_stray(&self, choices: &[Choice]) -> bool {
        !self.text().is_empty() && !choices.iter().any(|choice| self.is(choice))
    }

    fn is(&self, choice: &Choice) -> bool {
        self.text().eq_ignore_ascii_case(&choice.value)
    }

    fn is_on(&self) -> bool {
        !self.values.is_empty() && ["", "true"].contains(&self.text())
    }

    fn lists(&self, word: &str) -> bool {
        let mut words = self.values.iter().flat_map(|value| value.split(','));
        words.any(|given| given.eq_ignore_ascii_case(word))
    }
}
