//! The forms of an option's value: how each is read from text, and how it stands in JSON.

use super::parse::{self, Choice, quoted, word};
use anyhow::{Result, anyhow};
use serde_json::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Number,
    Polynomial,
    /// On when its flag stands alone, and off with `=false`.
    Switch,
    Text,
    /// One of some words.
    Choice,
    /// Several of them, separated by commas.
    List,
}

pub struct Form<T> {
    pub kind: Kind,
    /// What the help calls the value.
    pub value_name: &'static str,
    pub parse: fn(&str) -> Result<T>,
    pub json: fn(&T) -> Value,
}

pub const fn number(value_name: &'static str) -> Form<u32> {
    Form { kind: Kind::Number, value_name, parse: parse::number, json: |&number| number.into() }
}

pub const fn polynomial() -> Form<u32> {
    Form { kind: Kind::Polynomial, parse: parse::polynomial, ..number("POLY") }
}

pub const fn switch() -> Form<bool> {
    Form { kind: Kind::Switch, value_name: "BOOL", parse: parse_switch, json: |&on| on.into() }
}

pub const fn text(value_name: &'static str) -> Form<String> {
    Form {
        kind: Kind::Text,
        value_name,
        parse: |text| Ok(text.into()),
        json: |text| text.as_str().into(),
    }
}

pub const fn choice<T: Choice>(value_name: &'static str) -> Form<T> {
    Form { kind: Kind::Choice, value_name, parse: parse::choice, json: |value| word(value).into() }
}

pub const fn list<T: Choice>(value_name: &'static str) -> Form<Vec<T>> {
    Form {
        kind: Kind::List,
        value_name,
        parse: |text| text.split(',').map(parse::choice).collect(),
        json: |values| values.iter().map(word).collect(),
    }
}

fn parse_switch(text: &str) -> Result<bool> {
    text.parse().map_err(|_| anyhow!("{} does not set a switch; write true or false", quoted(text)))
}
