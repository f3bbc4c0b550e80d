//! The words, numbers and operators of the Verilog that the templates write.

/// Longer operators come first, so that each is taken whole.
const OPERATORS: [&str; 10] = ["<=", ">=", "==", "!=", "+:", "&&", "||", "<<", ">>", "**"];

const KEYWORDS: [&str; 27] = [
    "always",
    "assign",
    "begin",
    "case",
    "default",
    "else",
    "end",
    "endcase",
    "endfunction",
    "endgenerate",
    "endmodule",
    "for",
    "function",
    "generate",
    "genvar",
    "if",
    "input",
    "integer",
    "localparam",
    "module",
    "negedge",
    "or",
    "output",
    "parameter",
    "posedge",
    "reg",
    "wire",
];

/// The tokens of `text`, without its comments and attributes.
pub fn split(text: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let through = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
        let (length, is_code) = if rest.starts_with("//") {
            (through("\n"), false)
        } else if rest.starts_with("(*") {
            (through("*)"), false)
        } else if is_in_word(first) {
            (rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()), true)
        } else if OPERATORS.iter().any(|operator| rest.starts_with(operator)) {
            (2, true)
        } else {
            (first.len_utf8(), true)
        };
        if is_code {
            tokens.push(&rest[..length]);
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '\''
}

pub fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && !KEYWORDS.contains(&token)
}

/// The width of a sized literal, such as `8'h1d`.
pub fn literal_width(token: &str) -> Option<usize> {
    token.split_once('\'')?.0.parse().ok()
}

/// How a token changes the depth of brackets.
pub fn nesting(token: &str) -> isize {
    match token {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

/// The tokens before the first of `ends` that stands outside all brackets, or before the bracket
/// that closes around them all.
pub fn until<'a, 'b>(tokens: &'a [&'b str], ends: &[&str]) -> &'a [&'b str] {
    let mut depth = 0;
    let is_end = |token: &&str| {
        depth += nesting(token);
        depth < 0 || (depth == 0 && ends.contains(token))
    };
    &tokens[..tokens.iter().position(is_end).unwrap_or(tokens.len())]
}

/// The items of a list with commas.
pub fn items<'a, 'b>(mut list: &'a [&'b str]) -> Vec<&'a [&'b str]> {
    let mut items = Vec::new();
    while !list.is_empty() {
        let item = until(list, &[","]);
        items.push(item);
        list = list.get(item.len() + 1..).unwrap_or_default();
    }
    items
}
