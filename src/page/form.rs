//! The form: a field for each of the command's flags, with its help.

use super::{Query, flag};
use crate::code::presets;
use askama::Template;
use clap::{Arg, ArgAction, Command};

/// The flags that are in sight from the start. All others are folded away.
const COMMON: [&str; 9] =
    ["preset", "m", "n", "k", "name", "lanes", "erasures", "no-stall", "whole-word"];

#[derive(Template)]
#[template(path = "page/form.html")]
pub struct Form {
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
    /// Pairs of value and label.
    OneOf(Vec<(String, String)>),
    SomeOf(Vec<String>),
}

impl Form {
    pub fn new(command: &Command, query: &Query) -> Self {
        let mut groups = Vec::<Group>::new();
        for arg in command.get_arguments() {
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
        Self { groups }
    }
}

impl Group {
    fn has_rare_value(&self) -> bool {
        self.rare.iter().any(|field| !field.values.is_empty())
    }
}

impl Field {
    fn new(arg: &Arg, query: &Query) -> Self {
        let spellings = arg.get_long_and_visible_aliases().unwrap_or_default();
        let given = query.iter().filter(|(key, _)| spellings.contains(&flag(key).as_str()));
        let words = arg.get_possible_values().into_iter().map(|value| value.get_name().to_string());
        let words: Vec<_> = words.collect();
        let describe = |preset: &presets::Preset| {
            (preset.name.into(), format!("{}: {}", preset.name, preset.covers()))
        };
        let control = match arg.get_action() {
            _ if arg.get_id() == "preset" => {
                Control::OneOf(presets::ALL.iter().map(describe).collect())
            }
            _ if arg.is_require_equals_set() => Control::Switch,
            _ if words.is_empty() => Control::Text,
            ArgAction::Append => Control::SomeOf(words),
            _ => Control::OneOf(words.into_iter().map(|word| (word.clone(), word)).collect()),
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

    fn is_on(&self) -> bool {
        !self.values.is_empty() && ["", "true"].contains(&self.text())
    }

    fn lists(&self, word: &str) -> bool {
        let mut words = self.values.iter().flat_map(|value| value.split(','));
        words.any(|given| given.eq_ignore_ascii_case(word))
    }
}
