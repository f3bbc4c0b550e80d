//! The modules of one core, each parent before its children.

use std::cell::RefCell;
use std::fmt::Display;

pub struct Library {
    /// The public module's name, which every other one starts with.
    prefix: String,
    /// Pairs of name and text.
    modules: RefCell<Vec<(String, String)>>,
}

impl Library {
    pub fn new(prefix: String) -> Self {
        Self { prefix, modules: RefCell::default() }
    }

    /// Adds the module that `build` makes under the name it is given, unless that `role` is filled.
    /// Returns the name. The empty role is the public module's.
    pub fn add<T: Display>(&self, role: &str, build: impl FnOnce(String) -> T) -> String {
        let name =
            if role.is_empty() { self.prefix.clone() } else { format!("{}_{role}", self.prefix) };
        if self.modules.borrow().iter().all(|(known, _)| *known != name) {
            let place = self.modules.borrow().len();
            self.modules.borrow_mut().push((name.clone(), String::new()));
            let text = build(name.clone()).to_string();
            self.modules.borrow_mut()[place].1 = text;
        }
        name
    }

    pub fn into_text(self) -> String {
        let modules = self.modules.into_inner().into_iter().map(|(_, text)| tidy(&text));
        modules.collect::<Vec<_>>().join("\n\n")
    }
}

/// Closes the gaps that an absent range or an absent option leaves in a template.
fn tidy(module: &str) -> String {
    let mut text = module.replace("wire  ", "wire ").replace("(input  ", "(input ");
    for (loose, tight) in [
        ("output reg   ", "output reg  "),
        ("\n  reg  ", "\n  reg "),
        (", input  ", ", input "),
        ("localparam  ", "localparam "),
        ("function  ", "function "),
        ("\n\n\n", "\n\n"),
        ("\n);\n\n", "\n);\n"),
        ("\n\nendmodule", "\nendmodule"),
    ] {
        text = text.replace(loose, tight);
    }
    text
}
