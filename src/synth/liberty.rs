//! A Liberty file, as a tree of groups. It is read leniently, and Yosys checks its syntax.

use std::iter::Peekable;

/// Libraries nest less than ten deep. The limit keeps other files from exhausting the stack.
const DEEPEST: usize = 64;

/// Such as `cell (NAND2X1) { ... }`. An attribute is a group with arguments and no members.
#[derive(Default)]
pub struct Group<'a> {
    pub kind: &'a str,
    pub arguments: Vec<&'a str>,
    /// Its text, from its kind to its closing brace; empty if it has none.
    pub source: &'a str,
    members: Vec<Group<'a>>,
}

impl<'a> Group<'a> {
    /// The `library` group of `text`, unless that is missing or cut short.
    pub fn library(text: &'a str) -> Option<Self> {
        let groups = members(text, &mut tokens(text).peekable(), 0);
        groups.into_iter().find(|group| group.kind == "library" && !group.source.is_empty())
    }

    pub fn members(&self) -> impl Iterator<Item = &Self> {
        self.members.iter()
    }

    /// Its text without the groups of `kind`, and without its closing brace.
    pub fn opening_without(&self, kind: &str) -> String {
        let (mut text, mut rest) = (String::new(), self.source.strip_suffix('}').unwrap_or(""));
        for member in self.all(kind).filter(|member| !member.source.is_empty()) {
            let start = offset(rest, member.source);
            text += &rest[..start];
            rest = &rest[start + member.source.len()..];
        }
        text + rest + "\n"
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

/// Where `part`, which is a slice of `text`, starts in it.
fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The groups up to the next closing brace, among the `tokens` of `text`.
fn members<'a>(
    text: &'a str,
    tokens: &mut Peekable<impl Iterator<Item = &'a str>>,
    depth: usize,
) -> Vec<Group<'a>> {
    let mut found = Vec::new();
    while let Some(kind) = tokens.next_if(|&token| token != "}" && depth < DEEPEST) {
        let mut group = Group { kind, ..Group::default() };
        if tokens.next_if_eq(&":").is_some() {
            group.arguments.extend(tokens.next());
        } else if tokens.next_if_eq(&"(").is_some() {
            group.arguments = tokens.by_ref().take_while(|&token| token != ")").collect();
        }
        if tokens.next_if_eq(&"{").is_some() {
            group.members = members(text, tokens, depth + 1);
            if let Some(brace) = tokens.next_if_eq(&"}") {
                group.source = &text[offset(text, kind)..=offset(text, brace)];
            }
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
        assert_eq!(cell("B").source, "cell(B){area : 7 ;}");
        let opening = library.opening_without("cell");
        assert_eq!(opening.trim_end(), r#"library (l) { time_unit : "1ps" // no semicolon"#);
        assert!(Group::library(&text[..text.len() - 1]).is_none());
        assert!(Group::library(&"library {".repeat(100_000)).is_none());
        assert!(Group::library("module m; endmodule").is_none());
    }
}
