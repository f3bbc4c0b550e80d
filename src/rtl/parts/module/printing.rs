//! What a template prints of its module.

use super::Module;
use crate::rtl::parts::{Bus, Port, text};

impl Module<'_> {
    /// The instance `name`, if there is one, and those before it that have not been printed.
    pub fn instance(&self, name: &str) -> String {
        self.print(self.parts.iter().position(|(known, _)| known == name).map_or(0, |at| at + 1))
    }

    /// All instances that have not been printed.
    pub fn instances(&self) -> String {
        self.print(self.parts.len())
    }

    /// Parts of one line stand together, and a blank line sets the others apart.
    fn print(&self, end: usize) -> String {
        let first = self.printed.replace(end.max(self.printed.get())).min(end);
        let (mut text, mut was_long) = (String::new(), false);
        for (_, part) in self.parts[first..end].iter().filter(|(_, part)| !part.is_empty()) {
            let is_long = part.matches('\n').count() > 1;
            text += text::when(!text.is_empty() && (is_long || was_long), "\n");
            text += part;
            was_long = is_long;
        }
        text
    }

    /// The name of a function, whose `text` is printed at the module's end.
    pub fn function(&self, name: &str, text: impl ToString) -> String {
        self.functions.borrow_mut().entry(name.into()).or_insert_with(|| text.to_string());
        name.into()
    }

    /// Whatever has not been printed, the functions that were used, and the module's end.
    pub fn end(&self) -> String {
        let gap = text::when((1..self.parts.len()).contains(&self.printed.get()), "\n");
        let functions: String =
            self.functions.borrow().values().map(|text| format!("\n\n{text}")).collect();
        format!("{gap}{}{}{functions}\nendmodule", self.instances(), self.joined_upsets())
    }

    /// A port's line. Its clock is given if the ports differ in that.
    pub(super) fn port_line(&self, port: &Port, is_last: bool) -> String {
        let kind = match (port.is_input, port.is_register) {
            (true, _) => "input  wire",
            (_, false) => "output wire",
            (_, true) => "output reg ",
        };
        let clock = port.clock.filter(|&clock| clock > 0).map(|clock| format!("at clock {clock}"));
        let has_many = port.bus.has_symbols && port.bus.count > 1;
        let symbols = has_many.then(|| text::counted(port.bus.count, "symbol"));
        let facts = [symbols, clock].into_iter().flatten().reduce(|a, b| format!("{a} {b}"));
        let notes: Vec<_> = facts
            .iter()
            .map(String::as_str)
            .chain([port.meaning])
            .filter(|it| !it.is_empty())
            .collect();
        let comment =
            if notes.is_empty() { String::new() } else { format!("  // {}", notes.join(": ")) };
        let declared = Bus::bits(port.bus.width()).named(&port.name);
        format!("{kind} {declared}{}{comment}", text::when(!is_last, ","))
    }
}
