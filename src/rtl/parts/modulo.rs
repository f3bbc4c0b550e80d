//! Division of a small count by a constant, without the divider that `/` and `%` would ask for.

use super::{Bus, Interface, Library, Module, Signal};
use askama::Template;

impl Library {
    /// Divides a `dividend` of at most `most`, which is no less than `divisor`, into a `quotient` and a `remainder`.
    pub fn modulo(&self, most: usize, divisor: usize) -> Interface {
        let [dividend, quotient, remainder] = [most, most / divisor, divisor - 1].map(Bus::holding);
        let module = self
            .module(&format!("modulo_{divisor}"), "")
            .inputs(Signal::new("dividend", dividend))
            .outputs([Signal::new("quotient", quotient), Signal::new("remainder", remainder)]);
        let above = |bit| {
            if bit == quotient.top() { "dividend".into() } else { format!("rest{}", bit + 1) }
        };
        let steps = (0..quotient.count).rev().map(|bit| (bit, above(bit))).collect();
        module.finish(ModuloTemplate {
            module: &module,
            steps,
            divisor,
            dividend,
            quotient,
            remainder,
        })
    }
}

#[derive(Template)]
#[template(path = "parts/modulo.v", escape = "none")]
struct ModuloTemplate<'a> {
    module: &'a Module<'a>,
    steps: Vec<(usize, String)>,
    divisor: usize,
    dividend: Bus,
    quotient: Bus,
    remainder: Bus,
}
