//! A Liberty file, as a tree of groups. It is read leniently, since Yosys has already accepted it.

use std::iter::Peekable;

/// Such as `cell (NAND2X1) { ... }`. An attribute is a group with arguments and no members.
#[derive(Default)]
pub struct Group<'a> {
    kind: &'a str,
    arguments: Vec<&'a str>,
    members: Vec<Group<'a>>,
}

impl<'a> Group<'a> {
    /// The `library` group of `text`.
    pub fn library(text: &'a str) -> Option<Self> {
        members(&mut tokens(text).peekable()).into_iter().find(|group| group.kind == "library")
    }

    pub fn name(&self) -> &'a str {
        self.arguments.first().unwrap_or(&"")
    }

    pub fn all(&self, kind: &str) -> impl Iterator<Item = &Self> {
        self.members.iter().filter(move |member| member.kind == kind)
    }

    pub fn named(&self, kind: &str, name: &str) -> Option<&Self> {
        self.all(kind).find(|member| member.arguments.contains(&name))
    }

    /// An attribute's value.
    pub fn text(&self, kind: &str) -> Option<&'a str> {
        self.all(kind).next().map(Self::name)
    }

    pub fn number(&self, kind: &str) -> Option<f64> {
        self.text(kind)?.parse().ok()
    }

    /// An attribute's numbers, row after row.
    pub fn numbers(&self, kind: &str) -> Option<Vec<f64>> {
        let rows = self.all(kind).next()?.arguments.iter();
        let words = rows.flat_map(|row| row.split(is_separator)).filter(|word| !word.is_empty());
        words.map(|word| word.parse().ok()).collect()
    }
}

fn members<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a str>>) -> Vec<Group<'a>> {
    let mut found = Vec::new();
    while let Some(kind) = tokens.next().filter(|&token| token != "}") {
        let mut group = Group { kind, ..Group::default() };
        if tokens.next_if_eq(&":").is_some() {
            group.arguments.extend(tokens.next());
        } else if tokens.next_if_eq(&"(").is_some() {
            group.arguments = tokens.by_ref().take_while(|&token| token != ")").collect();
        }
        if tokens.next_if_eq(&"{").is_some() {
            group.members = members(tokens);
        }
        found.push(group);
    }
    found
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || ",;\\".contains(character)
}

/// Words, the contents of strings, and `( ) { } :`.
fn tokens(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_start_matches(is_separator);
            let end = match rest.get(..2) {
                Some("/*") => "*/",
                Some("//") => "\n",
                _ => break,
            };
            rest = rest.split_once(end)?.1;
        }
        let token;
        (token, rest) = match rest.strip_prefix('"') {
            Some(string) => string.split_once('"')?,
            None => {
                let end = rest.find(|c| is_separator(c) || "(){}:\"".contains(c))?;
                rest.split_at(end.max(1))
            }
        };
        Some(token)
    })
}

#[cfg(test)]
mod tests {
    use super::Group;

    #[test]
    fn groups_attributes_and_tables_are_read_in_any_spelling() {
        let text = r#"/* a { comment */ library (l) { time_unit : "1ps" // no semicolon
            cell ("A") { area:2.5; pin (X, Y) { values ( \
              "1, 2", \
              "3,4e-1"); } } cell(B){area : 7 ;} }"#;
        let library = Group::library(text).unwrap();
        let cell = |name| library.named("cell", name).unwrap();
        assert_eq!(library.text("time_unit"), Some("1ps"));
        assert_eq!([cell("A").number("area"), cell("B").number("area")], [Some(2.5), Some(7.0)]);
        let values = cell("A").named("pin", "Y").unwrap().numbers("values");
        assert_eq!(values, Some(vec![1.0, 2.0, 3.0, 0.4]));
        assert!(Group::library("module m; endmodule").is_none());
    }
}
