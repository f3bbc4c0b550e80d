//! Joining expressions without making long lines.

const LINE: usize = 72;
const CONTINUATION: &str = "\n          ";

/// `items` joined by `separator`, which ends in a space, over as many lines as they need.
pub fn join(items: impl IntoIterator<Item = impl AsRef<str>>, separator: &str) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for item in items {
        let item = item.as_ref();
        if column > 0 && column + item.len() > LINE {
            text += separator.trim_end();
            text += CONTINUATION;
            column = 0;
        } else if column > 0 {
            text += separator;
        }
        text += item;
        column += item.len() + separator.len();
    }
    text
}

/// A Verilog concatenation, highest part first. A single part stands alone.
pub fn concat(parts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let parts: Vec<_> = parts.into_iter().collect();
    let joined = join(&parts, ", ");
    if parts.len() == 1 { joined } else { format!("{{{joined}}}") }
}

/// Such as `1 clock` or `12 clocks`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Such as `alpha` or `alpha^11`.
pub fn power(base: &str, exponent: impl ToString) -> String {
    match exponent.to_string().as_str() {
        "0" => "1".into(),
        "1" => base.into(),
        exponent => format!("{base}^{exponent}"),
    }
}

/// A piece of a name or of a comment that is there only with some option.
pub fn when(condition: bool, term: &str) -> &str {
    if condition { term } else { "" }
}
