//! Cuts a table's rows into cells, with CSV's rules for quotes whatever the separator is.

use csv_core::{ReadFieldResult, Reader};

#[derive(Default)]
pub struct Splitter {
    csv: Reader,
    /// A space stands for any run of blanks.
    pub separator: char,
}

impl Splitter {
    /// For the table that starts with `lines`. A separator in both of its first rows is the likeliest.
    pub fn new(lines: &[String], named: Option<char>) -> Self {
        let mut splitter = Self { csv: Reader::new(), separator: ' ' };
        let warnings = |separator| {
            splitter.separator = separator;
            let mut lines = lines.iter().cloned();
            let first = splitter.cells(&mut lines).filter(|cells| cells.len() > 1)?;
            let is_alone = splitter.cells(lines).is_none_or(|second| second.len() < 2);
            Some((first.concat().contains('"'), is_alone, separator))
        };
        let best =
            "\t;|,".chars().filter_map(warnings).min_by_key(|warnings| (warnings.0, warnings.1));
        Self { separator: named.or(best.map(|best| best.2)).unwrap_or(' '), ..splitter }
    }

    /// Takes the lines of one row. `None` if they end within quotes.
    pub fn cells(&mut self, lines: impl Iterator<Item = String>) -> Option<Vec<String>> {
        let (mut cells, mut cell) = (Vec::new(), String::new());
        self.csv.reset();
        for line in lines {
            for character in line.trim_end().chars().chain(['\n']) {
                let byte = match (character, self.separator) {
                    (' ', _) | ('\t', ' ') if cell.is_empty() => continue,
                    ('"' | '\n', _) => character as u8,
                    ('\t', ' ') => b',',
                    _ if character == self.separator => b',',
                    _ => b'_',
                };
                let (result, _, copied) = self.csv.read_field(&[byte], &mut [0]);
                cell.extend((copied > 0).then_some(character));
                if let ReadFieldResult::Field { record_end } = result {
                    cells.push(std::mem::take(&mut cell).trim().to_string());
                    if record_end {
                        return Some(cells);
                    }
                }
            }
        }
        None
    }
}
