//! How the kinds of options are written as flags.

use super::parse;
use clap::Arg;

pub trait FlagKind {
    /// A negative number is taken as a value, so that the refusal names the real fault.
    fn number(self) -> Self;
    fn polynomial(self) -> Self;
    /// On when it stands alone, and off with `=false`.
    fn switch(self) -> Self;
    /// Shapes the hardware, and leaves the code as it is.
    fn of_cores(self) -> Self;
}

impl FlagKind for Arg {
    fn number(self) -> Self {
        self.value_parser(parse::number).allow_negative_numbers(true)
    }

    fn polynomial(self) -> Self {
        self.value_parser(parse::polynomial)
    }

    fn switch(self) -> Self {
        self.value_name("BOOL")
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true")
            .hide_possible_values(true)
    }

    fn of_cores(self) -> Self {
        self.help_heading("The cores")
    }
}

#[cfg(test)]
mod tests {
    use super::parse::{Choice, word};
    use crate::{Basis, Core, OnFail, Optimize, Pad};
    use clap::ValueEnum;

    fn check<T: Choice + ValueEnum>() {
        assert_eq!(T::WORDS.len(), T::value_variants().len());
        for value in T::value_variants() {
            assert_eq!(word(value), value.to_possible_value().unwrap().get_name());
        }
    }

    #[test]
    fn flags_and_config_files_have_the_same_words() {
        check::<Basis>();
        check::<Core>();
        check::<OnFail>();
        check::<Optimize>();
        check::<Pad>();
    }
}
